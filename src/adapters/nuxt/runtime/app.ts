// Runs in the Vue app, from the plugins that the module adds.

import { withLocale, type AppConfig } from './config.ts'

interface Route {
  path: string
  fullPath: string
}

interface NuxtApp {
  _id: string
  $config: { app: AppConfig }
  $router: { currentRoute: { value: Route }; replace(to: string): unknown }
  payload: { path?: string; error?: unknown }
}

type PageData = { config?: object } & Record<string, { config?: object }>

/** A plugin sets this. Importing it from Nuxt here would bring Nuxt into workers. */
export const current: { app?(): NuxtApp | null } = {}

/** The server never sees the hash, so it is left out. */
export function currentRoute(): string | undefined {
  return current.app?.()?.$router?.currentRoute.value.fullPath.split('#')[0]
}

/**
 * Adds the locale to the base URL that the app sees, as the server does. Nuxt's URLs for scripts, public files and
 * `$fetch` come from the config in the page, which is the same object until it is copied here.
 */
export function enterLocale({ _id: id, $config: config }: NuxtApp, locale: string): void {
  const all = (window as unknown as { __NUXT__: PageData }).__NUXT__
  const page = all[id] ?? all
  page.config = { ...page.config }
  // Some hosts put paths in lower case, and the router's base must be spelled as in the address.
  const spelled = location.pathname.slice(config.app.baseURL.length).split('/')[0]!
  config.app = withLocale(config.app, spelled.toLowerCase() === locale.toLowerCase() ? spelled : locale)
}

/** A static host answers an unknown route with the nearest `index.html`. This shows the route that was asked for. */
export function leaveFallbackPage(app: NuxtApp, onReady: (listener: () => void) => void): void {
  const { pathname, search, hash } = location
  const route = `/${pathname.slice(app.$config.app.baseURL.length)}`
  const normalize = (path: string): string => path.replace(/(\/index)?\.html$|\/$/, '')
  onReady(() => {
    const { path } = app.payload
    const isShown = path === app.$router.currentRoute.value.path
    if (isShown && normalize(path) !== normalize(route)) app.$router.replace(route + search + hash)
  })
}

/** The `hreflang` links of the current route. An error page has none. */
export function alternateLinks(
  app: NuxtApp,
  { origin, alternates }: { origin: string; alternates: string[] },
): object[] {
  const root = origin + app.$config.app.baseURL.replace(/\/[^/]+\/$/, '')
  const { path } = app.$router.currentRoute.value
  const link = (hreflang: string, prefix: string): object => ({
    rel: 'alternate',
    hreflang,
    href: root + prefix + path,
  })
  return app.payload.error
    ? []
    : [...alternates.map((locale) => link(locale, `/${locale}`)), link('x-default', '')]
}
