// Random awkward text, in every position of a template and of a page, comes out as exactly that text.
import fc from 'fast-check'
import { minify } from 'html-minifier-terser'
import { describe, expect, test } from 'vitest'
import { open, scriptsOf } from '../calls/support/pages.ts'
import { PAGE } from '../support/vite.ts'
import { vueProject } from './support/apps.ts'

const PIECES = [
  ...`< > " ' & \` = / \\ $ { } % ; # a b é 😀 \u00A0 \u2028 \t \n \r`.split(' '),
  ...['<b>', '</p>', '</script>', '</textarea>', '<!--', '-->', '&amp;', '&lt', '&#60;', '{{ n }}', '${n}'],
  ...[' ', '  ', ' & ', 'two words', '$&', '%MODE%', '" x="', '=>'],
]
const random = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(''))
const TEXTS = [
  ...['a"><b>x</b>', '<b>x</b>', '&lt;', '', '\na', ' a ', "Geht's?", 'a=b', 'A & B', 'amp;', '%MODE%'],
  ...fc.sample(random, { seed: 36, numRuns: 21 }),
]

const literal = (text) =>
  `{"${text.replace(/["\\\n\r]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`)}"}`
const catalogue = (texts) =>
  texts
    .map(
      (text, at) =>
        `m${at} = ${literal(text)}\n    .title = ${literal(text)}\na${at} = ${literal(text)}{ $n }\n`,
    )
    .join('')

/**
 * Each position is a template for one message. The element with `data-is` has the text: as its content or, where
 * `data-is` names one, in an attribute or a property. It may have more text before and after.
 */
const IN_TEMPLATE = {
  text: (t) => `<p data-is>{{ ${t} }}</p>`,
  'text between texts': [(t) => `<p data-is>&amp;{{ ${t} }}lt;</p>`, '&', 'lt;'],
  'text beside a value': [(t) => `<p data-is>{{ n }}{{ ${t} }}<i /></p>`, 'N'],
  'text in a literal': (t) => `<p data-is><template v-if="n">{{ \`\${${t}}\` }}</template></p>`,
  'v-text': (t) => `<p data-is v-text="${t}" />`,
  branch: (t) => `<p data-is><template v-if="n">{{ ${t} }}</template></p>`,
  choice: (t) => `<p data-is>{{ n ? ${t} : ${t} }}</p>`,
  pre: (t) => `<pre data-is>{{ ${t} }}</pre>`,
  svg: (t) => `<svg><text data-is>{{ ${t} }}</text></svg>`,
  slot: (t) => `<Box data-is>{{ ${t} }}</Box>`,
  prop: (t) => `<Box data-is :label="${t}" />`,
  'element in a slot': (t) => `<Box><p data-is>{{ ${t} }}</p></Box>`,
  'element with an object': (t) => `<p data-is v-bind="{ id: n }">{{ ${t} }}</p>`,
  'dynamic element': (t) => `<component is="p" data-is>{{ ${t} }}</component>`,
  attribute: (t) => `<p data-is="title" :title="${t}" />`,
  'other attribute': (t) => `<p data-is="data-a" :data-a="${t}" />`,
  'unknown attribute': (t) => `<abbr data-is="itemprop" :itemprop="${t}" />`,
  value: (t) => `<textarea data-is=".value" :value="${t}" />`,
  attributes: (_, at) => `<p data-is="title" v-bind="ta('m${at}')" />`,
  argument: [(_, at) => `<p data-is :title="t('a${at}', { n })">{{ t('a${at}', { n }) }}</p>`, '', 'N'],
}
/** Vue turns a long run of constant elements into one string of HTML. */
const IN_STATIC_BLOCK = {
  'static text': (t) => `<p data-is>{{ ${t} }}</p>`,
  'static attribute': (t) => `<p data-is="title" :title="${t}" />`,
}
const IN_PAGE = {
  'page text': [(t) => `<p data-is>&{{ ${t} }}</p>`, '&'],
  'page pre': (t) => `<pre data-is>{{ ${t} }}</pre>`,
  'page attribute': (t) => `<meta data-is="content" content="{{ ${t} }}" name="a">`,
  'page attribute in single quotes': [(t) => `<p data-is="title" title='a{{ ${t} }}'></p>`, 'a'],
  'page query': (t) => `<a data-is="?q" href="/find?q={{ ${t} }}&amp;r"></a>`,
  'page JSON': (t) => `<script data-is="json" type="application/json">"{{ ${t} }}"</script>`,
}
const POSITIONS = { ...IN_TEMPLATE, ...IN_STATIC_BLOCK, ...IN_PAGE }

