// Stands in for Nuxt's server entry, and creates the app of the request's locale.

import { withLocale } from './config.ts'
import type { RenderContext } from './nitro.ts'
import { splitLocale, type NuxtSite } from './paths.ts'

type CreateApp = (context: RenderContext) => Promise<unknown>

export function createServerEntry(
  site: NuxtSite,
  loaders: Record<string, () => Promise<{ default: CreateApp }>>,
): CreateApp {
  const entries = new Map<string, CreateApp>()
  return async (context) => {
    const { url, runtimeConfig, event } = context
    const { locale, fluentInline } = event.context
    if (!entries.has(locale)) entries.set(locale, (await loaders[locale]!()).default)
    fluentInline.isAppRendered = true
    if (!site.isPrefixed) return entries.get(locale)!(context)

    // The app sees the locale as a part of its base URL. Nitro's own config, and a server component's URL, have none.
    if (!context.islandContext) context.url = splitLocale(site, url)?.route ?? url
    context.runtimeConfig = Object.defineProperties({} as typeof runtimeConfig, {
      // Copying the values would run the getters with which Nuxt reports a missing one.
      ...Object.getOwnPropertyDescriptors(runtimeConfig),
      app: { value: withLocale(runtimeConfig.app, locale), enumerable: true, writable: true },
    })
    const app = await entries.get(locale)!(context)
    // The browser finds its scripts and public files by the config in the page.
    context.config.app = runtimeConfig.app
    // After rendering, Nuxt names the page's prerendered payload after this URL.
    context.nuxt.hook('app:rendered', () => void (context.url = url))
    return app
  }
}
