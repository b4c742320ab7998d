// Runs the examples of docs/calls.md and docs/migrating.md, and the picker of docs/switching.md.
// An example is a file if its first line names one.
import { expect, test } from 'vitest'
import { withoutMarks } from '../support/compile.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject } from '../support/project.ts'
import { build, buildModules } from '../support/vite.ts'
import { renderHtml, vueApp } from './support/pages.ts'

const examples = {
  ...examplesIn('docs/calls.md'),
  'Picker.vue': examplesIn('docs/switching.md')['Picker.vue'],
}
const shown = async ({ load }) =>
  JSON.parse(withoutMarks(JSON.stringify(await renderHtml(await (await load('en')).render()))))

test('the components of "Using messages"', async () => {
  const components = Object.fromEntries(Object.entries(examples).filter(([name]) => name.endsWith('.vue')))
  const app = vueApp(components)
  const react = `\nimport { renderToStaticMarkup } from 'react-dom/server'\nimport { Terms } from './Terms.jsx'\nexport const terms = renderToStaticMarkup(Terms())`
  const built = await buildModules({ ...examples, ...app, 'entry.js': app['entry.js'] + react })
  const terms = 'Read the <a href="/terms">terms</a>, <b>Ada</b>'
  expect(built.diagnostics).toEqual([])
  expect(await shown(built)).toEqual({
    'Calls.vue':
      '<h1>Welcome to Acme</h1><p title="It costs €5.00">Hello, Ada</p><input aria-label="Search" placeholder="Search Acme"></input>',
    'Menu.vue': '<p>Welcome to Acme</p><p>Search</p><p>Open</p>',
    'Terms.vue': terms,
    'Card.vue': '<p>Your Acme card</p>',
    'Picker.vue': '<button disabled="">English</button>',
  })
  expect(withoutMarks((await built.load('en')).terms)).toBe(terms)
})

test('its page', async () => {
  const { files } = await build(makeProject(examples))
  expect(withoutMarks(files['en/index.html'])).toMatch(
    /<title>Welcome to Acme<\/title>[^]*content="Search Acme"/,
  )
})

test('the modules of "Migrating"', async () => {
  const all = `<script setup>import { fluent } from './fluent.js'\nimport { useLabels } from './labels.js'\nconst { $t, welcome } = useLabels()</script>
<template>{{ welcome }}, {{ $t('state-open') }}, {{ fluent.format('state-closed') }}</template>`
  const built = await buildModules(
    { ...examples, ...examplesIn('docs/migrating.md'), ...vueApp({ all }) },
    { compat: 'fluent-vue' },
  )
  expect(built.diagnostics).toEqual([])
  expect(await shown(built)).toEqual({ all: 'Welcome to Acme, Open, Closed' })
})
