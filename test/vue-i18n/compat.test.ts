// The same apps, built with vue-i18n and with `compat`, must show the same.
import path from 'node:path'
import intlify from '@intlify/unplugin-vue-i18n/vite'
import vue from '@vitejs/plugin-vue'
import { beforeAll, describe, expect, test } from 'vitest'
import { configOf, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { open, scriptsOf, sectionsOf, serveDev, serveWithout, vueApp } from '../calls/support/pages.ts'
import { check } from '../support/check.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { listen } from '../support/serve.ts'
import { build, failedBuild } from '../support/vite.ts'
import { CASES, CATALOGUES, COMPOSITION_CASES, LEGACY_CASES, OPTIONS } from './compat-cases.ts'
import { makeApp } from './format-app.ts'

allowDiagnostics(
  'missing-translation',
  'whole-catalogue',
  'unknown-id',
  'unknown-proved-id',
  'missing-argument',
)

const ONE_BUILD = { compat: 'vue-i18n', switching: 'in-place', locale: 'en' } as const

const serveFiles = ({ files }) =>
  listen(({ url }, response) =>
    response
      .setHeader('content-type', `text/${url.endsWith('.js') ? 'javascript' : 'html'};charset=utf-8`)
      .end(files[url.slice(1) || 'index.html']),
  )

/** The library's plugin is needed for blocks, and breaks an import of one of the library's files. */
const serveOriginal = (root, hasPlugin = true) =>
  serveWithout(root, {
    plugins: [vue(), hasPlugin && intlify({ runtimeOnly: false, strictMessage: false })],
    resolve: { dedupe: ['vue'] },
  })

/** What the app shows first, and after each call of its `setLanguage`, with what that returned. */
async function visit(url, locales) {
  const { page, errors } = await open(url)
  const seen = [await sectionsOf(page)]
  for (const locale of locales) {
    const returned = await page.evaluate((each) => window.setLanguage(each), locale)
    await page.waitForFunction((each) => window.isShown?.(each) ?? true, locale)
    seen.push({ ...(await sectionsOf(page)), returned })
  }
  await page.close()
  return { seen, errors }
}

const SET_UPS = {
  'Composition API, with static imports': {
    cases: { ...CASES, ...COMPOSITION_CASES },
    setUp: `import { watch } from 'vue'
import { createI18n } from 'vue-i18n'
import en from './locales/en.json'
import { de } from './more.js'
export const i18n = window.i18n = createI18n({ legacy: false, locale: 'de-DE', messages: { en, 'de-DE': de }, ${OPTIONS},
  pluralRules: { 'de-DE': (choice, forms) => Math.abs(choice) % forms } })
const current = i18n.global.locale
watch(current, () => document.title = i18n.global.t('hello'))
watch(i18n.global.locale, (now, before) => now !== before && (window.name = i18n.global.t('hello')))
window.setLanguage = (locale) => { i18n.global.locale.value = locale }
window.isShown = (locale) => [document.title, window.name].every((text) => text === (locale === 'en' ? 'Hello' : 'Hello-de'))
export const setUp = (app) => app.use(i18n)`,
    switches: ['en', 'de-DE'],
  },
  'legacy mode, with a glob': {
    // The library can show another locale only once the app has loaded it.
    cases: {
      ...Object.fromEntries(Object.entries(CASES).filter(([name]) => !/options|i18n-t/.test(name))),
      ...LEGACY_CASES,
    },
    setUp: `import { createI18n } from 'vue-i18n/dist/vue-i18n.esm-browser.prod.js'
import en from './locales/en.json'
const files = import.meta.glob('./locales/*.json')
export const i18n = window.i18n = createI18n({ locale: 'en', messages: { en, 'de-DE': { language: 'Not yet'.trim() } }, ${OPTIONS},
  pluralizationRules: { 'de-DE': () => 1 }, missing: (locale, id) => id === 'other' ? 'Missing' : undefined })
window.setLanguage = async (locale) => {
  i18n.global.setLocaleMessage(locale, (await files['./locales/' + locale + '.json']()).default)
  i18n.global.locale = locale
  return [i18n.global.t('hello'), Object.keys(files), i18n.mode]
}
export const setUp = (app) => app.use(i18n)`,
    switches: ['de-DE', 'en'],
  },
}

describe.each(Object.entries(SET_UPS))('%s', (_, { cases, setUp, switches }) => {
  let root, original
  beforeAll(async () => {
    const more = `export { default as de } from './locales/de-DE.json'
import en from './locales/en.json'
import de from './locales/de-DE.json'
export const messages = { en, 'de-DE': de }`
    root = makeApp({ ...CATALOGUES, ...vueApp(cases, setUp), 'more.js': more })
    original = await visit(await serveOriginal(root, !setUp.includes('vue-i18n/dist')), switches)
    expect(original.errors).toEqual([])
    expect(original.seen[0]).not.toEqual(original.seen[1])
  })

  test('a build shows the same, and has neither the library nor a second copy', async () => {
    const built = await build(root, ONE_BUILD)
    expect(await visit(await serveFiles(built), switches)).toEqual(original)
    expect(scriptsOf(built)).not.toMatch(/intlify/i)
    expect(
      scriptsOf(built)
        .match(/Never shown(-de)?/g)!
        .sort(),
    ).toEqual(['Never shown', 'Never shown-de'])
  })

  test('the dev server shows the same', async () => {
    const { seen, errors } = await visit(await serveDev(root, ONE_BUILD), switches)
    expect(seen).toEqual(original.seen)
    expect(errors.filter((error) => error.includes('[Vue warn]'))).toEqual([])
  })
})

test(`a lazily loaded locale keeps the app's spelling, and can be bound with v-model`, async () => {
  const root = makeApp({
    'locales/en.json': CATALOGUES['locales/en.json'],
    'locales/de_DE.json': CATALOGUES['locales/de-DE.json'],
    ...vueApp(
      {
        picker: `<template><select v-model="$i18n.locale"><option v-for="each in $i18n.availableLocales">{{ each }}</option></select>
        {{ $t('pair', [1, 2]) }} {{ $t('apples', $i18n.locale.length) }}</template>`,
      },
      `import { createI18n } from 'vue-i18n'
const i18n = createI18n({ legacy: false, fallbackLocale: 'en' })
window.setLanguage = async (locale) => {
  const before = i18n.global.availableLocales
  i18n.global.setLocaleMessage(locale, (await import(\`./locales/\${locale}.json\`)).default)
  i18n.global.locale.value = locale
  return [before, i18n.global.t('hello')]
}
await window.setLanguage('en')
export const setUp = (app) => app.use(i18n)`,
    ),
  })
  const original = await visit(await serveOriginal(root), ['de_DE'])
  const built = await build(root, ONE_BUILD)
  const url = await serveFiles(built)
  expect(await visit(url, ['de_DE'])).toEqual(original)
  expect(scriptsOf(built)).not.toContain('Never shown')

  const { page } = await open(url)
  await page.evaluate(() => window.setLanguage('de_DE'))
  await page.selectOption('select', 'en')
  expect(await page.textContent('section')).toContain('2 before 1')
})

test('a site fetches no pack for a fallback that the app imports at its start', async () => {
  const root = makeApp({
    ...CATALOGUES,
    ...vueApp(
      { page: `<template>{{ $t('hello') }} {{ $t('untranslated') }}</template>` },
      `import { createI18n } from 'vue-i18n'
const i18n = createI18n({ legacy: false, locale: 'de-DE', fallbackLocale: 'en' })
for (const each of ['en', 'de-DE']) i18n.global.setLocaleMessage(each, (await import(\`./locales/\${each}.json\`)).default)
export const setUp = (app) => app.use(i18n)`,
    ),
  })
  const { files } = await build(root, { compat: 'vue-i18n', switching: 'in-place' })
  const { page } = await open(
    await serveFiles({ files: { ...files, 'index.html': files['de-DE/index.html'] } }),
  )
  expect(await sectionsOf(page)).toEqual({ page: 'Hello-de Only English' })
  expect(await page.evaluate(() => window.__fluentPacks)).toBeUndefined()
})

test.each([
  ['i18n.global.locale.value', '!i18n.global.availableLocales.includes(next)', false],
  ['i18n.global.locale', `next !== 'en'`, true],
  ['locale.value', `!['en'].includes(next)`, false],
])(
  'on a site, %s shows a statically imported locale at once after an await',
  async (target, isNew, legacy) => {
    const root = makeApp({
      ...CATALOGUES,
      ...vueApp(
        {
          page: `<script setup>
import { useI18n } from 'vue-i18n'
import { i18n } from './set-up.js'
${legacy ? '' : 'const { locale } = useI18n()'}
window.setLanguage = async (next) => {
  if (${isNew}) i18n.global.setLocaleMessage(next, (await import(\`./locales/\${next}.json\`)).default)
  ${target}=next
  return i18n.global.t('hello')
}
window.startsAtOnce = () => {
  let hasRun = false
  const start = async () => {
    const later = async () => await later
    ${target} = 'de-DE'
    hasRun = true
    await later()
  }
  start()
  return hasRun
}
</script><template>{{ $t('hello') }}</template>`,
        },
        `import { createI18n } from 'vue-i18n'
import en from './locales/en.json'
export const i18n = createI18n({ legacy: ${legacy}, locale: 'de-DE', fallbackLocale: 'en', messages: { en } })
export const setUp = (app) => app.use(i18n)`,
      ),
    })
    const { files } = await build(root, { compat: 'vue-i18n', switching: 'in-place' })
    const url = await serveFiles({ files: { ...files, 'index.html': files['de-DE/index.html'] } })
    const { page, errors } = await open(url)
    expect(await page.evaluate(() => window.startsAtOnce())).toBe(true)
    expect(await page.evaluate(() => window.__fluentPacks)).toBeUndefined()
    expect(await page.evaluate(() => window.setLanguage('en'))).toBe('Hello')
    expect(await page.evaluate(() => window.setLanguage('de-DE'))).toBe('Hello-de')
    expect(errors).toEqual([])
  },
)

test('a watcher of the language runs once, when the text has changed', async () => {
  const root = makeApp({
    ...CATALOGUES,
    ...vueApp(
      {
        page: `<script>
import { ref, watch } from 'vue'
import { i18n } from './set-up.js'
const seen = []
const note = (name, ...values) => seen.push([name, i18n.global.t('hello'), ...values].join())
const userLang = ref('en')
watch(userLang, (now, before) => note('own', now, before))
watch([() => i18n.global.locale], () => note('getter'), { immediate: true })
const lang = () => note('shorthand')
window.setLanguage = (next) => { userLang.value = next; i18n.global.locale = next }
window.isShown = (next) => document.body.textContent.includes('-de') === (next !== 'en')
export default {
  computed: { lang: () => userLang.value, language: () => userLang.value, myLocale: () => userLang.value },
  watch: {
    async '$i18n.locale'(now) { note('method', now, this.lang); await null },
    language: { handler: function () { note('handler', this.lang) }, deep: true },
    lang,
    myLocale: 'byName',
  },
  methods: { byName() {} },
  created() { window.seen = seen },
}
</script><template>{{ $t('hello') }}</template>`,
      },
      `import { createI18n } from 'vue-i18n'
import en from './locales/en.json'
import de from './locales/de-DE.json'
export const i18n = createI18n({ locale: 'en', messages: { en, 'de-DE': de } })
export const setUp = (app) => app.use(i18n)`,
    ),
  })
  async function callsAt(url) {
    const { page, errors } = await open(url)
    for (const locale of ['de-DE', 'en']) {
      await page.evaluate((each) => window.setLanguage(each), locale)
      await page.waitForFunction((each) => window.isShown(each), locale)
    }
    return { calls: await page.evaluate(() => window.seen.sort()), errors }
  }
  const original = await callsAt(await serveOriginal(root, false))
  expect(original.calls).toContain('own,Hello-de,de-DE,en')
  expect(await callsAt(await serveFiles(await build(root, ONE_BUILD)))).toEqual(original)
})

test.each([true, undefined])(
  'legacy: %s has no effect where the flag of the library is off',
  async (legacy) => {
    const root = makeApp({
      ...CATALOGUES,
      'entry.js': `import { createI18n } from 'vue-i18n'
const i18n = createI18n({ legacy: ${legacy}, locale: 'en' })
export const found = [i18n.mode, i18n.global.locale.value]`,
    })
    const config = { build: { ssr: 'entry.js' }, define: { __VUE_I18N_LEGACY_API__: false } }
    const { dist } = await build(root, ONE_BUILD, config)
    expect((await import(path.join(dist, 'entry.js'))).found).toEqual(['composition', 'en'])
  },
)

test.each(
  Object.entries({
    'a static import': [`import german from './locales/de-DE.json'`, `{ ...german, extra: {} }`, ''],
    'an import that is passed to a function': [
      `import german from './locales/de-DE.json'`,
      `Object(german)`,
      '',
    ],
    'a glob': [
      '',
      `{ ...import.meta.glob('./locales/*.json', { eager: true, import: 'default' })['./locales/de-DE.json'] }`,
      '',
    ],
    'a lazy import': [
      '',
      '{}',
      `i18n.global.setLocaleMessage('german', (await import('./locales/de-DE.json')).default)`,
    ],
  }),
)('a catalogue from %s may be registered under any name', async (name, [imports, messages, later]) => {
  const root = makeApp({
    ...CATALOGUES,
    ...vueApp(
      { page: `<template>{{ $t('hello') }} {{ $t('apples', 2) }} {{ $i18n.locale }}</template>` },
      `import { createI18n } from 'vue-i18n'
import en from './locales/en.json'
${imports}
const i18n = createI18n({ legacy: false, locale: 'german', fallbackLocale: 'en', messages: { en, german: ${messages} },
  pluralRules: { german: () => 0 } })
${later}
window.setLanguage = (locale) => { i18n.global.locale.value = locale }
export const setUp = (app) => app.use(i18n)`,
    ),
  })
  const original = await visit(await serveOriginal(root), ['en', 'german'])
  expect(original.seen[0].page).toBe('Hello-de none-de german')
  const built = await build(root, ONE_BUILD)
  expect(await visit(await serveFiles(built), ['en', 'german'])).toEqual(original)
  expect(scriptsOf(built).includes('Never shown')).toBe(name.includes('passed to'))
})

test('the files of a locale may be registered under namespaces, and under any name', async () => {
  const root = makeApp({
    'locales/en/page.json': '{ "hello": "Hello" }',
    'locales/zh-CN/page.json': '{ "hello": "Hello-zh" }',
    ...vueApp(
      { page: `<template>{{ $t('page.hello') }}</template>` },
      `import { createI18n } from 'vue-i18n'
import page from './locales/zh-CN/page.json'
export const setUp = (app) => app.use(createI18n({ locale: 'cn', messages: { cn: { page } } }))`,
    ),
  })
  const { seen } = await visit(await serveFiles(await build(root, ONE_BUILD)), [])
  expect(seen).toEqual([{ page: 'Hello-zh' }])
})

test(`a router's guards wait for the pack, at the start and after a switch`, async () => {
  const root = makeApp({
    ...CATALOGUES,
    'locales/fr.json': '{ "hello": "Hello-fr" }',
    'locales/it.json': '{ "hello": "Hello-it" }',
    ...vueApp(
      { page: `<template>{{ $t('hello') }}</template>` },
      `import { createI18n } from 'vue-i18n'
import { createMemoryHistory, createRouter } from 'vue-router'
import de from './locales/de-DE.json'
import fr from './locales/fr.json'
const i18n = createI18n({ locale: 'de-DE', messages: { 'de-DE': de, fr } })
const router = createRouter({ history: createMemoryHistory(), routes: [{ path: '/:any?', component: {} }] })
const titles = []
router.beforeEach((to) => { if (to.query.in) i18n.global.locale = to.query.in })
router.beforeEach((to, from, next) => { if (!to.query.in) titles.push(i18n.global.t('hello')); next() })
router.afterEach((to) => to.query.in && titles.push(i18n.global.t('hello')))
window.setLanguage = (locale) => { i18n.global.locale = locale; return router.push(locale).then(() => router.push('/?in=it')).then(() => titles) }
export const setUp = (app) => app.use(router).use(i18n)`,
    ),
  })
  const { seen } = await visit(await serveFiles(await build(root, ONE_BUILD)), ['fr'])
  expect(seen[1]).toEqual({ page: 'Hello-it', returned: ['Hello-de', 'Hello-fr', 'Hello-it'] })
})

test('while a pack loads, the locale is assigned at once, the last switch wins, and a stopped watcher is silent', async () => {
  const root = makeApp({
    ...CATALOGUES,
    ...vueApp(
      { page: `<template>{{ $t('hello') }}</template>` },
      `import { nextTick, watch } from 'vue'
import { createI18n } from 'vue-i18n'
import en from './locales/en.json'
import de from './locales/de-DE.json'
const i18n = createI18n({ legacy: false, locale: 'en', messages: { en, 'de-DE': de } })
async function choose(next) {
  if (!i18n.global.availableLocales.includes(next)) await import(\`./locales/\${next}.json\`)
  i18n.global.locale.value = next
}
window.setLanguage = async () => {
  const seen = []
  const stop = watch(i18n.global.locale, () => seen.push(isStopped))
  let isStopped = false
  const first = choose('de-DE')
  const assigned = i18n.global.locale.value
  await nextTick()
  stop()
  isStopped = true
  await Promise.all([first, choose('en')])
  await new Promise(setTimeout)
  return [assigned, i18n.global.t('hello'), seen.includes(true)]
}
export const setUp = (app) => app.use(i18n)`,
    ),
  })
  const { seen } = await visit(await serveFiles(await build(root, ONE_BUILD)), ['both'])
  expect(seen[1]).toEqual({ page: 'Hello', returned: ['de-DE', 'Hello', false] })
})

test('an id that lacks its namespace gets that suggested', async () => {
  const root = makeApp({ 'locales/en/common.json': '{ "hello": "Hello" }', 'main.js': `$t('hello')` })
  const { diagnostics } = await check({ root, ...ONE_BUILD })
  expect(diagnostics.find(({ code }) => code === 'unknown-id').fix).toContain('Did you mean "common.hello"?')
})

test.each([['auto'], [['kit.*']], [undefined]])(
  'a package may call $t, with dynamicIds: %j',
  async (dynamicIds) => {
    const ids = dynamicIds ? ['close', 'own'] : ['own']
    const root = makeApp({
      'locales/en.json': '{ "hello": "Hello", "kit": { "close": "Close" } }',
      'locales/de.json': '{ "hello": "Hallo", "kit": { "close": "Zu" } }',
      'node_modules/kit/package.json': '{ "name": "kit", "type": "module" }',
      'node_modules/kit/index.js': `export const en = { kit: { own: 'Its own' } }
export const Kit = { render() { return ${JSON.stringify(ids)}.map((id) => this.$t('kit.' + id)).join() } }`,
      ...vueApp(
        {
          page: `<script setup>import { Kit } from 'kit'</script><template>{{ $t('hello') }} <Kit /></template>`,
        },
        `import { createI18n } from 'vue-i18n'
import { en } from 'kit'
import de from './locales/de.json'
export const setUp = (app) => app.use(createI18n({ locale: 'de', fallbackLocale: 'en', messages: { en, de } }))`,
      ),
    })
    expect(await visit(await serveFiles(await build(root, { ...ONE_BUILD, dynamicIds })), [])).toEqual({
      seen: [{ page: dynamicIds ? 'Hallo Zu,Its own' : 'Hallo Its own' }],
      errors: [],
    })
  },
)

test('mistakes in calls warn, also through an exported t, and in v-html text stays text', async () => {
  const root = makeApp({
    ...CATALOGUES,
    'i18n.js': `import { createI18n } from 'vue-i18n'
export const i18n = createI18n({ locale: 'en' })
export const { t } = i18n.global`,
    'App.vue': `<script setup>const name = '<img>', id = ['terms'].join()</script><template>
<p v-html="$t('terms', { link: 1, name })" /><p v-html="$t('pair', [name, 1].slice())" />
<p v-html="$t(id, { link: 2, name })" /><p v-html="$t(name, name)" /></template>`,
    'entry.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import App from './App.vue'
import { i18n, t } from './i18n.js'
export const texts = [t('helo'), t('greet'), t('pair', [1])]
export const greet = (options) => t('greet', { name: '<' }, options)
export const html = await renderToString(createSSRApp(App).use(i18n))`,
  })
  const { dist, diagnostics } = await build(
    root,
    { ...ONE_BUILD, dynamicIds: 'auto' },
    { build: { ssr: 'entry.js' } },
  )
  const { texts, html, greet } = await import(path.join(dist, 'entry.js'))
  expect(texts).toEqual(['helo', 'Hi ', ' before 1'])
  expect(() => greet({ escapeParameter: true })).toThrow('"escapeParameter" is not supported')
  expect(html.match(/(?<=<p>).*?(?=<\/p>)/g)).toEqual([
    'Read 1 by <b>&#60;img&#62;</b>',
    '1 before &#60;img&#62;',
    'Read 2 by <b>&#60;img&#62;</b>',
    '&#60;img&#62;',
  ])
  const inEntry = diagnostics.filter(({ file }) => file?.endsWith('entry.js'))
  expect(inEntry.map(({ code, severity }) => `${severity} ${code}`)).toEqual([
    'warn unknown-id',
    'warn missing-argument',
    'warn missing-argument',
  ])
  expect(inEntry[1].message).toContain('"greet" needs {name},')
})

test('an <i18n-t> without a keypath warns that it has no id', async () => {
  const root = makeApp({
    'locales/en.json': '{ "Up": "Up" }',
    'A.vue': '<template><i18n-t key="Up" /></template>',
  })
  const { diagnostics } = await check({ root, ...ONE_BUILD })
  expect(diagnostics.filter(({ code }) => code === 'unknown-id')).toMatchObject([
    { severity: 'warn', message: 'The id is missing or empty.', fix: expect.stringMatching(/^Correct/) },
  ])
})

test('under webpack, the catalogues may come from require.context', async () => {
  const setUp = `import { createI18n } from 'vue-i18n'
const files = require.context('./locales', true, /\\.json$/)
const messages = Object.fromEntries(files.keys().filter((key) => key[0] == '.').map((key) => [key.slice(2, -5), files(key)]))
const i18n = createI18n({ locale: 'de-DE', messages })
export const setUp = (app) => app.use(i18n)`
  const page = `<template>{{ $t('apples', $i18n.locale.length) }} <i18n-t keypath="pair"><b>a</b><i>b</i></i18n-t></template>`
  const root = makeApp({ ...CATALOGUES, ...vueApp({ page }, setUp), 'package.json': '{}' })
  const html = new WEBPACK.HtmlPlugin({ templateContent: '<meta charset="utf-8"><div id="app"></div>' })
  const { files } = await run(WEBPACK, configOf(root, { plugins: [WEBPACK.fluent(ONE_BUILD), html] }))
  expect(await visit(await serveFiles({ files }), [])).toEqual({
    seen: [{ page: '5 apples-de <i>b</i> before-de <b>a</b>' }],
    errors: [],
  })
  expect(scriptsOf({ files })).not.toContain('Never shown')
})

test('every member of the library is there, and the calls of older versions work', async () => {
  const root = makeApp({
    ...CATALOGUES,
    'entry.js': `import messages from '@intlify/unplugin-vue-i18n/messages'
import * as library from 'vue-i18n'
import destructured from './locales/en.json'
import listed from './locales/en.json'
import asked from './locales/en.json'
const { hello } = destructured
import passed from './locales/en.json'
const greeting = (catalogue) => catalogue.hello
export const read = [hello, Object.keys(listed)[0], 'hello' in asked, greeting(passed)]
export const members = (legacy) => Object.keys(library.createI18n({ legacy }).global)
export const exported = Object.keys(library)
export function older(count) {
  const { global: i18n } = library.createI18n({ locale: 'en', messages })
  const eager = import.meta.glob('/locales/*.json', { eager: true, import: 'default' })
  return [i18n.tc('apples', count), i18n.tc('apples'), i18n.tc('cars', count, { owner: 'A' }), useI18n().t('hello'),
    i18n.availableLocales, i18n.locale, eager]
}`,
  })
  const { dist, manifest } = await build(root, { compat: 'vue-i18n' }, { build: { ssr: 'entry.js' } })
  const ours = await import(path.join(dist, manifest.locales['de-DE'].entries['entry.js']))
  const real = await import('vue-i18n')
  expect(ours.exported).toEqual(expect.arrayContaining(Object.keys(real)))
  for (const legacy of [false, true]) {
    const names = Object.keys(real.createI18n({ legacy }).global).filter((name) => name[0] !== '_')
    expect(ours.members(legacy)).toEqual(expect.arrayContaining(names))
  }
  expect(ours.read).toEqual(['Hello', 'language', true, 'Hello'])
  const files = { '/locales/de-DE.json': { __locale: 'de-DE' }, '/locales/en.json': { __locale: 'en' } }
  expect(ours.older(3)).toEqual([
    '3 apples-de',
    'one-de',
    'A: 3 cars-de',
    'Hello-de',
    ['de-DE', 'en'],
    'de-DE',
    files,
  ])
})

describe('what a build cannot do stops it', () => {
  const USE = `import { createI18n, useI18n } from 'vue-i18n'\nconst i18n = createI18n()\n`
  const REFUSED = {
    'tm.js': [`const { tm } = useI18n()`, /"tm" cannot work/],
    'rt.js': [`i18n.global.rt('a')`, /"rt" cannot work/],
    'post.js': [`createI18n({ postTranslation: (text) => text })`, /"postTranslation" cannot work/],
    'escape.js': [`createI18n({ escapeParameter: true })`, /"escapeParameter" cannot work/],
    'escape-call.js': [
      `i18n.global.t('hello', {}, { escapeParameter: true })`,
      /"escapeParameter" cannot work/,
    ],
    'fallback.js': [`createI18n({ fallbackLocale: { fr: ['de-DE'] } })`, /fallbacks: \{"fr":\["de-DE"\]\}/],
    'inline.js': [`createI18n({ messages: { en: { hello: 'Mine' } } })`, /"messages" gets here/],
    'local.js': [`useI18n({ messages: window.own })`, /"messages" gets here/],
    'server.js': [
      `import('./locales/en.json')
      window.load = async (l) => { const text = await fetch('/' + l); i18n.global.setLocaleMessage(l, await text.json()) }`,
      /"setLocaleMessage" gets here/,
    ],
    'client.js': [
      `import { load } from './api.js'\nload().then(({ data }) => i18n.global.mergeLocaleMessage('en', data))`,
      /"mergeLocaleMessage" gets here/,
    ],
    'first.js': [
      `const messages = await (await fetch('/all')).json()\ncreateI18n({ messages })`,
      /"messages" gets here/,
    ],
    'group.js': [`Object.keys(i18n.global.messages.value.en.menu)`, /looks into a catalogue.*List the ids/],
    'message.js': [`i18n.global.messages.en.hello`, /looks into a catalogue.*List the ids/],
    'Group.vue': [`<template>{{ $i18n.getLocaleMessage($i18n.locale)?.menu }}</template>`, /List the ids/],
    'has-own.js': [
      `const files = import.meta.glob('./locales/*.json', { eager: true })
      const of = (locale) => files['./locales/' + locale + '.json'].default
      window.has = (id) => Object.hasOwn(of('en'), id)`,
      /looks into a catalogue.*te\(id\)/,
    ],
    'in.js': [
      `const [first] = Object.values(import.meta.glob('./locales/*.json', { eager: true }))
      window.has = (id) => id in first.default`,
      /looks into a catalogue.*te\(id\)/,
    ],
    'set.js': [
      `const files = import.meta.glob('./locales/*.json', { eager: true })
      const idsOf = (file) => new Set(Object.keys(files[file].default))
      window.has = (id) => idsOf('./locales/en.json').has(id)`,
      /looks into a catalogue.*te\(id\)/,
    ],
    'Taken.vue': [
      `<script setup>const { messages, locale } = useI18n()</script><template>{{ messages[locale].menu }}</template>`,
      /List the ids/,
    ],
    'te-other.js': [
      `window.has = (l) => i18n.global.te('hello', l ?? i18n.global.locale.value)`,
      /te\(\) cannot ask/,
    ],
    'te.js': [`i18n.global.te('hello', 'fr')`, /te\(\) cannot ask/],
    'locale.js': [`i18n.global.t(window.id, {}, { locale: window.locale })`, /needs a literal id/],
    'Tm.vue': [`<template>{{ $tm('steps') }}</template>`, /"\$tm" cannot work/],
    'Locale.vue': [
      `<template><i18n-t keypath="hello" :locale="a" /></template>`,
      /must be known at build time/,
    ],
    'Global.vue': [`<template>a</template><i18n global>{}</i18n>`, /cannot be global/],
    'Broken.vue': [`<template>a</template><i18n>{ "en": </i18n>`, /./],
    'Own.vue': [`<script>export default { i18n: { messages: {} } }</script>`, /"messages" gets here/],
  } as const

  test('each, at its place', async () => {
    const files = Object.entries(REFUSED).map(([name, [code]]) => [
      name,
      name.endsWith('.js') ? USE + code : code,
    ])
    const entry = [...files, ['fine.js']].map(([name]) => `import './${name}'`).join('\n')
    const root = makeApp({
      ...CATALOGUES,
      'locales/en.json': JSON.stringify({ hello: 'Hello', fr: 'French', menu: { home: 'Home' } }),
      'locales/fr.json': '{}',
      'api.js': `export const load = () => axios.get('/en')`,
      // Only the locale comes from the server here.
      'fine.js': `${USE}import en from './locales/en.json'
const all = { en }, { language } = await (await fetch('/user')).json()
i18n.global.setLocaleMessage(language, all[language])
i18n.global.te('hello', i18n.global.locale.value)
const { locale, te } = useI18n()
te('hello', unref(locale))
const eager = createI18n({ messages: import.meta.glob('./locales/*.json', { eager: true }) })
const lazy = { loaders: import.meta.glob('./locales/*.json') }
window.isLoaded = (name) => name in eager.global.messages.value || name in lazy.loaders || i18n.global.messages.value.fr
window.ofPackage = i18n.global.getLocaleMessage('en').datePicker
window.ofChat = (messages, at) => messages[at].menu
const files = import.meta.glob('./locales/*.json', { eager: true }), tree = { en: {} }
for (const file in files) if (file in files && !(file in tree[file.slice(10, 12)])) tree.en[file] = files[file]`,
      ...Object.fromEntries(files),
      'entry.js': entry,
    })
    const { found } = await failedBuild(root, ONE_BUILD, { build: { ssr: 'entry.js' } })
    const errors = found.filter(({ severity }) => severity === 'error')
    const expected = Object.entries(REFUSED).map(([name, [, pattern]]) => [
      name,
      expect.stringMatching(pattern),
    ])
    expect(
      Object.fromEntries(errors.map(({ file, message, fix }) => [path.basename(file), `${message} ${fix}`])),
    ).toEqual(Object.fromEntries(expected))
  })

  test('@nuxtjs/i18n', async () => {
    const root = makeApp({ ...CATALOGUES, 'package.json': '{ "dependencies": { "@nuxtjs/i18n": "*" } }' })
    expect((await failedBuild(root, ONE_BUILD)).message).toMatch(/@nuxtjs\/i18n needs the real vue-i18n/)
  })
})

test('a call gets just its proved ids', async () => {
  const App = `<script setup>const ids = ['save', 'steps[0]']</script>
<template><p v-for="id in ids">{{ $t(id) }}</p></template>`
  const root = makeApp({
    ...vueApp({ App }),
    'locales/en.json': JSON.stringify({ save: 'Save it', steps: ['First step'], spare: 'Never shown' }),
  })
  const built = await build(root, { compat: 'vue-i18n', locale: 'en' })
  expect((await visit(await serveFiles(built), [])).seen).toEqual([
    { App: '<p>Save it</p><p>First step</p>' },
  ])
  expect(scriptsOf(built)).not.toContain('Never shown')
  expect(built.diagnostics).toEqual([])
})

test('the shim and the code that switches are one chunk, with one copy of each helper', async () => {
  const root = makeApp({
    'locales/en.json': '{ "hello": "Hello, {name}" }',
    'locales/de.json': '{ "hello": "Hallo, {name}" }',
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': `import { i18n } from './i18n.js'
window.app = [i18n, () => import('./with-library.js'), () => import('./with-call.js')]`,
    'i18n.js': `import { createI18n } from 'vue-i18n'\nexport const i18n = createI18n({ legacy: false })`,
    'with-library.js': `import { useI18n } from 'vue-i18n'\nexport default () => [useI18n().locale, $t('hello', { name: 1 })]`,
    'with-call.js': `export default (name) => $t('hello', { name })`,
  })
  // A large app's shared chunks import each other, which keeps Rolldown from merging them into the entry.
  const rollupOptions = { experimental: { chunkOptimization: false } }
  const { files } = await build(root, ONE_BUILD, { build: { rollupOptions } })
  const chunksWith = (text) =>
    Object.keys(files).filter((name) => !name.includes('/de-') && files[name].includes(text))
  const [shim] = chunksWith('setMissingHandler')
  expect(chunksWith('__fluentPacks')).toEqual([shim])
  expect(Object.values(files).join()).not.toContain('__fluent_anchor')
  // Only the helper `display` indents JSON.
  const scripts = chunksWith('').map((name) => files[name])
  expect(scripts.join().match(/JSON\.stringify\(\w+,null,2\)/g)).toHaveLength(1)
})

test('a script that does not use the library gets none of its shim', async () => {
  const root = makeApp({
    'locales/en.json': '{ "hello": "Hello" }',
    'main.js': `import { switchLocale, t } from 'fluent-inline'\nwindow.app = [switchLocale, () => t('hello')]`,
  })
  const input = path.join(root, 'main.js')
  const scripts = scriptsOf(await build(root, ONE_BUILD, { build: { rollupOptions: { input } } }))
  expect(scripts).toContain('Hello')
  expect(scripts).not.toContain('setMissingHandler')
})
