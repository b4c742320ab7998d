// `msg` and <Localized> without an import.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { check } from '../support/check.ts'
import { makeProject } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, buildModules } from '../support/vite.ts'
import { open, render, renderHtml, scriptsOf, sectionsOf, serveDev, vueApp } from './support/pages.ts'

const catalogue = (word) =>
  `hi = <b>${word}</b> <link>you</link>\na = A-${word}\nb = B-${word}\nc = C-${word}`
const LINK = '<template #link><a /></template>'
const CASES = {
  tag: [`<template><Localized id="hi">${LINK}</Localized></template>`, '<b>Hallo</b> <a>you</a>'],
  'beside a script': [
    `<script setup>const id = 'a'</script><template><localized :id="id" /></template>`,
    'A-Hallo',
  ],
  'compiled already': [
    `<script>import { render } from './render.js'\nexport default { render }</script>`,
    'A-Hallo',
  ],
  'msg in a script': [
    `<script setup>const ids = [msg('a')]</script><template>{{ ids.map((id) => t(id)).join() }}</template>`,
    'A-Hallo',
  ],
  'msg in a template': [
    `<template><i v-for="id in [msg(1 ? 'b' : 'a')]">{{ t(id) }}</i></template>`,
    '<i>B-Hallo</i>',
  ],
  'a local msg': [
    `<script setup>const msg = (text) => text + '!'</script><template>{{ msg('own') }}</template>`,
    'own!',
  ],
}
const column = (at) => Object.fromEntries(Object.entries(CASES).map(([name, row]) => [name, row[at]]))
const files = {
  ...vueApp(column(0)),
  'render.js': `import { createBlock, openBlock, resolveComponent } from 'vue'
export function render(_ctx) {
  const _component_Localized = resolveComponent('Localized')
  return (openBlock(), createBlock(_component_Localized, { id: 'a' }))
}`,
  'locales/en.ftl': catalogue('Hi'),
  'locales/de.ftl': catalogue('Hallo'),
}

test('they work in a build, in the dev server and on the server', async () => {
  const root = makeProject(files)
  const built = await build(root)
  expect(await render(`${await serve(built.dist)}/de/`)).toEqual({ sections: column(1), errors: [] })
  expect(scriptsOf(built)).not.toContain('C-Hallo')
  expect((await render(`${await serveDev(root)}/de/`)).sections).toEqual(column(1))
  const { load } = await buildModules(files)
  expect(await renderHtml(await (await load('de')).render())).toEqual(column(1))
})

test('in dev, a tag becomes ours once its message is written', async () => {
  const root = makeProject({ ...vueApp({ tag: CASES.tag[0] }), 'locales/en.ftl': 'a = A' })
  const { page } = await open(`${await serveDev(root)}/en/`)
  fs.writeFileSync(`${root}/locales/en.ftl`, catalogue('Hi'))
  await expect.poll(() => sectionsOf(page), { timeout: 10_000 }).toEqual({ tag: '<b>Hi</b> <a>you</a>' })
})

test('check counts their ids as used', async () => {
  const { diagnostics } = await check({ root: makeProject(files) })
  expect(diagnostics).toMatchObject([{ code: 'unused-message', message: 'Nothing uses "c".' }])
})

test.each([
  ['a global', { 'own.js': 'window.msg = alert' }, `{{ msg('a') }}`],
  ['an export', { 'utils/own.js': 'export const msg = alert' }, `{{ msg('a') }}`],
  ['a default export', { 'utils/msg.js': 'export default alert' }, `{{ msg('a') }}`],
  ['a folder', { 'utils/msg/index.ts': 'export default alert' }, `{{ msg('a') }}`],
  ['a mixin', { 'own.js': 'app.mixin({ methods: { msg() {} } })' }, `{{ msg('a') }}`],
  ['a call with prose', {}, `{{ msg('Well done!') }}`],
  ['a component file', { 'components/Localized.vue': '<template>x</template>' }, '<Localized id="a" />'],
  ['a registered component', { 'own.js': `app.component('localized', {})` }, '<Localized id="a" />'],
  ['a tag without an id', {}, '<Localized text="nope" />'],
])('%s shows that the name is not ours', async (_, more, html) => {
  const app = `<template>{{ t('b') }}${html}</template>`
  const root = makeProject({ 'locales/en.ftl': 'a = A\nb = B', 'App.vue': app, ...more })
  expect((await check({ root })).diagnostics).toMatchObject([
    { code: 'unused-message', message: 'Nothing uses "a".' },
  ])
})

test('what a script tag or a package supplies stays as it is', async () => {
  const cases = {
    result: [`<script setup>const text = msg('Done')</script><template>{{ text }}</template>`, 'Done!'],
    effect: [
      `<script setup>msg('a'); msg(document.dir); const { shown } = window</script><template>{{ shown }}</template>`,
      'Done,a,ltr',
    ],
    tag: ['<template><Localized id="price" /></template>', 'kit price'],
    compiled: [CASES['compiled already'][0], 'kit price'],
  }
  const app = vueApp(Object.fromEntries(Object.entries(cases).map(([name, [code]]) => [name, code])))
  const root = makeProject({
    ...files,
    ...app,
    'render.js': files['render.js'].replace(`'a'`, `'price'`),
    'index.html': `<script src="/toast.js"></script>${app['index.html']}`,
    'main.js': `import { withKit } from 'kit'\n${app['main.js'].replace('.mount(', '.use(withKit).mount(')}`,
    'public/toast.js': `var shown = ''; function msg(text) { shown += shown ? ',' + text : text; return text + '!' }`,
    'node_modules/kit/package.json': '{ "name": "kit", "main": "index.js" }',
    'node_modules/kit/index.js': `export const withKit = (app) => app.component('Localized', ({ id }) => 'kit ' + id)`,
  })
  const sections = Object.fromEntries(Object.entries(cases).map(([name, [, html]]) => [name, html]))
  expect(await render(`${await serve((await build(root)).dist)}/de/`)).toEqual({ sections, errors: [] })
})
