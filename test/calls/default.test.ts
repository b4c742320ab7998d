// `t(id, args, { default })` gives the default where no message has the id.
import { expect, test } from 'vitest'
import { check } from '../support/check.ts'
import { makeProject } from '../support/project.ts'
import { buildModules } from '../support/vite.ts'
import { render, scriptsOf, serveDev, vueApp } from './support/pages.ts'

const LOCALES = {
  'locales/en.ftl': 'hi = Hello\ngreet = Hi { $name }\nstatus-open = Open\nspare = Spare',
  'locales/de.ftl': 'hi = Hallo\ngreet = Tag { $name }\nstatus-open = Offen\nspare = Übrig',
}
const OPTIONS = { useIsolating: false, dynamicIds: ['status-*'] }

const CALLS = {
  [`t('hi', null, { default: 'No' })`]: 'Hallo',
  [`t('new', null, { default: 'New {x}' })`]: 'New {x}',
  [`t('new', null, { default: '' })`]: '',
  [`t('hi.title', { name }, { default: 'Title', locale: 'en' })`]: 'Title',
  [`t(name ? 'new' : 'greet', { name }, { default: 'New' })`]: 'New',
  [`t('greet', { name }, { default: name })`]: 'Tag Ada',
  [`t('new', null, { default: t('greet', { name }) })`]: 'Tag Ada',
  [`t('status-' + status[0], null, { default: 'No' })`]: 'Offen',
  [`t('status-' + status[1], null, { default: status[1] })`]: 'invented',
  [`t('reason-' + status[1], null, { default: 'Other' })`]: 'Other',
  [`t(status[1], null, { default: t('hi') })`]: 'Hallo',
  [`t(status[2], null, { default: 'None' })`]: 'None',
  [`t(['hi', 'new'][name.length - 2], null, { default: 'Proved' })`]: 'Proved',
}
const calls = Object.keys(CALLS)
const expected = Object.values(CALLS).join('|')
const VARIABLES = `const name = 'Ada', status = JSON.parse('["open", "invented"]')`

const FILES = {
  ...LOCALES,
  ...vueApp({
    template: `<script setup>${VARIABLES}</script><template>${calls.map((call) => `{{ ${call} }}`).join('|')}</template>`,
    script: `<script setup>${VARIABLES}; const all = [${calls}]</script><template>{{ all.join('|') }}</template>`,
    jsx: `<script setup>import { html } from './Page.jsx'</script><template><p v-html="html" /></template>`,
    html: `<script setup>const text = String('<i>')</script>
<template><p v-html="t('new', null, { default: '<b>' })" /><p v-html="t(text, null, { default: text })" /></template>`,
  }),
  'Page.jsx': `/** @jsxRuntime classic */
${VARIABLES}
const React = { createElement: (tag, props, ...children) => children.join('') }
export const html = <p>${calls.map((call) => `{${call}}`).join('|')}</p>`,
}

test('in a build', async () => {
  const built = await buildModules(FILES, OPTIONS)
  const html = await (await built.load('de')).render()
  expect(html.split(expected)).toHaveLength(4)
  expect(html).toMatch(/<p>&(lt|#60);b&(gt|#62);<\/p><p>&(lt|#60);i&(gt|#62);<\/p>/)
  expect(scriptsOf(built)).not.toContain('Übrig')
  expect(built.diagnostics).toEqual([])
})

test('on the dev server', async () => {
  const url = await serveDev(makeProject(FILES), { ...OPTIONS, locale: 'de' })
  expect(await render(url)).toEqual({
    sections: {
      template: expected,
      script: expected,
      jsx: `<p>${expected}</p>`,
      html: '<p>&lt;b></p><p>&lt;i></p>',
    },
    errors: [],
  })
})

test('the rest of the call is still checked', async () => {
  const root = makeProject({
    ...LOCALES,
    'main.js': `t('hi'), t('status-open'), t('spare')
t('greet', {}, { default: 'No' })
t('greet', {}, { default: text })
t('new', null, { default: t('old') })
ta('hi', null, { default: 'No' })`,
  })
  const { diagnostics } = await check({ root })
  expect(diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '2 missing-argument',
    '3 missing-argument',
    '4 unknown-id',
    '5 unsupported-call',
  ])
})
