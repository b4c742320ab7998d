// A Vue app that has every form of call, and what it shows in each locale.

export const LOCALES = {
  'locales/en.ftl': `
title = Shop
about = Tea & "more"
hello = Hello, { $name }!
tins = { $count ->
    [one] { $count } tin
   *[other] { $count } tins
  }
price = { NUMBER($amount, minimumFractionDigits: 2) }
search =
    .placeholder = Search
terms = Read <link>the terms</link>.
rich = <b>Bold</b> { $name }
state-new = New
state-old = Old
later = Later
only-english = Only English
loud = { SHOUT($name) }
unused = Nobody uses this
`,
  'locales/pl.ftl': `
title = Sklep
about = Herbata & "więcej" </script>
hello = Cześć, { $name }!
tins = { $count ->
    [one] { $count } puszka
    [few] { $count } puszki
   *[many] { $count } puszek
  }
price = { NUMBER($amount, minimumFractionDigits: 2) } zł
search =
    .placeholder = Szukaj
terms = <link>Regulamin</link> do wglądu.
rich = { $name } <b>gruby</b>
state-new = Nowe
state-old = Stare
later = Później
loud = { SHOUT($name) }!
unused = Nikt tego nie używa
`,
  'locales/ar.ftl': 'title = متجر\nhello = مرحبا { $name }\nlater = لاحقا\n',
  'shout.js': 'export const SHOUT = ([text]) => text.toUpperCase()',
}

export const OPTIONS = { switching: 'in-place', useIsolating: false, functions: { SHOUT: './shout.js' } }

export const pageWith = (script) => `<!doctype html>
<html><head><meta charset="utf-8"><title>{{ t('title') }} | Acme</title>
<meta name="description" content="{{ t('about') }}"></head>
<body><div id="app"></div>${script}</body></html>`

export const SHOP = {
  ...LOCALES,
  'index.html': pageWith('<script type="module" src="/main.js"></script>'),
  'main.js': `
import { dir, locale, onLocaleChange, preferredLocale, switchLocale, t } from 'fluent-inline'
import { createApp } from 'vue'
import App from './App.vue'
const once = t('title')
const heard = []
const stop = onLocaleChange((tag) => heard.push([tag, locale, dir, t('title')].join()))
Object.assign(window, { switchLocale, preferredLocale, heard, stop, once: () => once })
createApp(App).mount('#app')`,
  'labels.js': `export const title = () => t('title')`,
  'App.vue': `<script setup>
import { t, ta } from 'fluent-inline'
import { Localized } from 'fluent-inline/vue'
import { computed, defineAsyncComponent, ref } from 'vue'
import Block from './Block.vue'
import { title } from './labels.js'
import Where from './Where.vue'
const Later = defineAsyncComponent(() => import('./Later.vue'))
const count = ref(1)
const isLater = ref(false)
const name = 'Ala'
const state = 'new'
const heading = computed(title)
</script>
<template>
  <p>{{ heading }}</p>
  <p>{{ t('hello', { name }) }}</p>
  <p>{{ t('tins', { count }) }}</p>
  <p>{{ t('price', { amount: count + 0.5 }) }}</p>
  <p><Localized id="terms"><template #link><a href="#" /></template></Localized></p>
  <p v-html="t('rich', { name })" />
  <p>{{ t(\`state-\${state}\`) }}</p>
  <p>{{ t('only-english') }}</p>
  <p lang="en">{{ t('title') }}</p>
  <p>{{ t('loud', { name }) }}</p>
  <Block />
  <Where />
  <input v-bind="ta('search')" />
  <button id="add" :title="t('title')" @click="count++" />
  <button id="open" @click="isLater = true" />
  <Later v-if="isLater" />
</template>`,
  'Block.vue': `<template><p>{{ t('own') }}</p></template>
<fluent locale="en">own = Own</fluent>
<fluent locale="pl">own = Własne</fluent>`,
  // This has no message, so only `locale` and `dir` can make it render again.
  'Where.vue': `<script setup>
import { dir as direction, locale } from 'fluent-inline'
import { computed } from 'vue'
const upper = computed(() => ({ locale }).locale.toUpperCase())
const shadowed = (locale) => locale
</script>
<template><p>{{ upper }} {{ shadowed('x') }} <i v-if="direction === 'rtl'">rtl</i></p></template>`,
  'Later.vue': `<template><h2>{{ t('later') }}</h2></template>`,
}

/** With two tins in the basket. */
export const SHOWN = {
  en: {
    html: 'en ltr',
    head: ['Shop | Acme', 'Tea & "more"'],
    attributes: ['Search', 'Shop'],
    rows: 'Shop|Hello, Ala!|2 tins|2.50|Read <a href="#">the terms</a>.|<b>Bold</b> Ala|New|Only English|Shop|ALA|Own|EN x',
  },
  pl: {
    html: 'pl ltr',
    head: ['Sklep | Acme', 'Herbata & "więcej" </script>'],
    attributes: ['Szukaj', 'Sklep'],
    rows: 'Sklep|Cześć, Ala!|2 puszki|2,50 zł|<a href="#">Regulamin</a> do wglądu.|Ala <b>gruby</b>|Nowe|Only English|Shop|ALA!|Własne|PL x',
  },
  ar: {
    html: 'ar rtl',
    head: ['متجر | Acme', 'Tea & "more"'],
    attributes: ['Search', 'متجر'],
    rows: 'متجر|مرحبا Ala|2 tins|2.50|Read <a href="#">the terms</a>.|<b>Bold</b> Ala|New|Only English|Shop|ALA|Own|AR x <i>rtl</i>',
  },
}

/** Reads the page, in the same task in which a switch to `locale` has settled. */
export function shown(page, locale) {
  return page.evaluate(async (locale) => {
    if (locale) await window.switchLocale(locale)
    const { lang, dir } = document.documentElement
    const rows = [...document.querySelectorAll('p')].map((p) => p.innerHTML.replace(/<!--.*?-->/g, '').trim())
    return {
      html: `${lang} ${dir}`,
      head: [document.title, document.querySelector('[name=description]').content],
      attributes: [document.querySelector('input').placeholder, document.querySelector('#add').title],
      rows: rows.join('|'),
    }
  }, locale)
}
