// `dynamicIds: 'auto'`: what loads when, and that every id gets its text.
import react from '@vitejs/plugin-react'
import { describe, expect, test } from 'vitest'
import { BUNDLERS, render as renderInNode } from '../bundlers/support/bundlers.ts'
import { configOf, RSPACK, run } from '../bundlers/support/webpack.ts'
import { open, sectionsOf, serveDev } from '../calls/support/pages.ts'
import { makeProject } from '../support/project.ts'
import { servePage } from '../support/serve.ts'
import { build, buildModules, MOUNT, PAGE } from '../support/vite.ts'

const NAMES = ['menu', 'prop', 'data', 'error-lost', 'error-late', 'size-s', 'server', 'literal', 'listed']
const catalogue = (tag) =>
  `${NAMES.map((id) => `${id} = ${id}:${tag}\n`).join('')}field = field:${tag}\n  .title = title:${tag}\n`
const LOCALES = { 'locales/en.ftl': catalogue('en'), 'locales/de.ftl': catalogue('de') }
const AUTO = { dynamicIds: 'auto' }

const APP = {
  ...LOCALES,
  'index.html': PAGE,
  'main.js': MOUNT,
  'never-imported.js': `import { msg } from 'fluent-inline'\nmsg('listed')`,
  'Label.vue': `<script setup>\ndefineProps(['id'])\n</script>\n<template>{{ t(id) }};</template>`,
  'App.vue': `<script setup>
import { hasMessage, switchLocale } from 'fluent-inline'
import { shallowRef } from 'vue'
import Label from './Label.vue'
const [page, sent] = [shallowRef(), shallowRef([])]
Object.assign(window, { switchLocale, sent, has: (id) => hasMessage(id) })
window.show = async () => void (page.value = (await import('./Page.vue')).default)
</script>
<template>
  <section id="sent"><Label v-for="id in sent" :id="id" /></section>
  <section id="page"><component :is="page" v-if="page" /></section>
</template>`,
  'Page.vue': `<script setup lang="ts">
import data from './data.json'
import { errorId, menu } from './ids.ts'
import Label from './Label.vue'
import Scriptless from './Scriptless.vue'
interface Sized { size?: string }
const size = window.size ?? 's'
</script>
<template>
  <Label v-for="id in [...menu, data.label, errorId('lost'), 'field.title']" :id="id" />
  <Scriptless v-slot="{ id }"><Label :id="id" /></Scriptless>{{ t('literal') }};{{ t(\`size-\${size}\`) }}
</template>`,
  'Scriptless.vue': '<template><slot id="prop" /></template>',
  'data.json': '{ "label": "data" }',
  'ids.ts': `export const menu = ['menu']
export const errorId = (code: string) => 'error-' + code
export type Status = 'server'`,
}

const pageText = (tag) =>
  ['menu', 'data', 'error-lost', 'title', 'prop', 'literal', 'size-s'].map((id) => `${id}:${tag}`).join(';')

/** Opens the app. `loaded` lists the German messages in the scripts that the page has fetched, as often as they come. */
async function visit(built) {
  const { page, errors } = await open(await servePage(built, 'de'))
  const loaded = async () => {
    const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name))
    const scripts = urls.map((url) => built.files[new URL(url).pathname.slice(1)] ?? '')
    return [...scripts.join().matchAll(/([a-z-]+):de\b/g)].map(([, id]) => id).sort()
  }
  const send = (...ids) => page.evaluate((list) => void (window.sent.value = list), ids)
  return { page, errors, loaded, send, shown: async (name) => (await sectionsOf(page))[name] }
}

