// Switching in place in every bundler, in an app without a framework that runs in Node.
import fs from 'node:fs'
import path from 'node:path'
import * as vite6 from 'vite-6'
import { VitePWA } from 'vite-plugin-pwa'
import { describe, expect, test } from 'vitest'
import { BUNDLERS, render } from '../bundlers/support/bundlers.ts'
import { check } from '../support/check.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { build, buildModules, PAGE } from '../support/vite.ts'
import { LOCALES, OPTIONS } from './shop.ts'

allowDiagnostics('missing-translation')

const APP = {
  ...LOCALES,
  'main.js': `
import { locale, number, switchLocale, t, ta } from 'fluent-inline'
export async function render(state = 'old') {
  const read = () => [locale, t('tins', { count: 5 + state.length }), t('price', { amount: number(1.5) }),
    ta('search').placeholder, t('state-' + state), t('loud', { name: state })].join('|')
  const before = read()
  await switchLocale('pl')
  return [before, read(), (await import('./later.js')).later()]
}`,
  'later.js': `export const later = () => t('later')`,
}
const EXPECTED = ['en|8 tins|1.50|Search|Old|OLD', 'pl|8 puszek|1,50 zł|Szukaj|Stare|OLD!', 'Później']

const namesWith = (files, text) => Object.keys(files).filter((name) => files[name].includes(text))

