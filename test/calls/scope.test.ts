// Which locale and which messages a call gets, and what ships for it.
import { describe, expect, test } from 'vitest'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { build, buildModules, MOUNT, PAGE } from '../support/vite.ts'
import { renderHtml, scriptsOf, vueApp } from './support/pages.ts'

// The translations here leave out the messages that a case does not need.
allowDiagnostics('missing-translation')

const catalogue = (locale) => `-brand = Acme ${locale}
hello = Hello ${locale}
count = { $n } ${locale}
state-on = On ${locale}
state-off = Off ${locale}
marked = Marked ${locale}
listed-a = Listed ${locale}
unused = Unused ${locale}
field =
    .label = Label ${locale}
    .hint = Hint ${locale}
odd = "</title>&amp;</script> ${locale}
`
const LOCALES = Object.fromEntries(
  ['en', 'de', 'fr'].map((locale) => [`locales/${locale}.ftl`, catalogue(locale)]),
)
const MODES = [{}, { locale: 'de' }]
const placesOf = (diagnostics) =>
  diagnostics.map(({ code, file, line }) => `${code} ${file.split('/').at(-1)}:${line}`).sort()

test.each(MODES)('translate, lang and <fluent> blocks, with %j', async (mode) => {
  const cases = {
    translate: `<template><div translate="no" :title="t('a')"><p>{{ t('b') }}</p>
      <p translate="yes">{{ t('hello') }}<i translate="no">{{ t('c') }}</i></p><p translate>{{ t('hello') }}</p></div></template>`,
    siblings: `<template><input translate="no" lang="fr">{{ t('hello') }}<p translate="no" />{{ t('hello') }}</template>`,
    'own t': `<script setup>const t = (id) => 'local ' + id</script><template><p translate="no">{{ t('a') }}</p></template>`,
    lang: `<script setup>const on = 'on'</script><template><p lang="fr" :title="t('hello')">{{ t('count', { n: 1.5 + 0 }) }} {{ t('state-' + on) }}
      <i lang="EN">{{ t('hello') }}</i></p><p lang="tlh">{{ t('hello') }} {{ t('count', { n: 1 + 1 }, { locale: 'fr', isolate: true }) }}</p></template>`,
    block: `<script setup>import { t } from 'fluent-inline'\nconst text = t('own')</script>
<template>{{ t('hello') }}, {{ text }}, {{ t('only-en') }}, {{ t('marked') }}</template>
<fluent locale="en">
  hello = Block en
  own = Own { -brand }
  only-en = Only
</fluent>
<fluent locale="de" src="./block.de.ftl" />`,
    'other block': `<fluent locale="en de">own = Other { -brand }</fluent><template>{{ t('own') }}, {{ t('hello') }}</template>`,
  }
  const setUp = `export const setUp = (app) => Object.assign(app.config.globalProperties, { t: (id) => 'app ' + id }) && app`
  const files = {
    ...vueApp(cases, setUp),
    ...LOCALES,
    'block.de.ftl': 'hello = Block de\nown = Eigen { -brand }',
  }
  const { load, diagnostics } = await buildModules(files, { ...mode, useIsolating: false })
  expect(await renderHtml(await (await load('de')).render())).toEqual({
    translate:
      '<div title="app a" translate="no"><p>app b</p><p translate="yes">Hello de<i translate="no">app c</i></p><p translate="">Hello de</p></div>',
    siblings: '<input lang="fr" translate="no"></input>Hello de<p translate="no"></p>Hello de',
    'own t': '<p translate="no">local a</p>',
    lang: '<p lang="fr" title="Hello fr">1,5 fr On fr <i lang="EN">Hello en</i></p><p lang="tlh">Hello de \u20682\u2069 fr</p>',
    block: 'Block de, Eigen Acme de, Only, Marked de',
    'other block': 'Other Acme de, Hello de',
  })
  expect(placesOf(diagnostics.filter(({ code }) => code !== 'missing-translation'))).toEqual(
    [1, 1, 2].map((line) => `translate-no-unbound Case0.vue:${line}`),
  )
})