describe.each([
  ['page loads', {}],
  ['one locale', { locale: 'de' }],
  ['in place', { locale: 'de', switching: 'in-place' }],
])('with %s', (_, mode) => {
  test('a message loads with the code that names it, and a miss fetches the rest once', async () => {
    const built = await build(makeProject(APP), { ...AUTO, ...mode })
    expect(built.diagnostics).toEqual([])
    const { page, errors, loaded, send, shown } = await visit(built)
    await send('server', 'listed', null, '')
    expect(await shown('sent')).toBe('server:de;listed:de;;;')
    expect(await page.evaluate(() => ['literal', 'invented'].map(window.has))).toEqual([true, false])
    expect(await loaded()).toEqual(['listed', 'server'])

    await page.evaluate(() => window.show())
    await send('error-late', 'size-s')
    expect([await shown('page'), await shown('sent')]).toEqual([pageText('de'), 'error-late:de;size-s:de;'])
    expect(await loaded()).toEqual([...NAMES, 'field', 'title'].sort())
    expect(errors).toEqual([])

    await send('literal', 'invented')
    await expect.poll(() => shown('sent')).toBe('literal:de;invented;')
    expect((await loaded()).filter((id) => id === 'literal')).toHaveLength(2)
    if (mode.switching) {
      await page.evaluate(() => window.switchLocale('en'))
      await expect.poll(() => shown('sent')).toBe('literal:en;invented;')
      expect(await shown('page')).toBe(pageText('en'))
      const pack = Object.values(built.files).find((code) => code.startsWith('(globalThis.__fluentPacks'))
      expect(pack.split('literal:en')).toHaveLength(2)
    }
    expect(errors).toEqual([expect.stringContaining('msg("literal")')])
  })
})

test.each([
  ['api/codes.js', ''],
  ['server/codes.js', `import 'virtual:unknown'`],
])(
  'an id that the back end in %s sends shows at once, though the app also inlines it',
  async (file, start) => {
    const root = makeProject({
      ...APP,
      'main.js': `${start}\n${MOUNT}`,
      [file]: `export const reply = { text: 'literal' }`,
      'unused.js': `import { t } from 'fluent-inline'\nt('menu')`,
    })
    const virtual = {
      name: 'virtual',
      resolveId: (id) => (id === 'virtual:unknown' ? `${root}/Label.vue` : null),
    }
    const { errors, loaded, send, shown } = await visit(await build(root, AUTO, { plugins: [virtual] }))
    await send('literal')
    expect([await shown('sent'), errors]).toEqual(['literal:de;', []])
    expect(await loaded()).not.toContain('menu')
  },
)

test('a site that switches in place has the rest of each locale once, also where the entry has its helpers', async () => {
  const root = makeProject({
    'locales/en.ftl': 'hello = Hello, { $name }!\nbye = Bye, { $name }!',
    'locales/de.ftl': 'hello = Hallo, { $name }!\nbye = Tschüss, { $name }!',
    'index.html': PAGE,
    'main.js': `import { t } from 'fluent-inline'
document.title = t('hello', { name: window.name }) + t('bye', { name: window.name })
document.body.append(document.createElement('section'))
window.any = (id) => t(id, { name: 'Anna' })`,
  })
  const built = await build(root, { ...AUTO, switching: 'in-place', useIsolating: false })
  expect(Object.keys(built.files).filter((file) => /messages-.*\.js$/.test(file))).toHaveLength(2)
  const { page } = await visit(built)
  await expect.poll(() => page.evaluate(() => window.any('bye'))).toBe('Tschüss, Anna!')
})

test('the dev server has every message', async () => {
  const { page, errors } = await open(`${await serveDev(makeProject(APP), AUTO)}/de/`)
  await page.evaluate(() => void (window.sent.value = ['literal', 'menu']))
  expect([(await sectionsOf(page)).sent, errors]).toEqual(['literal:de;menu:de;', []])
})

const REACT_APP = {
  ...LOCALES,
  'label.js': `import { t } from 'fluent-inline'\nexport const label = (id) => t(id)`,
  'Helped.jsx': `import { memo } from 'react'
import { label } from './label.js'
export const Helped = memo(({ id }) => <>{label(id)};</>)`,
  'Nameless.jsx': `import { t } from 'fluent-inline'
import { useId } from 'react'
export default ({ id }) => <>{useId() && t(id)};</>`,
  'Text.js': `import { t } from 'fluent-inline'
import { PureComponent } from 'react'
export class Text extends PureComponent { render() { return t(this.props.id) + ';' } }`,
  'main.jsx': `import { Localized, useLocalization } from '@fluent/react'
import { t } from 'fluent-inline'
import { memo, PureComponent, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { Helped } from './Helped.jsx'
import Nameless from './Nameless.jsx'
import { Text } from './Text.js'
const Kept = memo(Nameless)
const Cell = (id) => <>{t(id)};</>
const Row = ({ id, cell }) => <>{id.length > 4 && cell(id)}</>
const Plain = ({ id }) => <>{t(id)};</>
const Called = (id) => <>{t(id)};</>
const Listed = () => <></>
class Pure extends PureComponent {
  render() { return <Localized id={this.props.id}><b /></Localized> }
}
function Hooked({ id }) { return useLocalization().l10n.getString(id) + ';' }
function App() {
  const [id, setId] = useState(window.first ?? 'menu')
  window.setId = setId
  return <section id="all">
    <Kept id={id} /><Text id={id} /><Row id={id} cell={Cell} /><Plain id={id} /><Helped id={id} /><Hooked id={id} />{id.length > 4 && Called(id)}{id.length > 4 && [Listed].map((each) => each())}<Pure id={id} /><Localized id="literal" />
  </section>
}
createRoot(document.getElementById('app')).render(<App />)`,
}

