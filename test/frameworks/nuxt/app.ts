// The app of docs/nuxt.md, with a page for each further case. A build of Nuxt is slow, so all tests share it.
import { examplesIn } from '../../support/docs.ts'

const docs = examplesIn('docs/nuxt.md')

const messages = (locale, text) =>
  ['layout', 'guard', 'meta', 'data', 'lost', 'island', 'late']
    .map((id) => `${id} = ${id} in ${locale}\n`)
    .join('') + `terms = ${text}\n`

/** An installed library with its own catalogues. Its id `late` is also one of the app's. */
const LIBRARY = {
  'package.json': JSON.stringify({ private: true, type: 'module', dependencies: { 'tea-ui': '1' } }),
  'node_modules/tea-ui/package.json': JSON.stringify({
    name: 'tea-ui',
    version: '1.0.0',
    type: 'module',
    exports: './index.js',
    'fluent-inline': { messages: 'locales' },
  }),
  'node_modules/tea-ui/index.js': `import { t } from 'fluent-inline'
export { default as Cup } from './Cup.vue'
export const pot = () => t('late')`,
  'node_modules/tea-ui/Cup.vue': `<template><p id="cup">{{ t('cup') }}</p></template>`,
  ...Object.fromEntries(
    ['en', 'de', 'ar'].map((locale) => [
      `node_modules/tea-ui/locales/${locale}.ftl`,
      `late = pot in ${locale}\ncup = cup in ${locale}`,
    ]),
  ),
}

const CASES = {
  'locales/en.ftl': docs['locales/en.ftl'] + messages('en', 'Read <b>this</b>'),
  'locales/de.ftl': docs['locales/de.ftl'] + messages('de', 'Lies <b>das</b>'),
  'locales/ar.ftl': `welcome = أهلا\n${messages('ar', '<b>اقرأ</b>')}`,
  'public/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  'public/teas.json': '["green"]',
  'app/layouts/default.vue': `<template><main><slot /></main><footer>{{ t('layout') }}</footer></template>`,
  'app/error.vue': `<script setup>
defineProps(['error'])
</script>
<template><h1>{{ t('lost') }} {{ error.status }}</h1><NuxtLink to="/basket">→</NuxtLink></template>`,
  'app/middleware/guard.js': `export default defineNuxtRouteMiddleware((to) => {
  if (to.query.leave) return navigateTo('/basket')
  useState('guard').value = t('guard')
})`,
  'app/plugins/ready.client.js': `export default defineNuxtPlugin(() => onNuxtReady(() => (window.isReady = true)))`,
  'app/pages/more.vue': `<script setup>
import { t as translate } from 'fluent-inline'
import { Cup, pot } from 'tea-ui'
definePageMeta({ title: translate('meta'), middleware: 'guard' })
const guard = useState('guard')
// The wait lets requests in other locales overtake this one.
const { data } = await useAsyncData('text', async () => {
  await new Promise((resolve) => setTimeout(resolve, 20))
  return t('data')
})
const { data: api } = await useFetch('/api/basket')
const teas = ref()
const load = async () => (teas.value = (await $fetch('/teas.json'))[0])
</script>
<template>
  <p id="texts">{{ guard }}, {{ data }}, {{ api.summary }}, {{ t('late') }}, {{ locale }}, {{ pot() }}</p>
  <Cup />
  <p id="terms"><Localized id="terms" /></p>
  <img src="/logo.svg" />
  <button id="teas" @click="load">{{ teas ?? '?' }}</button>
  <button id="go" @click="navigateTo('/basket')">→</button>
  <NuxtLink to="/teas/grün">→</NuxtLink>
</template>
<style scoped>p { color: rgb(0, 128, 0) }</style>`,
  'app/pages/teas/[name].vue': `<template><h1>{{ t('shop') }} {{ $route.params.name }}</h1></template>`,
}

/** Prerendering refuses a server component. */
export const ISLAND = {
  'app/components/Note.server.vue': `<template><p id="note">{{ t('island') }}</p></template>`,
  'app/pages/island.vue': `<template><Note /></template>`,
}

export function appWith(config, more = {}) {
  const all = {
    modules: ['fluent-inline/nuxt'],
    compatibilityDate: '2025-07-15',
    telemetry: false,
    devtools: { enabled: false },
    ...config,
    fluentInline: { useIsolating: false, ...config.fluentInline },
  }
  return { ...docs, ...CASES, ...LIBRARY, 'nuxt.config.ts': `export default ${JSON.stringify(all)}`, ...more }
}
