// What the module adds to the Vue app: its plugins, auto-imports and the current route for `localeUrl`.

import * as kit from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { Plugin } from 'vite'
import { FORMAT_FUNCTIONS } from '../../analysis/values/imports.ts'
import { toPosix } from '../../core/file-system.ts'
import { distFile } from '../../core/lazy.ts'
import { parseOrigin } from '../../hosting/urls.ts'
import { NAME, VIRTUAL } from '../bundlers/modules.ts'
import type { NuxtSite } from './runtime/paths.ts'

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

const RUNTIME = JSON.stringify(toPosix(distFile('runtime-nuxt')))

export function addAppCode(nuxt: Nuxt, site: NuxtSite, origin: string | undefined): void {
  // An app's own composable of the same name wins.
  kit.addImports(AUTO_IMPORTS.map((name) => ({ name, from: NAME, priority: -1 })))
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

  const alternates = Object.entries(site.locales).flatMap(([locale, { pseudo }]) => (pseudo ? [] : [locale]))
  const links = site.isPrefixed && {
    origin: origin ? parseOrigin(origin, '"origin"').origin : '',
    alternates,
  }
  const languages = Object.entries(site.locales).filter(([locale, { lang }]) => lang !== locale)
  const lang = languages.length
    ? `${JSON.stringify(Object.fromEntries(languages.map(([locale, { lang }]) => [locale, lang])))}[locale] ?? locale`
    : 'locale'
  kit.addPluginTemplate({
    filename: 'fluent-inline/head.mjs',
    getContents: () => `import { defineNuxtPlugin, tryUseNuxtApp, useHead } from '#app'
import { dir, locale } from '${VIRTUAL}site'
import { alternateLinks, current } from ${RUNTIME}
current.app = tryUseNuxtApp
export default defineNuxtPlugin((app) => {
  if (import.meta.server && app.ssrContext.islandContext) return
  useHead({ htmlAttrs: { lang: ${lang}, dir }, ${links ? `link: () => alternateLinks(app, ${JSON.stringify(links)})` : ''} })
})
`,
  })
}

/**
 * Puts a module in front of the site's values, whose `localeUrl` defaults to the router's route. That is known on the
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
        code: `import { localeUrl as urlOf } from '${site}'
import { currentRoute } from ${RUNTIME}
export * from '${site}'
export function localeUrl(locale, route = currentRoute()) { return urlOf(locale, route) }
`,
        map: { mappings: '' },
        moduleSideEffects: false,
      }),
    },
  }
}