describe.each(Object.entries(BUNDLERS))('%s', (name, bundler) => {
  test('switches in place, and ships no framework', async () => {
    const root = makeProject(APP)
    const { dist, files } = await bundler.build(root, { ...OPTIONS, locale: 'en' }, path.join(root, 'dist'))
    const main = Object.keys(files).find((file) => /^main\.c?js$/.test(file))
    expect(await render(dist, main)).toEqual([EXPECTED])
    // The loader alone never sees the output, so it cannot write packs.
    expect(namesWith(files, 'puszek')).toEqual([
      name.includes('loader') ? main : expect.stringMatching(/^pl-/),
    ])
    expect(Object.values(files).join()).not.toMatch(/["'`](vue|react)["'`]/)
  })
})

test.each(['Rollup', 'Rspack'])('%s builds a site whose every locale can switch', async (name) => {
  const root = makeProject(APP)
  const { dist, manifest } = await BUNDLERS[name].build(root, OPTIONS, path.join(root, 'dist'))
  const [fromEnglish] = await render(dist, ...Object.values(manifest.locales.en.entries))
  const [fromArabic] = await render(dist, ...Object.values(manifest.locales.ar.entries))
  expect([fromEnglish, fromArabic.slice(1)]).toEqual([EXPECTED, EXPECTED.slice(1)])
})

test('a minifier that breaks long lines inside strings leaves the keys and the packs working', async () => {
  const { dist } = await build(
    makeProject(APP),
    OPTIONS,
    { esbuild: { lineLimit: 30 }, build: { ssr: 'main.js', minify: true } },
    vite6,
  )
  expect(await render(dist, 'main.en.js')).toEqual([EXPECTED])
})

test("the manual's app builds, and a service worker stores its code once, with the packs", async () => {
  const { 'fluent-inline.config.js': config, 'main.js': main } = examplesIn('docs/switching.md')
  const root = makeProject({
    ...LOCALES,
    'fluent-inline.config.js': config,
    'main.js': main,
    'public/sw.js': 'console.log(self.__WB_MANIFEST)',
    'index.html': PAGE,
    'App.vue': `<template>{{ t('title') }}</template>`,
  })
  const { files } = await build(
    root,
    { functions: { SHOUT: String } },
    { plugins: [VitePWA({ strategies: 'injectManifest' })] },
  )
  const scripts = Object.keys(files).filter((name) => name.startsWith('assets/'))
  expect(scripts.map((name) => /\w+(?=-)/.exec(name)[0])).toEqual(['ar', 'index', 'pl'])
  expect(files['sw.js'].match(/assets\/[\w-]+\.js/g).sort()).toEqual(scripts)
})

test("a chunk of a newer deploy, under the same name, never shows an older pack's messages", async () => {
  const root = makeProject(APP)
  const buildTo = (outDir) =>
    build(
      root,
      { ...OPTIONS, locale: 'en' },
      { build: { ssr: 'main.js', outDir, rollupOptions: { output: { chunkFileNames: '[name].js' } } } },
    )
  const older = await buildTo('older')
  writeFiles(root, { 'later.js': `export const later = () => t('title') + t('later')` })
  fs.copyFileSync(path.join((await buildTo('newer')).dist, 'later.js'), path.join(older.dist, 'later.js'))
  expect(await render(older.dist, 'main.js')).toEqual([EXPECTED.with(2, 'ShopLater')])
})

test.each([{ locale: 'en' }, {}])('a chunk with many messages has them in one list: %j', async (layout) => {
  const ids = Array.from({ length: 20 }, (_, at) => `m${at}`)
  const catalogue = (locale) =>
    LOCALES[`locales/${locale}.ftl`] + ids.map((id) => `${id} = ${locale} \`${id}\`\n`).join('')
  const { dist, files } = await buildModules(
    {
      ...LOCALES,
      'locales/en.ftl': catalogue('en'),
      'locales/pl.ftl': catalogue('pl'),
      'entry.js': `import { switchLocale } from 'fluent-inline'
const read = ($m) => [${ids.map((id) => `t('${id}')`)}, t('hello', { name: t('title') }), t('tins', { count: $m })]
const search = () => ta('search')
export const render = async () => [read(2), search() === search(), await switchLocale('pl').then(() => read(2))]`,
    },
    { ...OPTIONS, ...layout },
    { build: { minify: true } },
  )
  const entry = layout.locale ? 'entry.js' : 'entry.en.js'
  const constants = (locale) => ids.map((id) => `${locale} \`${id}\``)
  expect(await render(dist, entry)).toEqual([
    [
      [...constants('en'), 'Hello, Shop!', '2 tins'],
      false,
      [...constants('pl'), 'Cześć, Sklep!', '2 puszki'],
    ],
  ])
  expect(files[entry]).toMatch(/m18\\?`["`],["`]en \\?`m19.*Hello, /)
})

test(`on a site, the list also has the messages of a component's template`, async () => {
  const ids = Array.from({ length: 20 }, (_, at) => `m${at}`)
  const catalogue = (locale) =>
    ids.map((id) => `${id} = ${locale} ${id} { $n }\n${id}-x = ${locale} plain ${id}\n`).join('')
  const { dist, files } = await buildModules(
    {
      'locales/en.ftl': catalogue('en'),
      'locales/pl.ftl': catalogue('pl'),
      'App.vue': `<template><p>${ids.map((id) => `{{ t('${id}', { n: 1 }) }}<i :title="t('${id}-x')" />`).join('')}</p></template>`,
      'entry.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { switchLocale } from 'fluent-inline'
import App from './App.vue'
const html = () => renderToString(createSSRApp(App))
export const render = async () => [await html(), await switchLocale('pl').then(html)]`,
    },
    { switching: 'in-place', useIsolating: false },
    { build: { minify: true } },
  )
  const html = (locale) =>
    `<p>${ids.map((id) => `${locale} ${id} 1<i title="${locale} plain ${id}"></i>`).join('')}</p>`
  expect(await render(dist, 'entry.en.js')).toEqual([[html('en'), html('pl')]])
  expect(files['entry.en.js'].split('function $m(')[0]).not.toMatch(/en (plain )?m\d/)
})

test('a pack has only those messages of a table that differ from the inlined ones', async () => {
  const { dist, files } = await buildModules(
    {
      'locales/en.ftl':
        'same = Untranslated\nhello = Hello, { $name }!\nsave = Save\nempty = Full\n  .title = Tip',
      'locales/pl.ftl': 'save = Zapisz\nempty = { "" }\n  .title = Rada',
      'locales/de.ftl': 'same = Untranslated',
      'entry.js': `import { switchLocale } from 'fluent-inline'
const read = () => 'same hello save empty empty.title nope'.split(' ').map((id) => t(id, { name: 'Ala' })).join('|')
export const render = async () => [await switchLocale('pl').then(read), await switchLocale('de').then(read)]`,
    },
    { switching: 'in-place', locale: 'en', useIsolating: false, dynamicIds: ['*'] },
  )
  expect(await render(dist, 'entry.js')).toEqual([
    ['Untranslated|Hello, Ala!|Zapisz||Rada|nope', 'Untranslated|Hello, Ala!|Save|Full|Tip|nope'],
  ])
  expect(namesWith(files, 'Untranslated')).toEqual(['entry.js'])
})

test('a build that cannot be linked says so, and holds every locale', async () => {
  const lines = []
  const logger = { info: (line) => lines.push(line), warn() {}, warnOnce() {}, error() {} }
  const { dist } = await build(
    makeProject(APP),
    { ...OPTIONS, locale: 'en' },
    {
      plugins: [{ name: 'vite:singlefile' }],
      customLogger: logger,
      build: { lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } },
    },
  )
  expect(await render(dist, 'main.js')).toEqual([EXPECTED])
  expect(lines.join()).toContain('the text of every locale, because a plugin moves the scripts into the page')
})

test('an app with messages only in lazy chunks needs no chunk for the runtime', async () => {
  const { files } = await build(
    makeProject({
      ...LOCALES,
      'index.html': PAGE,
      'main.js': `import('./a.js'); import('./b.js')`,
      'a.js': `import { switchLocale } from 'fluent-inline'\nconsole.log(t('title'), switchLocale)`,
      'b.js': `console.log(t('later'))`,
    }),
    { ...OPTIONS, functions: { SHOUT: String }, locale: 'en' },
  )
  const stems = Object.keys(files).map((name) => /^assets\/(\w+)-/.exec(name)?.[1] ?? name)
  expect(stems.sort()).toEqual(['a', 'ar', 'b', 'index', 'index.html', 'pl'])
})

test('check points out the calls that run only once', async () => {
  const root = makeProject({
    'locales/en.ftl': 'title = Shop',
    'a.js': `import { hasMessage, t } from 'fluent-inline'
export const menu = [{ label: t('title') }]
export const fine = [() => t('title'), hasMessage('title'), t('title', {}, { locale: 'en' })]
export class Row { label = t('title') }`,
    'index.html': `<title>{{ t('title') }}</title><script type="module" src="./a.js"></script>`,
    'B.vue': `<script setup>
const fine = computed(() => t('title'))
const label = t('title')
</script>
<template>{{ t('title') }}</template>`,
  })
  const placesWith = async (switching) =>
    (await check({ root, switching })).diagnostics.map(({ code, file, line }) => [
      code,
      path.basename(file),
      line,
    ])
  expect(await placesWith('in-place')).toEqual([
    ['read-once', 'B.vue', 3],
    ['read-once', 'a.js', 2],
  ])
  expect(await placesWith('page')).toEqual([])
})

test('check points out the calls that v-once and v-memo keep', async () => {
  const root = makeProject({
    'locales/en.ftl': 'title = Shop',
    'A.vue': `<template>
  <div v-once><p>{{ t('title') }}</p></div>
  <p v-memo="[n]" :title="t('title')" />
  <Card v-once :title="t(n ? 'title' : \`tit\${n}\`)" />
  <p v-memo="[n, locale]">{{ t('title') }}</p>
  <p v-once @click="say(t('title'))"><Card>{{ t('title') }}</Card></p>
  <p v-once lang="en">{{ t('title') }}</p>
</template>`,
    'B.vue': '<template src="./b.html"></template>',
    'b.html': `<p>{{ t('title') }}</p>\n<p v-once>{{ t('title') }}</p>`,
  })
  const { diagnostics } = await check({ root, switching: 'in-place' })
  expect(diagnostics.map(({ code, file, line }) => `${code} ${path.basename(file)}:${line}`)).toEqual(
    ['A.vue:2', 'A.vue:3', 'A.vue:4', 'b.html:2'].map((place) => `read-once ${place}`),
  )
})