describe.each(MODES)('what ships, with %j', (mode) => {
  test('a constant message is static text, as if it were typed in', async () => {
    const codeOf = async (text, title) => {
      const App =
        `<template><div><h1 ${title}>\n${text}\n</h1>${`<p class="a" ${title}>${text}</p>`.repeat(6)}</div></template>`.replaceAll(
          /\n(Hello de)\n/g,
          '$1',
        )
      const root = makeProject({ ...LOCALES, 'index.html': PAGE, 'main.js': MOUNT, 'App.vue': App })
      const { files } = await build(
        root,
        { locales: ['en', 'de'], ...mode },
        { build: { rolldownOptions: { external: ['vue'] } } },
      )
      return Object.values(files).filter((code) => code.includes('Hello de'))
    }
    const typed = await codeOf('Hello de', 'title="Label de"')
    expect(typed[0]).toContain('<p class="a" title="Label de">Hello de</p>')
    expect(await codeOf(`{{ t('hello') }}`, `:title="ta('field').label"`)).toEqual(typed)
  })

  test('a table holds the ids that can match, in the chunk that needs it', async () => {
    const built = await buildModules(
      {
        ...LOCALES,
        'entry.js': `import { msg, t as translate, ta, hasMessage } from 'fluent-inline'
export { t as passed } from 'fluent-inline'
export const ids = [msg('marked')], any = (id) => translate(id), label = ta('field').label, known = hasMessage('unused')
export const lazy = () => import('./lazy.js')`,
        'lazy.js': 'export const state = (name) => t(`state-${name}`)',
      },
      { ...mode, dynamicIds: ['listed-*'] },
    )
    const { ids, any, passed, lazy, label, known } = await built.load('de')
    expect([...ids, 'listed-a', 'hello', 'constructor', undefined].map(any)).toEqual([
      'Marked de',
      'Listed de',
      'hello',
      'constructor',
      undefined,
    ])
    expect([passed('marked'), (await lazy()).state('off'), label, known]).toEqual([
      'Marked de',
      'Off de',
      'Label de',
      true,
    ])
    expect(built.diagnostics).toEqual([])
    expect(scriptsOf(built)).not.toMatch(/Unused|Hint|Hello/)
    expect(Object.keys(built.files).filter((name) => built.files[name].includes('Off de'))).toEqual([
      expect.stringContaining('lazy'),
    ])
  })

  test('an id that nothing narrows gets the whole catalogue and a warning', async () => {
    const { load, diagnostics } = await buildModules(
      { ...LOCALES, 'entry.js': 'export const any = (id, args) => t(id, args)' },
      mode,
    )
    const { any } = await load('de')
    expect([any('unused'), any('field.hint'), any('count', { n: 1.5 }), any('-brand')]).toEqual([
      'Unused de',
      'Hint de',
      '\u20681,5\u2069 de',
      '-brand',
    ])
    expect(diagnostics).toMatchObject([
      { code: 'whole-catalogue', message: expect.stringMatching(/all 10 messages.* kB/) },
    ])
  })

  test('a page has its messages as text, in attributes and in JSON', async () => {
    const html = `<!doctype html><html><head><title>{{ t('odd') }}</title><meta name="description" content="{{ t('odd') }}">
<script type="application/ld+json">{"name":"{{ t('odd') }}"}</script></head><body>{{ t('count', { n: 1.5 }) }} {{ other('x') }}</body></html>`
    const { files } = await build(makeProject({ ...LOCALES, 'index.html': html }), {
      ...mode,
      useIsolating: false,
    })
    const page = files['de/index.html'] ?? files['index.html']
    const escaped = '&quot;&lt;/title&gt;&amp;amp;&lt;/script&gt; de'
    expect(page).toContain(`<title>${escaped}</title><meta name="description" content="${escaped}">`)
    expect(JSON.parse(/json">(.*?)<\/script>/.exec(page)[1])).toEqual({ name: '"</title>&amp;</script> de' })
    expect(page).toContain(`1,5 de {{ other('x') }}`)
  })
})

test('in a dependency only an import is ours, and `names` renames the rest', async () => {
  const { load } = await buildModules(
    {
      ...LOCALES,
      'entry.js': `export { text } from 'ours'\nexport { other } from 'theirs'\nglobalThis.t = (id) => 'global ' + id\nexport const own = [__('hello'), t('hello')]`,
      'node_modules/ours/index.js': `import { t } from 'fluent-inline'\nexport const text = t('hello')`,
      'node_modules/theirs/index.js': `export const other = typeof __ === 'function' ? __('hello') : 'left alone'`,
    },
    { names: { t: ['__'] } },
    { ssr: { noExternal: true } },
  )
  expect({ ...(await load('de')) }).toEqual({
    text: 'Hello de',
    other: 'left alone',
    own: ['Hello de', 'global hello'],
  })
  delete globalThis.t
})

test.each(MODES)('other names for this, and scoped styles on markup, with %j', async (mode) => {
  const cases = {
    aliases: `<script>export default {
  data: (vm) => ({ a: vm.$t('hello') }),
  computed: {
    b: (vm) => vm.$t('state-on'),
    c() { const self = this; return [1].map(function () { return self.$t('state-off') }).join() },
    d() { const { $t, $t: say, a } = this; return $t('count', { n: a.length }) + say('marked') },
  },
  methods: { e: (other) => other.$t('mine') },
}</script><template>{{ a }} {{ b }} {{ c }} {{ d }} {{ e({ $t: String }) }}</template>`,
    scoped: `<script setup>import { Localized } from 'fluent-inline/vue'</script>
<template><p><Localized id="bold" /></p></template><fluent locale="en">bold = a <b>b</b></fluent><style scoped>b { color: red }</style>`,
  }
  const { load, diagnostics } = await buildModules(
    { ...vueApp(cases), ...LOCALES },
    { ...mode, useIsolating: false },
  )
  const pages = await (await load('de')).render()
  expect((await renderHtml(pages)).aliases).toBe('Hello de On de Off de 8 deMarked de mine')
  expect(JSON.stringify(pages)).toMatch(/<p (data-v-\w+)>.*<b \1>b<\/b>/)
  expect(diagnostics.filter(({ code }) => code !== 'missing-translation')).toEqual([])
})

test('a pattern in dynamicIds that matches nothing warns, once', async () => {
  const files = { ...LOCALES, 'entry.js': 'export default (a, b) => t(a) + t(b)' }
  const { diagnostics } = await buildModules(files, { dynamicIds: ['listed-*', 'lsted-*'] })
  expect(diagnostics).toMatchObject([
    { code: 'unmatched-pattern', message: expect.stringContaining('"lsted-*"') },
  ])
})

test("the site's values work through an import that a later plugin adds", async () => {
  const transform = (code, id) =>
    id.endsWith('entry.js') ? `import { locale } from 'fluent-inline'\n${code}` : null
  const plugins = [{ name: 'auto-import', enforce: 'post', transform }]
  const { load } = await buildModules({ ...LOCALES, 'entry.js': 'export default locale' }, {}, { plugins })
  expect((await load('de')).default).toBe('de')
})
