// An app with what linking finds hard: lazy chunks two deep, chunks that import each other, a vendor chunk,
// scoped styles, an image, a worker, a long static block, and text that needs every kind of escape.
import { PAGE } from '../support/vite.ts'

export const NASTY = `"double" 'single' \`back\` \\ \${x} }} &amp; <b> </script>  $& end`
const nasty = NASTY.replace(/[{}]/g, '{"$&"}')
const rows = Array.from({ length: 22 }, () => `<li :title="t('nasty')">{{ t('nasty') }}</li>`).join('')

export const catalogue = (words) => `
title = ${words.title}
nasty = ${words.title} ${nasty}
lines = ${words.title}
    second line
empty = {""}
lazy = ${words.lazy}
deep = ${words.deep}
ping = ${words.title} ping
pong = ${words.title} pong
worker = ${words.title} { $n }
count = { $n ->
    [one] ${words.one}
   *[other] { $n } ${words.many}
}
`
export const WORDS = {
  en: { title: 'Hello', lazy: 'Lazy', deep: 'Deep', one: 'one thing', many: 'things' },
  fr: { title: 'Bonjour', lazy: 'Paresseux', deep: 'Profond', one: 'une chose', many: 'choses' },
  ar: { title: 'مرحبا', lazy: 'كسول', deep: 'عميق', one: 'شيء', many: 'أشياء' },
}

export const APP = {
  ...Object.fromEntries(
    Object.entries(WORDS).map(([locale, words]) => [`locales/${locale}.ftl`, catalogue(words)]),
  ),
  'index.html': PAGE.replace('Test', `{{ t('nasty') }}`),
  'public/robots.txt': 'User-agent: *',
  'logo.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"><desc>${'.'.repeat(5000)}</desc></svg>`,
  'main.js': `import { createApp } from 'vue'
import App from './App.vue'
createApp(App).mount('#app')`,
  'App.vue': `<script setup>
import { defineAsyncComponent, ref } from 'vue'
import { dir, locale, t } from 'fluent-inline'
const Lazy = defineAsyncComponent(() => import('./Lazy.vue'))
const answer = ref()
const cycle = ref()
new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = ({ data }) => (answer.value = data)
Promise.all([import('./ping.js'), import('./pong.js')]).then(async ([{ ping }, { pong }]) => (cycle.value = [await ping(), await pong()].join()))
const pick = (yes) => (yes ? t('lazy') : t('deep'))
</script>
<template>
  <h1>{{ t('title') }}</h1>
  <p id="site">{{ locale }} {{ dir }} {{ pick(answer) }} {{ t('title').length }}</p>
  <ul>${rows}</ul>
  <pre>{{ t('lines') }}</pre>
  <i>{{ t('empty') }}</i>
  <p v-for="n in [1, 1000]" class="count">{{ t('count', { n }) }}</p>
  <p v-if="answer" id="worker">{{ answer }}</p>
  <p v-if="cycle" id="cycle">{{ cycle }}</p>
  <img src="./logo.svg" />
  <Lazy />
</template>
<style scoped>h1 { color: rgb(1, 2, 3) }</style>`,
  'Lazy.vue': `<script setup>
import { defineAsyncComponent } from 'vue'
const Deep = defineAsyncComponent(() => import('./Deep.vue'))
</script>
<template><section>{{ t('lazy') }}<Deep /></section></template>
<style scoped>section { color: red }</style>`,
  'Deep.vue': `<template><p id="deep">{{ t('deep') }}</p></template>`,
  'ping.js': `export const word = () => t('ping')\nexport const ping = async () => (await import('./pong.js')).word()`,
  'pong.js': `export const word = () => t('pong')\nexport const pong = async () => (await import('./ping.js')).word()`,
  'worker.js': `import { locale, t } from 'fluent-inline'\npostMessage(t('worker', { n: locale }, { isolate: false }))`,
}

export const VENDOR = { manualChunks: (id) => (id.includes('node_modules/@vue') ? 'vendor' : undefined) }

/** Waits until all of the app is there, and gives what it shows. */
export async function shown(page) {
  for (const selector of ['#deep', '#worker', '#cycle'])
    await page.waitForSelector(selector, { timeout: 15_000 })
  return page.evaluate(() => {
    const text = (selector) => document.querySelector(selector).textContent.replace(/[\u2068\u2069]/g, '')
    return {
      lang: document.documentElement.lang,
      title: document.querySelector('title').textContent,
      heading: text('h1'),
      colour: getComputedStyle(document.querySelector('h1')).color,
      site: text('#site'),
      row: [text('li:last-child'), document.querySelector('li').title],
      lines: text('pre'),
      count: text('.count'),
      worker: text('#worker'),
      cycle: text('#cycle'),
      deep: text('#deep'),
      image: document.querySelector('img').naturalWidth,
    }
  })
}

export function expected(locale, words = WORDS[locale]) {
  const nasty = `${words.title} ${NASTY}`
  const marked = nasty.replace(/[{}]/g, '\u2068$&\u2069')
  return {
    lang: locale,
    // Only the Arabic title runs in both directions.
    title: locale === 'ar' ? marked : nasty,
    heading: words.title,
    colour: 'rgb(1, 2, 3)',
    site: `${locale} ${locale === 'ar' ? 'rtl' : 'ltr'} ${words.lazy} ${words.title.length}`,
    row: [nasty, marked],
    lines: `${words.title}\nsecond line`,
    count: words.one,
    worker: `${words.title} ${locale}`,
    cycle: `${words.title} pong,${words.title} ping`,
    deep: words.deep,
    image: 4,
  }
}
