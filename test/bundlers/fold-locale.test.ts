// Where a run builds one locale, the other locales' data stays out.
import path from 'node:path'
import { expect, test } from 'vitest'
import { makeProject } from '../support/project.ts'
import { BUNDLERS, render } from './support/bundlers.ts'

const data = (...names) =>
  Object.fromEntries(names.map((name) => [`${name}.js`, `export default 'data of ${path.basename(name)}'`]))

const FILES = {
  'locales/en.ftl': 'yes = Yes\nno = No',
  'locales/ar.ftl': 'yes = Naam\nno = La',
  ...data(
    'arabic',
    'english',
    'rtl',
    'ltr',
    'data/ar',
    'data/en',
    'joined/ar-rtl',
    'joined/en-ltr',
    'some/other',
  ),
  'namespace.js': `import * as site from 'fluent-inline'
export const load = () => { if ('rtl' !== site.dir) return import('./ltr.js'); else return import('./rtl.js') }`,
  'main.js': `import { dir as direction, locale } from 'fluent-inline'
import { load } from './namespace.js'
const shadowed = (locale) => locale === 'mine'
export const render = async () => [
  (await (locale === 'ar' ? import('./arabic.js') : import('./english.js'))).default,
  (await load()).default,
  (await import(\`./data/\${locale}.js\`)).default,
  (await import('./joined/' + locale + '-' + direction + '.js')).default,
  await (async () => import(\`./some/\${locale}.js\`))().catch(() => 'fallback'),
  shadowed('mine'),
  t(locale === 'ar' ? 'yes' : 'no'),
  { locale },
]`,
}
const ARABIC = ['arabic', 'rtl', 'ar', 'ar-rtl'].map((name) => `data of ${name}`)
const RENDERED = [...ARABIC, 'fallback', true, 'Naam', { locale: 'ar' }]

/** `some/other.js` is there for an import that must stay dynamic, and bundlers differ in whether they ship it. */
const dataIn = (codes) => [...new Set(codes.join().match(/data of (?!other)[\w-]+/g))].sort()

function buildApp(name, options) {
  const root = makeProject(FILES)
  return BUNDLERS[name].build(root, options, path.join(root, 'dist'))
}

test.each(Object.keys(BUNDLERS))("%s ships only the data of the option's locale", async (name) => {
  const { dist, files } = await buildApp(name, { locale: 'ar' })
  expect(dataIn(Object.values(files))).toEqual(ARABIC.toSorted())
  expect(await render(dist, 'main.cjs' in files ? 'main.cjs' : 'main.js')).toEqual([RENDERED])
})

test('each of the separate builds has only its own data', async () => {
  const { files, manifest } = await buildApp('Vite', { strategy: 'separate' })
  expect(dataIn(manifest.locales.ar.files.map((name) => files[name]))).toEqual(ARABIC.toSorted())
})

test("a component's script is folded, and its template still sees the value", async () => {
  const root = makeProject({
    ...FILES,
    'App.vue': `<template><p :dir="dir">{{ t('yes') }} {{ data }}</p></template>
<script setup lang="ts">
import { dir } from 'fluent-inline'
const { default: data } = await (dir === 'rtl' ? import('./rtl.js') : import('./ltr.js'))
</script>`,
    'main.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import App from './App.vue'
export const render = () => renderToString(createSSRApp(App))`,
  })
  const { dist, files } = await BUNDLERS.Vite.build(root, { locale: 'ar' }, path.join(root, 'dist'))
  expect(dataIn(Object.values(files))).toEqual(['data of rtl'])
  expect(await render(dist, 'main.js')).toEqual(['<p dir="rtl">Naam data of rtl</p>'])
})

test('both branches stay where the locale changes in place', async () => {
  const { files } = await buildApp('Vite', { locale: 'ar', switching: 'in-place' })
  expect(dataIn(Object.values(files))).toEqual(expect.arrayContaining(['data of english', 'data of ltr']))
})
