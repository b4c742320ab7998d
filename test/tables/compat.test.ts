// What real apps do with fluent-vue and @fluent/react, beyond calling them.
import react from '@vitejs/plugin-react'
import { describe, expect, test } from 'vitest'
import { scriptsOf, vueApp } from '../calls/support/pages.ts'
import { check } from '../support/check.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { buildModules } from '../support/vite.ts'

const catalogue = (tag) => `hello = Hello-${tag}
other = Other-${tag}
pick = Pick-${tag} <input>one</input> <icon>gone</icon> here
terms = Read-${tag} <a href="/terms">this</a>
`
const LOCALES = Object.fromEntries(['en', 'de', 'fr'].map((tag) => [`locales/${tag}.ftl`, catalogue(tag)]))
const L10N = `import { ReactLocalization } from '@fluent/react'\nexport const l10n = new ReactLocalization([])`
const POOL = `export const read = (pool, i) => pool.getString(i) + pool.getString('other')`
const HELPERS = `export const has = (x, id) => x.getBundle(id) !== null
export const change = (x, list) => { x.bundles.value = list }`
const QUIET = { diagnostics: { 'unused-message': 'off' } }

async function reactApp(files) {
  const built = await buildModules(
    { ...LOCALES, 'l10n.js': L10N, 'entry.js': `export * from './app.jsx'`, ...files },
    { compat: '@fluent/react', locale: 'de' },
    { plugins: [react()] },
  )
  return { ...built, app: await built.load('de') }
}

describe('getString on an object of unknown origin', () => {
  test('brings nothing, and a helper that is given l10n gets the ids that it asks for', async () => {
    const built = await reactApp({
      'pool.js': POOL,
      'helpers.js': `const inner = (x) => x && x.getString('hello')\nexport const outer = (y) => inner(y)`,
      'app.jsx': `import { l10n } from './l10n.js'
import { outer } from './helpers.js'
import { read } from './pool.js'
export const texts = [outer(l10n), read({ getString: String }, 1)]`,
    })
    expect(built.app.texts).toEqual(['Hello-de', '1other'])
    expect(scriptsOf(built)).not.toContain('Other-de')
    expect(built.diagnostics).toEqual([])
  })

  test('works with any id, and the warning points to where l10n is passed on', async () => {
    const built = await reactApp({
      'pool.js': POOL,
      'helpers.js': `export const label = (x, id) => x.getString(id)
export const element = (x, source) => x.getElement(source, 'hello')`,
      'app.jsx': `import { l10n } from './l10n.js'
import { element, label } from './helpers.js'
export { read } from './pool.js'
export const texts = [label(l10n, 'other'), element(l10n, <p />).props.children]`,
    })
    expect(built.app.texts).toEqual(['Other-de', 'Hello-de'])
    expect(built.diagnostics).toMatchObject([
      {
        code: 'whole-catalogue',
        file: expect.stringMatching(/app\.jsx$/),
        message: expect.not.stringContaining('pool'),
      },
    ])
  })

  test.each([
    [
      'a function with two returns',
      `function pick(x) { if (x) return l10n; return null }\nconst held = pick(1)`,
    ],
    ['an object that holds getString', `const held = [{ getString: l10n.getString.bind(l10n) }][0]`],
  ])('works where l10n came through %s', async (_, code) => {
    allowDiagnostics('whole-catalogue')
    const { app } = await reactApp({
      'pool.js': POOL,
      'app.jsx': `import { l10n } from './l10n.js'\nimport { read } from './pool.js'\n${code}\nexport const text = read(held, 'hello')`,
    })
    expect(app.text).toBe('Hello-deOther-de')
  })
})

test('@fluent/react: members answer truthfully, and text in a void tag stays', async () => {
  const built = await reactApp({
    'locale.js': `export const localeOf = (x) => { for (const bundle of x.bundles) return bundle.locales[0] }
export const firstOf = ({ bundles }) => [...bundles][0]`,
    'app.jsx': `import { renderToStaticMarkup } from 'react-dom/server'
import { Localized, useLocalization } from '@fluent/react'
import { firstOf, localeOf } from './locale.js'
function Page() {
  const { l10n } = useLocalization()
  if (!l10n.parseMarkup || !l10n.reportError || l10n.areBundlesEmpty()) return 'spinner'
  const { bundles } = l10n
  return <>{[localeOf(l10n), firstOf(l10n).locales, [...l10n.bundles][0].locales[0], [...bundles].length].join(' ')}
    <Localized id="pick" elems={{ input: <input />, icon: <img /> }}><p /></Localized></>
}
export const html = renderToStaticMarkup(<Page />)`,
  })
  expect(built.app.html).toBe('de de,en de 1<p>Pick-de <input/>one <img/> here</p>')
  expect(scriptsOf(built)).not.toContain('Other-de')
})

