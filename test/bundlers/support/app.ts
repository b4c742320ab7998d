// One app with every kind of call, and what it must give.

export const NASTY = `"dq" 'sq' \`bt\` \\n \\\\ \${x} $& </script> <b> &amp; }} {{ 😀`
const literal = (text) => text.replace(/[{}]/g, '{"$&"}')

const catalogue = (word, plural) => `
-brand = Acme
hello = ${word} { -brand }
    .title = ${word}!
nasty = ${word} ${literal(NASTY)}
empty = {""}
greet = ${word}, { $name }
items = { $count ->
${plural}
  }
state-on = ${word} on
state-off = ${word} off
shout = { SHOUT($name) }
terms = ${word} <link>here</link>
later = ${word} later
`

export const LOCALES = {
  'locales/en.ftl': catalogue('Hello', '    [one] one item\n   *[other] { $count } items'),
  'locales/pl.ftl': catalogue('Cześć', '    [one] rzecz\n    [few] { $count } rzeczy\n   *[many] wiele'),
  'locales/ar.ftl': catalogue('مرحبا', '   *[other] عناصر'),
}

export const OPTIONS = { useIsolating: false, functions: { SHOUT: './shout.js' } }

const COMPONENT = `<script setup>
import { Localized } from 'fluent-inline/vue'
import { dir, t } from 'fluent-inline'
import Plain from './Plain.vue'
defineProps(['count', 'state'])
const greeting = t('greet', { name: 'Vue' })
</script>
<template>
  <p :dir="dir" :title="t('nasty')">{{ t('nasty') }}</p>
  <p>{{ greeting }}|{{ t('items', { count }) }}|{{ t(\`state-\${state}\`) }}|{{ t('own') }}|{{ t('empty') }}</p>
  <p><Localized id="terms"><template #link><a href="/terms" /></template></Localized></p>
  <Plain :count="count" />
</template>
<fluent locale="en">
own = Own
</fluent>
<fluent locale="pl">
own = Własny
</fluent>`

export function appFiles(hasVue) {
  return {
    ...LOCALES,
    'tsconfig.json': '{ "compilerOptions": { "jsx": "react-jsx", "module": "esnext", "target": "es2022" } }',
    'shout.js': 'export const SHOUT = ([text]) => `${text}`.toUpperCase()',
    'later.js': `export default t('later')`,
    'Terms.tsx': `import { t } from 'fluent-inline'
import { Localized } from 'fluent-inline/react'
export const Terms = ({ name }: { name: string }) => (
  <p title={t('greet', { name })}><Localized id="terms" elems={{ link: <a href="/terms" /> }} /></p>
)`,
    'App.vue': COMPONENT,
    'Plain.vue': `<script>export default { props: ['count'] }</script>
<template><i>{{ $t('items', { count: count + 3 }) }}|{{ $t('shout', { name: \`n\${count}\` }) }}</i></template>`,
    'vue.js': hasVue
      ? `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import App from './App.vue'
export default () => renderToString(createSSRApp(App, { count: 2, state: 'off' }))`
      : 'export default () => undefined',
    'main.js': `import { base, dir, locale, locales, t, ta } from 'fluent-inline'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { Terms } from './Terms.tsx'
import renderVue from './vue.js'
export const render = async () => ({
  site: [locale, dir, base, locales],
  constants: [t('hello'), t('hello.title'), ta('hello'), t('hello').length, t('nasty'), t('hello', {}, { locale: 'pl' })],
  plurals: [1, 2, 5].map((count) => t('items', { count })),
  table: ['on', 'off'].map((state) => t(\`state-\${state}\`)),
  custom: ['ann'].map((name) => t('shout', { name })),
  lazy: (await import('./later.js')).default,
  react: renderToStaticMarkup(createElement(Terms, { name: 'React' })),
  vue: (await renderVue())?.replace(/<!--.*?-->/g, ''),
})`,
  }
}

const TEXTS = {
  en: { word: 'Hello', dir: 'ltr', own: 'Own', plurals: ['one item', '2 items', '5 items'] },
  pl: { word: 'Cześć', dir: 'ltr', own: 'Własny', plurals: ['rzecz', '2 rzeczy', 'wiele'] },
  ar: { word: 'مرحبا', dir: 'rtl', own: 'Own', plurals: ['عناصر', 'عناصر', 'عناصر'] },
}

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

export function expected(locale, base, hasVue) {
  const { word, dir, own, plurals } = TEXTS[locale]
  const nasty = `${word} ${NASTY}`
  const escaped = nasty.replace(/[&<>"']/g, (character) => ENTITIES[character])
  const terms = `${word} <a href="/terms">here</a>`
  return {
    site: [locale, dir, base, ['ar', 'en', 'pl']],
    constants: [`${word} Acme`, `${word}!`, { title: `${word}!` }, word.length + 5, nasty, 'Cześć Acme'],
    plurals,
    table: [`${word} on`, `${word} off`],
    custom: ['ANN'],
    lazy: `${word} later`,
    react: `<p title="${word}, React">${terms}</p>`,
    ...(hasVue && {
      vue:
        `<p dir="${dir}" title="${escaped}">${escaped}</p><p>${word}, Vue|${plurals[1]}|${word} off|${own}|</p>` +
        `<p>${terms}</p><i>${plurals[2]}|N2</i>`,
    }),
  }
}
