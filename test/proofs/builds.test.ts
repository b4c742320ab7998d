// Proved ids in builds, in `check`, and through edits.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { render } from '../bundlers/support/bundlers.ts'
import { configOf, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { open, scriptsOf, serveDev, vueApp } from '../calls/support/pages.ts'
import { check } from '../support/check.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { buildModules } from '../support/vite.ts'

const LOCALES = {
  'locales/en.ftl':
    'save = Save\ncancel = Cancel\nhome = Home\nabout = About\nmarked = Marked\nspare = Spare',
}
const MENU = `export const menu = [{ label: 'home' }, { label: 'about' }]`
const APP = `<script setup>
import { menu } from './menu.js'
const picked = Date.now() ? 'cancel' : 'save'
</script><template>{{ t(picked) }}<i v-for="item in menu">{{ t(item.label) }}</i></template>`
const MARKS = `import { msg } from 'fluent-inline'\nexport const setUp = (app) => app.provide('id', msg('marked'))`

const textOf = (html) =>
  html
    .replace(/<[^>]*>/g, ' ')
    .trim()
    .replace(/ +/g, ' ')

test.each([
  ['with no option', ''],
  ['beside msg()', MARKS],
])('a call gets just its proved ids %s', async (_, setUp) => {
  const built = await buildModules(
    { ...LOCALES, ...vueApp({ App: APP }, setUp), 'menu.js': MENU },
    { locale: 'en' },
  )
  expect(textOf(await (await built.load('en')).render())).toBe('Cancel Home About')
  expect(scriptsOf(built)).toContain('Save')
  expect(scriptsOf(built)).not.toMatch(/Spare|Marked/)
  expect(built.diagnostics).toEqual([])
})

test('check counts proved ids as used, and warns of one that has no message', async () => {
  const root = makeProject({
    ...LOCALES,
    ...vueApp({ App: APP }, MARKS),
    'menu.js': `${MENU}
const ids = { x: 'home', y: 'abuot' }
export const label = (key) => t(ids[key])
// Not every pair occurs, and a missing key is not a misspelt id.
const [start, end] = flag ? ['sa', 've'] : ['ho', 'me']
export const joined = (key) => [t(start + end), t('ho' + { x: 'me' }[key])]`,
  })
  const { diagnostics } = await check({ root })
  expect(diagnostics).toMatchObject([
    { code: 'unused-message', message: 'Nothing uses "spare".' },
    { code: 'unknown-proved-id', severity: 'warn', line: 3, fix: expect.stringContaining('"about"') },
  ])
})

/** A table's module is named after its ids, so the name of this one is long. */
const MANY = Array.from({ length: 250 }, (_, at) => `country-${at}`)
const LONG_LIST = {
  'locales/en.ftl': LOCALES['locales/en.ftl'] + MANY.map((id) => `\n${id} = Country`).join(''),
}
const COUNTRY = `if (t(${JSON.stringify(MANY)}[Math.abs(-249)]) !== 'Country') throw new Error()`
const CHANGES_IT = `import { menu } from './menu.js'\nfor (const item of menu) item.label = 'marked'`

test("webpack's disk cache follows the module with the constant, and one that starts to change it", async () => {
  const files = {
    ...LONG_LIST,
    'menu.js': MENU,
    'other.js': COUNTRY,
    'label.js': `import { menu } from './menu.js'\nexport const render = () => t(menu[0].label)`,
    'main.js': `import './other.js'\nexport { render } from './label.js'`,
  }
  const root = makeProject(files)
  // webpack does not cache what it knows of a file that is only seconds old.
  const old = new Date(Date.now() - 60_000)
  for (const name of [...Object.keys(files), 'locales', 'package.json', '.'])
    fs.utimesSync(path.join(root, name), old, old)
  const shownAfter = async (edits) => {
    writeFiles(root, edits)
    const config = configOf(root, {
      target: 'node',
      output: { filename: 'main.cjs', library: { type: 'commonjs2' } },
      plugins: [WEBPACK.fluent({ locale: 'en', dynamicIds: ['marked'] })],
      cache: WEBPACK.diskCache(path.join(root, 'node_modules/.cache')),
    })
    return (await render((await run(WEBPACK, config)).dist, 'main.cjs'))[0]
  }
  expect(await shownAfter({})).toBe('Home')
  expect(await shownAfter({ 'menu.js': MENU.replace('home', 'spare') })).toBe('Spare')
  expect(await shownAfter({ 'other.js': CHANGES_IT })).toBe('Marked')
})

test('the dev server follows them too', async () => {
  const setUp = `import './other.js'\n${MARKS}`
  const root = makeProject({
    ...LONG_LIST,
    ...vueApp({ App: APP }, setUp),
    'menu.js': MENU,
    'other.js': COUNTRY,
  })
  const { page } = await open(await serveDev(root, { locale: 'en' }))
  const shownAfter = (edits) => {
    writeFiles(root, edits)
    return expect.poll(() => page.textContent('section'))
  }
  await shownAfter({}).toBe('CancelHomeAbout')
  await shownAfter({ 'menu.js': MENU.replace('home', 'spare') }).toBe('CancelSpareAbout')
  await shownAfter({ 'other.js': CHANGES_IT }).toBe('CancelMarkedMarked')
})