test('fluent-vue: bundles tell the locale, and a block overrides only the catalogue of its own locale', async () => {
  const blocks = (...tags) =>
    `<template>{{ $t('hello') }} {{ $t('own') }}</template>` +
    tags
      .map((tag) => `\n<fluent locale="${tag}">\nhello = Block-${tag}\nown = Own-${tag}\n</fluent>`)
      .join('')
  const cases = {
    locale: `<script setup>
import { useFluent } from 'fluent-vue'
import { i18n } from './i18n.js'
const fluent = useFluent()
const localeOf = (x) => [...x.bundles][0].locales[0]
</script>
<template>{{ [...fluent.bundles.value][0].locales[0] }} {{ localeOf(i18n) }}</template>`,
    first: blocks('de', 'en'),
    absent: blocks('en'),
  }
  const i18n = `import { createFluentVue } from 'fluent-vue'\nexport const i18n = createFluentVue({ bundles: [] })`
  allowDiagnostics('missing-translation')
  const { load } = await buildModules(
    { ...LOCALES, ...vueApp(cases), 'i18n.js': i18n },
    { compat: 'fluent-vue' },
  )
  const html = await (await load('de')).render()
  expect([...html.matchAll(/">(.*?)<\/section>/g)].map(([, text]) => text)).toEqual([
    'de de',
    'Block-de Own-de',
    'Hello-de Own-en',
  ])
})

test.each([
  [
    '@fluent/react',
    `import { useLocalization } from '@fluent/react'
import { has } from './helpers.js'; const { l10n } = useLocalization()
has(l10n, 'hello')
export const names = () => [...l10n.bundles].map((each) => each.locales + each.getMessage('hello').value)
export const lost = (ref) => [...ref.current.bundles].map((each) => each.getMessage('hello'))`,
    [3, 4, 5],
  ],
  [
    'fluent-vue',
    `import { useFluent } from 'fluent-vue'
import { change } from './helpers.js'; const fluent = useFluent()
change(fluent, [])
fluent.getMessage(fluent.getBundle('hello'), 'hello')
fluent.formatPattern()
fluent.options.warnMissing('hello')`,
    [3, 4, 4, 5, 6],
  ],
])('%s: any other use of bundles stops the build, and names { locale }', async (compat, code, lines) => {
  const { diagnostics } = await check({
    root: makeProject({ ...LOCALES, 'app.js': code, 'helpers.js': HELPERS }),
    compat,
    ...QUIET,
  })
  expect(diagnostics).toMatchObject(
    lines.map((line) => ({
      code: 'run-time-bundles',
      line,
      fix: expect.stringContaining(`{ locale: 'de' }`),
    })),
  )
})

test('fluent-vue: check lists a message that a later block overrides, and fluent-vue would not', async () => {
  const root = makeProject({
    ...LOCALES,
    'App.vue': `<template>{{ $t('hello') }} {{ $t('other') }}</template>
<fluent locale="en">\nhello = Hi\n</fluent>
<fluent locale="de fr">\nhello = Hey\nother = Other-de\n</fluent>`,
  })
  const { diagnostics } = await check({ root, compat: 'fluent-vue', ...QUIET })
  expect(diagnostics).toMatchObject([
    {
      code: 'shadowed-block',
      line: 6,
      message: expect.stringContaining('"hello" is shown from this block in de, fr.'),
    },
    {
      code: 'shadowed-block',
      line: 7,
      message: expect.stringContaining('"other" is shown from this block in fr.'),
    },
  ])
})

test('a link in a string of HTML gives one warning, at the call', async () => {
  const root = makeProject({
    ...LOCALES,
    'locales/fr.ftl': catalogue('fr').replace('Hello-fr', '<div>Hello</div>'),
    'App.vue': `<template>\n<p v-html="t('terms')" />\n<p v-html="t('hello')" /></template>`,
  })
  const { diagnostics } = await check({ root, ...QUIET })
  expect(diagnostics).toMatchObject([
    {
      code: 'unknown-tag',
      file: expect.stringMatching(/App\.vue$/),
      line: 2,
      fix: expect.stringContaining('<Localized id="terms">'),
    },
    { code: 'unknown-tag', file: expect.stringMatching(/fr\.ftl$/) },
  ])
})

describe('the option wrappers', () => {
  const wrappers = { 'l10n.getFragment': 0, log: 1 }
  const code = `app.l10n.getFragment(a ? 'hello' : 'helo'); other.getFragment('no'); log('error', 'pick'); log('error', id)`

  test('checks the ids in their calls, and counts those as used', async () => {
    const { diagnostics } = await check({ root: makeProject({ ...LOCALES, 'app.js': code }), wrappers })
    expect(diagnostics.map(({ code, message }) => `${code} ${/"\w+"/.exec(message)}`)).toEqual([
      'unknown-id "helo"',
      'unused-message "other"',
      'unused-message "terms"',
    ])
  })

  test('narrows no table, and keeps their ids in one that is narrowed', async () => {
    allowDiagnostics('whole-catalogue')
    const files = {
      ...LOCALES,
      'entry.js': `import { say } from './say.js'\nexport const texts = [say('hello'), say(String('other'))]`,
      'say.js': `export const say = (id) => t(id)`,
    }
    const textsWith = async (options) =>
      (await (await buildModules(files, { locale: 'de', wrappers: ['say'], ...options })).load('de')).texts
    expect(await textsWith({})).toEqual(['Hello-de', 'Other-de'])
    expect(await textsWith({ dynamicIds: ['pick'] })).toEqual(['Hello-de', 'other'])
  })
})
