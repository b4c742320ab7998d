// What ships for ids that are only known at run time.
import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { describe, expect, test } from 'vitest'
import { configOf, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { scriptsOf, vueApp } from '../calls/support/pages.ts'
import { check } from '../support/check.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { build, buildModules, PAGE } from '../support/vite.ts'

const catalogue = (tag) => `-brand = Acme
apple = Apple-${tag}
banana = Banana-${tag}
branded = Branded-${tag} { -brand }
rich = Rich-${tag} <b>{ $n }</b> &amp; <link>more</link>
field = Field-${tag}
  .title = Title-${tag} { $n }
state-on = On-${tag}
state-off = Off-${tag}
`
const LOCALES = { 'locales/en.ftl': catalogue('en'), 'locales/de.ftl': catalogue('de') }
const MODES = { link: {}, separate: { strategy: 'separate' }, 'one locale': { locale: 'de' } }
const timesIn = (built, words) => words.map((word) => scriptsOf(built).split(word).length - 1)
const filesWith = ({ files }, word) => Object.keys(files).filter((name) => files[name].includes(word))

const component = (template, block) => `<script setup>
import { Localized } from 'fluent-inline/vue'
const id = (value) => value
</script>
<template>${template}</template>
${block ? ['en', 'de'].map((tag) => `<fluent locale="${tag}">\n${block.replaceAll('%', tag)}\n</fluent>`).join('\n') : ''}`

describe.each(Object.entries(MODES))('%s', (_, mode) => {
  test('each message ships once, whatever reads it, and one warning names the places', async () => {
    const link = '<template #link><a /></template>'
    const cases = {
      first: component(`{{ $t(id('own')) }} {{ $t(id('apple')) }} {{ $t('own') }}`, 'own = First-%'),
      second: component(`{{ $t(id('apple')) }} {{ $t(id('own')) }}`, 'apple = Second-%'),
      term: component(`{{ $t(id('branded')) }}`, '-brand = Local'),
      inlined: component(`{{ t('own') }} {{ t('banana') }}`, 'own = Third-%'),
      text: component(`{{ t(id('rich'), { n: '<i>' }) }} {{ t('state-' + id('on')) }}`),
      html: component(`<p v-html="t(id('rich'), { n: '<i>' })" />`),
      nodes: component(`<Localized :id="id('rich')" :args="{ n: 1 }">${link}</Localized>`),
      attributes: component(`<p v-bind="ta(id('field'), { n: 2 })">{{ t(id('field.title'), { n: 3 }) }}</p>`),
      literal: component(
        `<p :title="t('apple')">{{ t('field.title', { n: 1.5 }) }} {{ t(id(1) ? 'field.title' : 'apple', { n: id(4) }) }}</p><Localized id="rich" :args="{ n: 5 }">${link}</Localized>`,
      ),
    }
    const built = await buildModules({ ...LOCALES, ...vueApp(cases) }, { ...mode, useIsolating: false })
    const html = (await (await built.load('de')).render()).replace(/<!--.*?-->/g, '')
    expect(
      Object.fromEntries([...html.matchAll(/id="(\w+)">(.*?)<\/section>/g)].map((match) => match.slice(1))),
    ).toEqual({
      first: 'First-de Apple-de First-de',
      second: 'Second-de own',
      term: 'Branded-de Local',
      inlined: 'Third-de Banana-de',
      text: 'Rich-de &lt;b&gt;&lt;i&gt;&lt;/b&gt; &amp;amp; &lt;link&gt;more&lt;/link&gt; On-de',
      html: '<p>Rich-de <b>&#60;i&#62;</b> &#38; more</p>',
      nodes: 'Rich-de <b>1</b> &amp; <a>more</a>',
      attributes: '<p title="Title-de 2">Title-de 3</p>',
      literal: '<p title="Apple-de">Title-de 1,5 Title-de 4</p>Rich-de <b>5</b> &amp; <a>more</a>',
    })
    const words = ['Apple', 'Banana', 'Rich', 'Title', 'On', 'First', 'Second', 'Third'].map(
      (word) => `${word}-de`,
    )
    expect(timesIn(built, words)).toEqual(words.map(() => 1))
    expect(built.diagnostics).toMatchObject([
      {
        code: 'whole-catalogue',
        file: expect.stringMatching(/Case0\.vue$/),
        message: expect.stringMatching(
          /all 8 messages ship \(0\.\d kB, or 0\.\d kB gzipped.*Case1\.vue:5, .* and 2 more/,
        ),
      },
    ])
  })

  test('msg() in a file that is not bundled narrows nothing', async () => {
    const marks = `import { msg, t } from 'fluent-inline'\n`
    const built = await buildModules(
      {
        ...LOCALES,
        'entry.js': `// import './old.js'\nexport const any = (id) => t(id)`,
        'entry.test.js': `${marks}import { any } from './entry.js'\nimport './helper.js'\nany(msg('apple'))`,
        'helper.js': `${marks}export const id = msg('apple')`,
        'old.js': `${marks}export const id = msg('apple')`,
      },
      mode,
    )
    expect((await built.load('de')).any('banana')).toBe('Banana-de')
    expect(built.diagnostics.map(({ code }) => code)).toEqual(['whole-catalogue'])
  })
})

test('patterns that overlap share their messages, with each other and with marked ids', async () => {
  const built = await buildModules(
    {
      ...LOCALES,
      'entry.js': `import { t, ta } from 'fluent-inline'
export const lazy = () => import('./ids.js')
export const texts = (on, state) => [t('state-' + on), t(state + '-on'), ta('state-' + on), t(String('state-off'))]`,
      'ids.js': `import { msg } from 'fluent-inline'\nexport default [msg('state-off'), msg('apple')]`,
    },
    { locale: 'de' },
  )
  expect((await built.load('de')).texts('on', 'state')).toEqual(['On-de', 'On-de', {}, 'Off-de'])
  expect(timesIn(built, ['On-de', 'Off-de', 'Apple-de', 'Banana-de'])).toEqual([1, 1, 1, 0])
  expect(built.diagnostics).toEqual([])
})

const SMALL_APP = {
  ...LOCALES,
  ...vueApp({
    all: component(
      `{{ t(id('apple')) }} {{ t('field.title', { n: id(1.5) }) }} {{ t('own') }} <Localized id="banana" />`,
      'own = Own-%',
    ),
  }),
}
const textOf = (html) => html.replace(/<.*?>/g, '')

test('webpack ships each message once too', async () => {
  allowDiagnostics('whole-catalogue')
  const built = await run(
    WEBPACK,
    configOf(makeProject(SMALL_APP), {
      entry: './entry.js',
      target: 'node',
      externals: { vue: 'vue', 'vue/server-renderer': 'vue/server-renderer' },
      output: { filename: 'main.cjs', library: { type: 'commonjs2' } },
      plugins: [WEBPACK.fluent({ locale: 'de', useIsolating: false })],
    }),
  )
  const { render } = createRequire(import.meta.url)(`${built.dist}/main.cjs`)
  expect(textOf(await render())).toBe('Apple-de Title-de 1,5 Own-de Banana-de')
  expect(built.files['main.cjs'].match(/(Banana|Title|Own)-de/g)).toHaveLength(3)
})

test('in place, calls that read the table follow a switch, and the pack has each message once', async () => {
  allowDiagnostics('whole-catalogue')
  const built = await buildModules(
    {
      ...SMALL_APP,
      'entry.js': `${SMALL_APP['entry.js']}
import { switchLocale } from 'fluent-inline'
render().then(console.log).then(() => switchLocale('de')).then(render).then(console.log)`,
    },
    { locale: 'en', switching: 'in-place', useIsolating: false },
  )
  const printed = execFileSync(process.execPath, [`${built.dist}/entry.js`], { encoding: 'utf8' })
  expect(textOf(printed)).toBe(
    'Apple-en Title-en 1.5 Own-en Banana-en\nApple-de Title-de 1,5 Own-de Banana-de\n',
  )
  expect(timesIn(built, ['Banana-en', 'Banana-de', 'Title-de', 'Own-de'])).toEqual([1, 1, 1, 1])
})

test('a lazy page that needs the whole catalogue does not put it into the first page', async () => {
  allowDiagnostics('whole-catalogue')
  const root = makeProject({
    ...LOCALES,
    'index.html': PAGE,
    'main.js': `console.log(t('apple'), () => import('./admin.js'))`,
    'admin.js': `import './label.js'\nconsole.log(t(location.hash))`,
    'label.js': `console.log(t('banana'))`,
  })
  const built = await build(root, { locale: 'de' })
  expect(filesWith(built, 'Banana-de')).toEqual([expect.stringContaining('admin')])
  expect(timesIn(built, ['Apple-de', 'Banana-de'])).toEqual([2, 1])
})

test('a script beside an app with a page does not narrow, and a page that a glob imports does', async () => {
  allowDiagnostics('unused-message', 'whole-catalogue')
  const marking = (path) =>
    `import { msg } from 'fluent-inline'\nimport { any } from '${path}'\nany(msg('apple'))`
  const app = {
    ...LOCALES,
    'index.html': PAGE,
    'main.js': `export const any = (id) => t(id), pages = import.meta.glob('./pages/*.js')`,
    'scripts/try.js': marking('../main.js'),
  }
  const warns = async (files) =>
    (await check({ root: makeProject(files) })).diagnostics.some(({ code }) => code === 'whole-catalogue')
  expect(await warns(app)).toBe(true)
  expect(await warns({ ...app, 'pages/a.js': marking('../main.js') })).toBe(false)
})
