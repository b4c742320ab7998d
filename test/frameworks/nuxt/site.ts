// A site as people build them: with layers, the usual modules, and pages for search engines.

export const ORIGIN = 'https://example.com'

const CONFIG = {
  extends: ['./vendor/brand', 'tea-layer'],
  modules: ['fluent-inline/nuxt', '@nuxt/image', '@nuxt/icon', '@nuxtjs/sitemap', '@pinia/nuxt'],
  compatibilityDate: '2025-07-15',
  telemetry: false,
  devtools: { enabled: false },
  site: { url: new URL(ORIGIN).host },
  sitemap: { exclude: ['/hidden'] },
  // Icons come from the app's own server or bundle, and never from Iconify's.
  icon: {
    provider: 'server',
    fallbackToApi: false,
    mode: 'svg',
    serverBundle: 'local',
    customCollections: [{ prefix: 'tea', icons: { leaf: { body: '<path d="M0 0h8v8z"/>' } } }],
  },
}

const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAgAAAAIAQAAAADsdIMmAAAAC0lEQVR4nGNgQAUAABAAATm9j2UAAAAASUVORK5CYII='

const inLocales = (folder, text) =>
  Object.fromEntries(
    ['en', 'de'].map((locale) => [`${folder}/${locale}.ftl`, text.replaceAll('LOCALE', locale)]),
  )

const LAYERS = {
  // Nuxt finds this one by itself.
  'layers/shop/nuxt.config.ts': `export default { fluentInline: { include: ['app/**'] } }`,
  ...inLocales('layers/shop/locales', 'first = shop\nsecond = shop in LOCALE'),
  'vendor/brand/nuxt.config.ts': `export default { fluentInline: { messages: 'texts', functions: { SHOUT: './shout.js' } } }`,
  'vendor/brand/shout.js': 'export const SHOUT = ([text]) => text.toUpperCase()',
  ...inLocales('vendor/brand/texts', 'first = brand\nsecond = brand\nthird = { SHOUT("brand in LOCALE") }'),
  'node_modules/tea-layer/package.json':
    '{ "name": "tea-layer", "type": "module", "main": "nuxt.config.js" }',
  'node_modules/tea-layer/nuxt.config.js': 'export default {}',
  'node_modules/tea-layer/app/components/Installed.vue': `<template><b>{{ t('fourth') }}</b></template>`,
  ...inLocales('node_modules/tea-layer/locales', 'third = installed\nfourth = installed in LOCALE'),
}

/** A module that joins the base to a public file, in each way of taking the config. */
const MODULE = {
  'modules/logo/index.ts': `import { addPlugin } from 'nuxt/kit'
export default () => void addPlugin(new URL('runtime/plugin.ts', import.meta.url).pathname)`,
  'modules/logo/runtime/plugin.ts': `export default defineNuxtPlugin((app) => {
  const { baseURL } = useRuntimeConfig().app
  const { $config } = app
  const kept = app.$config
  return { provide: { bases: [baseURL, $config.app.baseURL, kept.app.baseURL, app.$config.app.baseURL].join(' ') } }
})`,
}

const APP = {
  ...inLocales(
    'locales',
    '-brand = Teapot\ntitle = { -brand } in LOCALE\nfirst = app in LOCALE\nlost = lost in LOCALE',
  ),
  'public/cup.png': Buffer.from(PNG, 'base64'),
  'app/plugins/ready.client.js': `export default defineNuxtPlugin(() => onNuxtReady(() => (window.isReady = true)))`,
  'app/stores/cart.js': `export const useCart = defineStore('cart', { state: () => ({ label: t('first') }) })`,
  'app/error.vue': `<template><h1>{{ t('lost') }}</h1></template>`,
  'app/app.vue': `<script setup>
useSeoMeta({ title: t('title'), description: t('title') })
const links = computed(() => locales.map((other) => ({ other, to: localeUrl(other) })))
</script>
<template>
  <NuxtLink v-for="{ other, to } in links" :id="other" :key="other" :to="to">{{ other }}</NuxtLink>
  <button id="switch" @click="switchLocale('en')">en</button>
  <NuxtPage />
</template>`,
  'app/pages/index.vue': `<script setup>
const slug = locale === 'de' ? 'gruener-tee' : 'green-tea'
</script>
<template>
  <p id="layers">{{ t('first') }}, {{ t('second') }}, {{ t('third') }}, <Installed /></p>
  <p id="bases">{{ $bases }} {{ useRuntimeConfig().app.baseURL }}</p>
  <p id="store">{{ useCart().label }}</p>
  <NuxtImg src="/cup.png" width="4" />
  <Icon name="tea:leaf" />
  <NuxtLink id="tea" :to="'/teas/' + slug">→</NuxtLink>
</template>`,
  'app/pages/teas/[slug].vue': `<script setup>
const slugs = await Promise.resolve({ en: { slug: 'green-tea' }, de: { slug: 'gruener-tee' } })
if (useRoute().params.slug !== slugs[locale].slug) throw createError({ status: 404 })
setLocaleParams(slugs)
</script>
<template><h1>{{ $route.params.slug }}</h1></template>`,
  'app/pages/edit.vue': '<template><h1>edit</h1></template>',
  'app/pages/hidden.vue': '<template><h1>hidden</h1></template>',
  'server/routes/feed.atom.ts': `export default defineEventHandler((event) => send(event, 'feed', 'application/atom+xml'))`,
  'server/middleware/strip.ts': `export default defineEventHandler((event) => {
  const { pathname, search } = getRequestURL(event)
  if (getQuery(event).strip && pathname.endsWith('/')) return sendRedirect(event, pathname.slice(0, -1) + search, 301)
})`,
  'server/api/edit.ts': `export default defineEventHandler(() => 'edit')`,
}

export function siteWith(config) {
  return {
    ...LAYERS,
    ...MODULE,
    ...APP,
    'nuxt.config.ts': `export default ${JSON.stringify({ ...CONFIG, ...config })}`,
  }
}