const sections = (positions) =>
  Object.entries(positions)
    .map(([name, position]) => {
      const [write] = [position].flat()
      return `<section id="${name}">${TEXTS.map((_, at) => write(`t('m${at}')`, at)).join('')}</section>`
    })
    .join('\n')

const files = {
  'locales/en.ftl': catalogue(TEXTS.map(() => 'plain')),
  'locales/de.ftl': catalogue(TEXTS),
  'index.html': `<!doctype html><meta charset="utf-8"><body><div id="app"></div>
${sections(IN_PAGE).replaceAll('<section', '<article').replaceAll('</section', '</article')}
<script type="module" src="/main.js"></script>`,
  'Box.vue': `<script setup>defineProps(['label'])</script><template><div><slot>{{ label }}</slot></div></template>`,
  'App.vue': `<script setup>
import { ref } from 'vue'
import Box from './Box.vue'
const n = ref('N')
</script>
<template><main>${sections({ ...IN_TEMPLATE, ...IN_STATIC_BLOCK })}</main></template>`,
}

/** Gives the texts that a page shows, by position. An element that the text has made counts as a wrong text. */
async function shown(url) {
  const { page, errors } = await open(url)
  const texts = await page.$$eval('section, article', (sections) => {
    const read = (element) => {
      const { is } = element.dataset
      if (element.querySelector(':not(i)') || element.hasAttribute('x')) return element.outerHTML
      if (is === 'json') return JSON.parse(element.text)
      if (is === '?q') return new URL(element.href).searchParams.get('q')
      return is[0] === '.' ? element[is.slice(1)] : is ? element.getAttribute(is) : element.textContent
    }
    return Object.fromEntries(
      sections.map((each) => [each.id, [...each.querySelectorAll('[data-is]')].map(read)]),
    )
  })
  await page.close()
  return { texts, errors }
}

const lineFeeds = (text) => text.replace(/\r\n?/g, '\n')

/** `parsed` is what an HTML parser does to any text that Vue's server writes, whatever its source. */
function expected(parsed = false) {
  const texts = Object.entries(POSITIONS).map(([name, position]) => {
    const [, before = '', after = ''] = [position].flat()
    const isParsed = parsed && !(name in IN_PAGE)
    const all = TEXTS.map((text) => before + (isParsed || name === 'value' ? lineFeeds(text) : text) + after)
    return [name, isParsed && /^(pre|value)$/.test(name) ? all.map((text) => text.replace(/^\n/, '')) : all]
  })
  return { texts: Object.fromEntries(texts), errors: [] }
}

const minifier = {
  name: 'minify',
  transformIndexHtml: {
    order: 'post',
    handler: (html) => minify(html, { removeAttributeQuotes: true, decodeEntities: true }),
  },
}

const LINK = { strategy: 'link', useIsolating: false }
const ONE = { locale: 'de', useIsolating: false }

describe.each(['Vue 3.4', 'Vue 3.5', 'Vapor'])('%s', (name) => {
  const app = vueProject(name, files)

  test.each([LINK, ONE])('in the browser and on a server, with %j', async (options) => {
    const { show, page } = await app.build(options, [minifier])
    expect(page).toContain('<div id=app>')
    expect(await shown(await show())).toEqual(expected())

    expect(await shown(await show(await app.render(options), { hydrates: false }))).toEqual(expected(true))
  })

  test('in the dev server', async () => {
    expect(await shown(await app.dev({ useIsolating: false }))).toEqual(expected())
  })
})

test('with the strategy separate, and Vapor by the option', async () => {
  const { show } = await vueProject('Vapor by the option', files).build({ ...LINK, strategy: 'separate' })
  expect(await shown(await show())).toEqual(expected())
})

test('text stays static, with and without Vapor', async () => {
  const App = `<script setup>;</script><template><div>${`<p :title="t('a')">{{ t('a') }}</p>`.repeat(20)}</div></template>`
  const small = {
    ...files,
    'index.html': PAGE,
    'App.vue': App,
    'locales/en.ftl': 'a = b',
    'locales/de.ftl': "a = Q & A's <b>",
  }
  for (const name of ['Vue 3.6', 'Vapor']) {
    const built = await vueProject(name, small).build(LINK)
    expect(scriptsOf(built)).toContain(`<p title="Q &amp; A&#39;s &lt;b&gt;">Q &amp; A&#39;s &lt;b&gt;</p>`)
  }
})