const inReact = (id, times) => `${`${id}:de;`.repeat(times)}<b>${id}:de</b>literal:de`

test.each([
  ['Vite', {}],
  ['Vite', { switching: 'in-place' }],
  ['esbuild', {}],
  ['Rspack', {}],
])('React renders again after a miss, built by %s with %o', async (bundler, mode) => {
  const root = makeProject({ ...REACT_APP, 'index.html': PAGE.replace('main.js', 'main.jsx') })
  const options = { ...AUTO, ...mode, locale: 'de', compat: '@fluent/react' }
  const dist = `${root}/dist`
  const builds = {
    Vite: () => build(root, options, { plugins: [react()] }),
    esbuild: () =>
      BUNDLERS.esbuild.build(root, options, dist, {
        entryPoints: ['main.jsx'],
        packages: 'bundle',
        jsx: 'automatic',
      }),
    Rspack: () =>
      run(
        RSPACK,
        configOf(root, {
          entry: './main.jsx',
          output: { path: dist, filename: 'main.js', publicPath: '/' },
          rules: [{ test: /\.jsx$/, ...RSPACK.typescript }],
          plugins: [RSPACK.fluent(options)],
        }),
      ),
  }
  const built = await builds[bundler]()
  const { page, errors, loaded, shown } = await visit({
    ...built,
    files: { 'index.html': PAGE, ...built.files },
  })
  expect([await shown('all'), errors]).toEqual([inReact('menu', 5), []])
  expect((await loaded()).filter((id) => id === 'literal')).toHaveLength(1)
  await page.evaluate(() => window.setId('literal'))
  await expect.poll(() => shown('all')).toBe(inReact('literal', 7))
  expect(errors).toEqual([expect.stringContaining('msg("literal")')])
})

const SCRIPTS = {
  ...LOCALES,
  'ids.js': `export const first = ['menu'].find(Boolean)`,
  'label.js': `import { t } from 'fluent-inline'\nexport const label = (id) => t(id)\nexport const own = () => t('literal')`,
}

test.each(['Vite', 'Rollup', 'Rspack with the loader'])('a server built by %s never misses', async (name) => {
  const root = makeProject({
    ...SCRIPTS,
    'main.js': `import { label, own } from './label.js'
import { first } from './ids.js'
import 'vue/server-renderer'
const texts = [label(first), label('LITERAL'.toLowerCase()), own()]
export const render = () => texts`,
  })
  const { dist, files } = await BUNDLERS[name].build(root, { ...AUTO, locale: 'de' }, `${root}/dist`)
  const entry = Object.keys(files).find((file) => file.startsWith('main.'))
  expect(await renderInNode(dist, entry)).toEqual([['menu:de', 'literal:de', 'literal:de']])
})

test('the warning offers it with what it saves, and an app without run-time ids pays nothing', async () => {
  const words = Array.from({ length: 200 }, (_, at) => `word-${at}`)
  const files = {
    'locales/en.ftl': words.map((id, at) => `${id} = ${(at * 2654435761).toString(36)}\n`).join(''),
    'calls.js': `export const all = [${words.map((id) => `t('${id}')`)}, 'word-1']`,
  }
  const entry = `export * from './calls.js'\n`
  const { diagnostics } = await buildModules({
    ...files,
    'entry.js': `${entry}export const any = (id) => t(id)`,
  })
  expect(diagnostics).toMatchObject([
    { code: 'whole-catalogue', fix: expect.stringMatching(/'auto'.* saves up to 1\.\d kB/) },
  ])
  const page = {
    ...files,
    'index.html': PAGE,
    'main.js': `import { all } from './calls.js'\nwindow.all = all`,
  }
  const [plain, auto] = [await build(makeProject(page)), await build(makeProject(page), AUTO)]
  expect(auto.files).toEqual(plain.files)
})
