import path from 'node:path'
import { decodeHTML } from 'entities'
import { parseFragment } from 'parse5'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { describe, expect, test } from 'vitest'
import { messagesOf, textIdsOf } from '../../src/messages/compiler/ids.ts'
import { patternOf } from '../../src/messages/catalog/entries.ts'
import { Localized } from '../../src/browser/components/react.ts'
import { emitFunction } from '../../src/messages/compiler/emit.ts'
import { evaluate, openProject } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, buildModules } from '../support/vite.ts'
import { open, renderHtml, scriptsOf, sectionsOf, serveDev, vueApp } from './support/pages.ts'

const en = `
terms = Read the <link>terms</link>, <b>{ $name }</b>
nested = <link>a <em>b <code>c</code></em></link><br>d<br/><icon/>&amp; &lt;b&gt;&nbsp;1 < 2
select = { $n ->
    [one] <b>One</b> <link>file</link>
   *[other] <i>{ $n }</i> files
  }
across = { $n ->
    [one] <b>One
   *[other] Just <b>{ $n }
  } left</b>
named = <a data-l10n-name="help" href="https://evil.example">Help</a> <span data-l10n-name="note">note</span>
hostile = <b onclick="alert(1)" style="x" title="{ $name }">b</b><img src=x onerror=alert(1)><script>alert(1)</script>{ $name }
broken = <b>open <i>both</b> </u>end
note-a = <b>A<!-- <i>{ 1 } --></b>
field =
    .hint = <b>{ $name }</b>
`
const NAME = '<u>"&amp;'
const SHOWN = '&lt;u>"&amp;amp;'
const LINK = '<template #link><a href="/terms" /></template>'
const component = (html, script = '') => `<script setup>
import { h, ref } from 'vue'
import { Localized } from 'fluent-inline/vue'
const name = ${JSON.stringify(NAME)}, n = ref(1), kind = 'a'
${script}
</script><template>${html}</template>`

/** Each case, and what it shows. */
const CASES = {
  slot: [
    component(`<Localized id="terms" :args="{ name }">${LINK}</Localized>`),
    `Read the <a href="/terms">terms</a>, <b>${SHOWN}</b>`,
  ],
  'slot props': [
    component(
      `<Localized id="nested"><template #link="{ text, children }"><a :title="text"><component :is="children" /></a></template><template #icon><img alt="i"></template></Localized>`,
    ),
    '<a title="a b c">a <em>b <code>c</code></em></a><br></br>d<br></br><img alt="i"></img>&amp; &lt;b>\u00A01 &lt; 2',
  ],
  'component in a slot': [
    component(
      `<localized id="terms" :args="{ name: 1 }"><template #link><Link to="x" /></template><template #b><strong /></template></localized>`,
      `const Link = (props, { slots }) => h('a', { href: props.to }, slots.default())\nLink.props = ['to']`,
    ),
    'Read the <a href="x">terms</a>, <strong>1</strong>',
  ],
  select: [
    component(
      `<Localized id="select" :args="{ n }">${LINK}</Localized>|<Localized id="across" :args="{ n }" /><button @click="n++" />`,
    ),
    '<b>One</b> <a href="/terms">file</a>|<b>One left</b><button></button>',
  ],
  'data-l10n-name': [
    component(`<Localized id="named"><template #help><a href="/help" /></template></Localized>`),
    '<a href="/help">Help</a> <span>note</span>',
  ],
  hostile: [component(`<Localized id="hostile" :args="{ name }" />`), `<b>b</b>alert(1)${SHOWN}`],
  broken: [component(`<Localized id="broken" />`), '<b>open <i>both</i></b> end'],
  'run-time id': [
    component('<Localized :id="`note-${kind}`" /><Localized :id="`note-${name}`" />'),
    `<b>A</b>note-${SHOWN}`,
  ],
  'under another name': [
    `<script>import { Localized as L } from 'fluent-inline/vue'\nexport default { components: { 'rich-text': L } }</script><template><rich-text id="note-a" /></template>`,
    '<b>A</b>',
  ],
  'registered for the app': [`<template><Localized id="note-a" /></template>`, '<b>A</b>'],
  'v-html': [
    component(
      `<p v-html="t('hostile', { name })" /><p v-html="t('field.hint', { name: '<i>' })" /><p v-html="ta('field', { name }).hint" />`,
    ),
    `<p><b>b</b>alert(1)${SHOWN}</p><p><b>&lt;i></b></p><p><b>${SHOWN}</b></p>`,
  ],
  'v-html with more': [
    component(
      `<p v-html="n ? [t('note-a'), t('field.hint', { name })].join('<br>') : ''" /><p v-html="t('note-' + name)" />`,
    ),
    `<p><b>A</b><br></br><b>${SHOWN}</b></p><p>note-${SHOWN}</p>`,
  ],
}
const column = (at) => Object.fromEntries(Object.entries(CASES).map(([name, row]) => [name, row[at]]))
const setUp = `import { Localized } from 'fluent-inline/vue'\nexport const setUp = (app) => app.component('Localized', Localized)`
const files = { ...vueApp(column(0), setUp), 'locales/en.ftl': en, 'locales/de.ftl': en }
const options = { useIsolating: false }

