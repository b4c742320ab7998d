// Which files are the app: what its entries lead to, wherever that lies, and no more.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { render } from '../bundlers/support/bundlers.ts'
import { configOf, RSPACK, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { open } from '../calls/support/pages.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { servePage } from '../support/serve.ts'
import { build, buildModules, PAGE } from '../support/vite.ts'

allowDiagnostics('whole-catalogue')

const LOCALES = { 'locales/en.ftl': 'hi = Hello\nbye = Bye', 'locales/de.ftl': 'hi = Hallo\nbye = Tschüss' }
const MARKS = `import { msg } from 'fluent-inline'\nexport const id = msg('bye')\n`
const ANY_ID = `export const render = (id = 'hi') => t(id)\n`

const nodeConfig = (root, kind, more) =>
  configOf(root, {
    target: 'node',
    output: { filename: 'main.cjs', library: { type: 'commonjs2' } },
    plugins: [kind.fluent({ locale: 'de' })],
    ...more,
  })

describe('a msg() in a file that is not bundled', () => {
  test.each([
    ['a comment after code', `void 0 // was: import './old.js'`],
    ['a string', `export const note = "import './old.js'"`],
    ['its text', `export { default as text } from './old.js?raw'`],
    ['a glob that leaves it out', `export const all = import.meta.glob(['./o*.js', '!./old.js'])`],
    ['a glob of texts', `export const all = import.meta.glob('./o*.js', { query: '?raw' })`],
    ['its address', `export const url = () => new URL('./old.js', import.meta.url)`],
    ['an address with a variable', 'export const url = (name) => new URL(`o${name}.svg`, import.meta.url)'],
  ])('narrows nothing, though %s names the file', async (_, code) => {
    const built = await buildModules(
      { ...LOCALES, 'entry.js': ANY_ID + code, 'old.js': MARKS },
      { locale: 'de' },
    )
    expect((await built.load('de')).render()).toBe('Hallo')
  })

  test('narrows nothing from a page macro, in an app without file-based routes', async () => {
    const page = `<script setup>\nimport { msg } from 'fluent-inline'\ndefinePage({ meta: { id: msg('bye') } })</script>`
    const built = await buildModules({ ...LOCALES, 'entry.js': ANY_ID, 'Old.vue': page }, { locale: 'de' })
    expect((await built.load('de')).render()).toBe('Hallo')
  })

  test.each([`false, /\\.js$/`, `true, /\\.json$/`])(
    'narrows nothing outside a context with %s',
    async (filter) => {
      const root = makeProject({
        ...LOCALES,
        'main.js': `${ANY_ID}export * from './all.cjs'`,
        'all.cjs': `exports.all = require.context('./parts', ${filter})`,
        'parts/old/old.js': MARKS,
      })
      expect(await render((await run(WEBPACK, nodeConfig(root, WEBPACK))).dist, 'main.cjs')).toEqual([
        'Hallo',
      ])
    },
  )

  test.each([WEBPACK, RSPACK])(
    'narrows nothing under $name, though that file has a run-time id too',
    async (kind) => {
      const root = makeProject({
        ...LOCALES,
        'main.js': ANY_ID,
        'old.js': `${MARKS}import './main.js'\nt(id)`,
      })
      expect(await render((await run(kind, nodeConfig(root, kind))).dist, 'main.cjs')).toEqual(['Hallo'])
    },
  )
})

test.each([
  ['a re-export', `export * from './ids.js'`],
  ['a dynamic import with a template', 'export const load = (name) => import(`./pages/${name}.js`)'],
  ['a glob into a folder that git ignores', `export const all = import.meta.glob('./generated/*.js')`],
  ['a glob with a base', `export const all = import.meta.glob('./*.js', { base: './pages' })`],
  ['an import from a folder that git ignores', `export * from './generated/a.js'`],
  ['a script of a component', `export { default } from './Outer.vue'`],
])('a msg() that %s leads to narrows', async (_, code) => {
  const files = {
    'ids.js': MARKS,
    'pages/a.js': MARKS,
    '.gitignore': 'generated',
    'generated/a.js': MARKS,
    'Outer.vue': '<script src="./outer.js"></script>',
    'outer.js': `${MARKS}export default {}`,
  }
  const built = await buildModules({ ...LOCALES, ...files, 'entry.js': ANY_ID + code }, { locale: 'de' })
  expect(['hi', 'bye'].map((await built.load('de')).render)).toEqual(['hi', 'Tschüss'])
})

test('a msg() in an excluded file narrows nothing', async () => {
  const files = { ...LOCALES, 'entry.js': `${ANY_ID}export * from './vendor/a.js'`, 'vendor/a.js': MARKS }
  const built = await buildModules(files, { locale: 'de', exclude: 'vendor' })
  expect((await built.load('de')).render()).toBe('Hallo')
})

/** A plugin whose module `virtual:app` leads to a file. */
const leadingTo = (file) => ({
  name: 'virtual',
  resolveId: (id) => (id === 'virtual:app' ? '\0app' : null),
  load: (id) => (id === '\0app' ? `export * from ${JSON.stringify(file)}` : null),
})

test.each(['generated/a.js', 'src/tests/exam.js', 'pages/test-setup.js'])(
  'a msg() in %s, which a virtual module imports, adds its id',
  async (name) => {
    const entry = `${ANY_ID}export * from 'virtual:app'`
    const root = makeProject({ ...LOCALES, '.gitignore': 'generated', 'entry.js': entry, [name]: MARKS })
    const config = { plugins: [leadingTo(path.join(root, name))], build: { ssr: 'entry.js' } }
    const { dist } = await build(root, { locale: 'de', dynamicIds: ['hi'] }, config)
    expect((await import(`${dist}/entry.js`)).render('bye')).toBe('Tschüss')
  },
)

test('a linked file imports from where the link leads', async () => {
  const root = makeProject({
    'app/locales/de.ftl': LOCALES['locales/de.ftl'],
    'app/entry.js': `${ANY_ID}export * from './link.js'`,
    'shared/a.js': `export * from './b.js'`,
    'shared/b.js': MARKS,
  })
  fs.symlinkSync(path.join(root, 'shared/a.js'), path.join(root, 'app/link.js'))
  const options = { locale: 'de', sourceLocale: 'de', dynamicIds: ['hi'] }
  const { dist } = await build(path.join(root, 'app'), options, { build: { ssr: 'entry.js' } })
  expect((await import(`${dist}/entry.js`)).render('bye')).toBe('Tschüss')
})

test("the app's own $t counts in a subfolder that webpack's import() reaches", async () => {
  const root = makeProject({
    ...LOCALES,
    'main.js':
      "export const render = async (name = 'a/b') => (await import(/* webpackMode: 'eager' */ `./views/${name}.js`)).api.$t('hi')",
    'views/a/b.js': `export const api = { $t: (id) => 'own ' + id }`,
  })
  expect(await render((await run(WEBPACK, nodeConfig(root, WEBPACK))).dist, 'main.cjs')).toEqual(['own hi'])
})

test('a $t in a package outside the root is not that of the app', async () => {
  const root = makeProject({
    'app/locales/de.ftl': LOCALES['locales/de.ftl'],
    'app/entry.js': `export const label = (vm) => vm.$t('hi')\nexport * from '../ui.js'`,
    'ui.js': `export const widget = { $t: (id) => id }`,
  })
  const { dist } = await build(
    path.join(root, 'app'),
    { locale: 'de', sourceLocale: 'de' },
    { build: { ssr: 'entry.js' } },
  )
  expect((await import(`${dist}/entry.js`)).label({})).toBe('Hallo')
})

test('a msg() that is imported from outside the root, or from an ignored folder, adds its id', async () => {
  const root = makeProject({
    'app/locales/de.ftl': 'hi = Hallo\nbye = Tschüss\nok = Gut',
    'app/.gitignore': 'generated',
    'app/generated/ids.js': MARKS.replace('bye', 'hi'),
    'app/entry.js': `${ANY_ID}import './generated/ids.js'\nimport '../shared.js'`,
    'shared.js': MARKS,
  })
  const options = { locale: 'de', sourceLocale: 'de', dynamicIds: ['ok'] }
  const { dist } = await build(path.join(root, 'app'), options, { build: { ssr: 'entry.js' } })
  expect(['hi', 'bye'].map((await import(`${dist}/entry.js`)).render)).toEqual(['Hallo', 'Tschüss'])
})

test.each(['helper.spec.js', 'old.js', 'Button.stories.js'])(
  'a $t in %s is not that of the app',
  async (name) => {
    const built = await buildModules(
      {
        ...LOCALES,
        'entry.js': `export const label = (vm) => vm.$t('hi')`,
        [name]: `export const mocks = { $t: (id) => id }`,
      },
      { locale: 'de' },
    )
    expect((await built.load('de')).label({})).toBe('Hallo')
  },
)

test.each([
  ['a linked package', `import { mount } from 'ui'`],
  ['a relative path', `import { mount } from '../ui/index.js'`],
  ['an alias', `import { mount } from '#shared/index.js'`],
  ['a glob', `const [{ mount }] = Object.values(import.meta.glob('../ui/*.js', { eager: true }))`],
  ['a virtual module', `import { mount } from 'virtual:app'`],
])('a switch in place reaches the components outside the root, through %s', async (_, imports) => {
  const root = makeProject({
    'app/locales/en.ftl': LOCALES['locales/en.ftl'],
    'app/locales/de.ftl': LOCALES['locales/de.ftl'],
    'app/index.html': PAGE,
    'app/main.js': `import { switchLocale } from 'fluent-inline'\n${imports}\nmount()\nwindow.switchLocale = switchLocale`,
    'ui/package.json': '{ "name": "ui", "type": "module", "exports": "./index.js" }',
    'ui/index.js': `import { createApp } from 'vue'\nimport App from './App.vue'\nexport const mount = () => createApp(App).mount('#app')`,
    'ui/App.vue': `<template><section>{{ t('hi') }}</section></template>`,
  })
  fs.symlinkSync(path.join(root, 'ui'), path.join(root, 'node_modules/ui'))
  const config = {
    plugins: [leadingTo(path.join(root, 'ui/index.js'))],
    resolve: { alias: { '#shared': path.join(root, 'ui') } },
  }
  const built = await build(path.join(root, 'app'), { locale: 'en', switching: 'in-place' }, config)
  const { page } = await open(await servePage(built))
  await page.evaluate(() => window.switchLocale('de'))
  expect(await page.textContent('section')).toBe('Hallo')
})

describe.each([WEBPACK, RSPACK])("with $name's disk cache", (kind) => {
  test('each edit gives the bytes of a cold build', async () => {
    const files = {
      ...LOCALES,
      'main.js': `${ANY_ID}export * from './ids.js'\nexport * from './label.js'`,
      'label.js': `export const label = t('hi')`,
      'ids.js': MARKS,
    }
    const root = makeProject(files)
    // webpack does not cache what it knows of a file that is only seconds old.
    const old = new Date(Date.now() - 60_000)
    for (const name of [...Object.keys(files), 'locales', 'package.json', '.'])
      fs.utimesSync(path.join(root, name), old, old)
    const cache = kind.diskCache(path.join(root, 'node_modules/.cache'))
    const outputWith = async (more) => (await run(kind, nodeConfig(root, kind, more))).files

    await outputWith({ cache })
    for (const ids of [`export const id = 'bye'`, MARKS]) {
      writeFiles(root, { 'ids.js': ids })
      expect(await outputWith({ cache })).toEqual(await outputWith({ cache: false }))
    }
  })
})
