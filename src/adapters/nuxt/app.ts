// What the module adds to the Vue app: its plugins, auto-imports and the current route for `localeUrl`.

import * as kit from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { Plugin } from 'vite'
import { FORMAT_FUNCTIONS } from '../../analysis/values/imports.ts'
import { toPosix } from '../../core/file-system.ts'
import { distFile } from '../../core/lazy.ts'
import { parseOrigin } from '../../hosting/urls.ts'
import { NAME, VIRTUAL } from '../bundlers/modules.ts'
import { publicLocales, type NuxtSite } from './runtime/paths.ts'

const AUTO_IMPORTS = [
  'locale',
  'locales',
  'dir',
  'localeUrl',
  'switchLocale',
  'preferredLocale',
  'number',
  'datetime',
  ...FORMAT_FUNCTIONS,
]

/** Nuxt's first plugin, which reads the payload, has the order -30. */
const BEFORE_NUXT = -50

const RUNTIME_FILE = toPosix(distFile('runtime-nuxt'))
export const RUNTIME = JSON.stringify(RUNTIME_FILE)

export function addAppCode(nuxt: Nuxt, site: NuxtSite, origin: string | undefined): void {
  // An app's own composable of the same name wins.
  kit.addImports(AUTO_IMPORTS.map((name) => ({ name, from: NAME, priority: -1 })))
  kit.addImports([{ name: 'setLocaleParams', from: RUNTIME_FILE, priority: -1 }])
  kit.addComponent({ name: 'Localized', export: 'Localized', filePath: `${NAME}/vue` })

  let isStatic = false
  nuxt.hook('nitro:init', (nitro) => (isStatic = nitro.options.static))
  const { dev } = nuxt.options
  kit.addPluginTemplate({
    filename: 'fluent-inline/base.client.mjs',
    mode: 'client',
    order: BEFORE_NUXT,
    getContents: () => `${dev ? `import '${VIRTUAL}client'` : ''}
import { defineNuxtPlugin, onNuxtReady } from '#app'
import { locale } from '${VIRTUAL}site'
import { enterLocale, leaveFallbackPage } from ${RUNTIME}
export default defineNuxtPlugin((app) => {
  ${site.isPrefixed ? 'enterLocale(app, locale)' : ''}
  ${site.isPrefixed && isStatic ? 'leaveFallbackPage(app, onNuxtReady)' : ''}
})
`,
  })

  const { site: siteConfig } = nuxt.options
  const withScheme = (url: string): string => (url.includes('://') ? url : `https://${url}`)
  const siteUrl = origin ? parseOrigin(origin, '"origin"') : URL.parse(withScheme(siteConfig?.url ?? ''))
  const links = { origin: siteUrl?.origin ?? '', alternates: publicLocales(site), source: site.sourceLocale }
  const languages = Object.entries(site.locales).map(([locale, { lang }]) => [
    locale,
    [lang, openGraphLocale(lang)],
  ])
  kit.addPluginTemplate({
    filename: 'fluent-inline/head.mjs',
    getContents: () => `import { defineNuxtPlugin, injectHead, tryUseNuxtApp, useHead } from '#app'
import { NuxtLink } from '#components'
import { dir, locale } from '${VIRTUAL}site'
import { current, followLocaleUrls, pageLinks, plainTitles } from ${RUNTIME}
current.app = tryUseNuxtApp
followLocaleUrls(NuxtLink)
export default defineNuxtPlugin((app) => {
  if (import.meta.server && app.ssrContext.islandContext) return
  const [lang, content] = ${JSON.stringify(Object.fromEntries(languages))}[locale]
  injectHead().use(plainTitles)
  useHead({
    htmlAttrs: { lang, dir },
    meta: [{ property: 'og:locale', content }],
    ${site.isPrefixed ? `link: () => pageLinks(app, locale, ${JSON.stringify(links)}),` : ''}
  })
})
`,
  })
}

/** Open Graph wants a language and a country: `de` is `de_DE`. */
function openGraphLocale(tag: string): string {
  const { language, region } = new Intl.Locale(tag).maximize()
  return region ? `${language}_${region}` : language
}

/**
 * Puts a module in front of the site's values, whose `localeUrl` and `switchLocale` take the router's route. That is known on the
 * server too, so a language picker hydrates, and it follows navigation.
 */
export function currentRoutePlugin(): Plugin {
  const site = `${VIRTUAL}site`
  const wrapper = `\0${NAME}:nuxt-site`
  return {
    name: `${NAME}:nuxt-site`,
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^(?:${site}|${NAME})$`) },
      handler: (_, importer) => (importer?.includes(wrapper.slice(1)) ? null : wrapper),
    },
    load: {
      filter: { id: new RegExp(`^${wrapper}$`) },
      handler: () => ({
        code: `import { localeUrl as urlOf, named, switchLocale as switchTo } from '${site}'
import { currentRoute, markLocaleUrl, translatedRoute } from ${RUNTIME}
export * from '${site}'
export function localeUrl(locale, route = currentRoute(named(locale))) { return markLocaleUrl(urlOf(locale, route)) }
export function switchLocale(locale, options) { return switchTo(locale, { ...options, route: translatedRoute(named(locale)) }) }
`,
        map: { mappings: '' },
        moduleSideEffects: false,
      }),
    },
  }
}