async function expectCases(url) {
  const { page } = await open(url)
  expect(await sectionsOf(page)).toEqual(column(1))
  await page.$eval('button', (button) => button.click())
  expect((await sectionsOf(page)).select).toBe('<i>2</i> files|Just <b>2 left</b><button></button>')
}

describe('markup in Vue', () => {
  test.each(['link', 'separate'])('with the strategy %s', async (strategy) => {
    allowDiagnostics('unknown-proved-id')
    const built = await build(makeProject(files), { ...options, strategy })
    await expectCases(`${await serve(built.dist)}/de/`)
    expect(scriptsOf(built)).not.toMatch(/evil|onerror|onclick/)
    const warnings = built.diagnostics.filter(({ file }) => file.endsWith('de.ftl'))
    expect(warnings.map(({ severity, code, line }) => `${severity} ${code}:${line}`).sort()).toEqual([
      ...Array(2).fill('warn broken-markup:14'),
      ...Array(2).fill('warn unknown-tag:13'),
    ])
  })

  test('in the dev server', async () => expectCases(`${await serveDev(makeProject(files), options)}/de/`))

  test('on the server', async () => {
    allowDiagnostics('broken-markup', 'unknown-tag', 'unknown-proved-id')
    const { load } = await buildModules(files, options)
    expect(await renderHtml(await (await load('de')).render())).toEqual(column(1))
  })
})

test.each([{}, { locale: 'de' }])('markup and calls in JSX, with %j', async (more) => {
  allowDiagnostics('broken-markup')
  const jsx = `import { renderToStaticMarkup } from 'react-dom/server'
import { t } from 'fluent-inline'
import { Localized } from 'fluent-inline/react'
const name: string = '<u>'
export const html = [
  <Localized id="terms" args={{ name }} elems={{ link: <a href="/terms" /> }} />,
  <Localized id="nested" elems={{ Link: <a />, icon: <hr /> }} />,
  <Localized id={name ? 'note-a' : 'broken'} />,
  <p title={t('field.hint', { name: 'A' })} dangerouslySetInnerHTML={{ __html: t('field.hint', { name }) }} />,
  <p lang="en">{t('which')}{[String].map((t) => t('own'))}</p>,
  <p>{t('which')}</p>,
].map((element) => renderToStaticMarkup(element))`
  const { load } = await buildModules(
    {
      'entry.js': `export * from './view.tsx'`,
      'view.tsx': jsx,
      'locales/en.ftl': `${en}which = en`,
      'locales/de.ftl': `${en}which = de`,
    },
    { ...options, ...more },
  )
  expect((await load('de')).html).toEqual([
    'Read the <a href="/terms">terms</a>, <b>&lt;u&gt;</b>',
    '<a>a <em>b <code>c</code></em></a><br/>d<br/><hr/>&amp; &lt;b&gt;\u00A01 &lt; 2',
    '<b>A</b>',
    '<p title="&lt;b&gt;A&lt;/b&gt;"><b>&#60;u&#62;</b></p>',
    '<p lang="en">enown</p>',
    '<p>de</p>',
  ])
})

describe.runIf(process.env.FLUENT_CORPORA)('real messages with markup', () => {
  const wordsOf = (node) => node.value ?? node.childNodes?.map(wordsOf).join('') ?? ''
  const helper = (name) => `rt.${name}`
  /** Has every variable. */
  const args = new Proxy(
    {},
    { get: () => 2, getOwnPropertyDescriptor: () => ({ value: 2, configurable: true }) },
  )

  test.each([
    ['profiler', 'en-US', 135],
    ['mozilla-org', 'en', 9469],
  ])('all of %s render the words that an HTML parser finds', async (corpus, sourceLocale, expected) => {
    allowDiagnostics('duplicate-id', 'broken-markup')
    const messages = path.join(process.env.FLUENT_CORPORA, corpus)
    const { catalog, compiler, locales } = await openProject(import.meta.dirname, { messages, sourceLocale })
    const ids = messagesOf(compiler.sourceScope()).flatMap(textIdsOf)
    let count = 0
    for (const locale of locales) {
      const tagged = ids.filter((id) => {
        const [name, attribute] = id.split('.')
        const own = catalog.entries(locale).definitions.get(name)
        return own && JSON.stringify(patternOf(own, attribute) ?? '').includes('<')
      })
      const codeOf = (id, as) =>
        emitFunction(compiler.compile({ kind: 'text', id, as }, locale), 'object', { helper })
      const [plain, markup] = [undefined, 'markup'].map((as) =>
        evaluate(`[${tagged.map((id) => codeOf(id, as))}]`),
      )
      const rendered = markup.map((message) =>
        renderToStaticMarkup(createElement(Localized, { args, message })),
      )
      expect(rendered.map((html) => decodeHTML(html.replace(/<\/?[a-z]+\/?>/g, '')))).toEqual(
        plain.map((message) => wordsOf(parseFragment(message(args)))),
      )
      count += tagged.length
    }
    expect(count).toBe(expected)
  })
})
