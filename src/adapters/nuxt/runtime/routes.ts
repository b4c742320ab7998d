// The current route in each locale, and the links to it.

import { escapeHtml } from '../../../messages/compiler/escape.ts'
import { current, type NuxtApp, type RouteParams } from './nuxt-app.ts'

/** The state under this key and a route's path has, by locale, the path that differs from it. */
const STATE = 'fluent-inline:'

/**
 * Gives the current route's parameters in other locales, for `localeUrl`, `switchLocale` and the `hreflang` links.
 *
 * @example setLocaleParams({ en: { slug: 'green-tea' }, de: { slug: 'gruener-tee' } })
 */
export function setLocaleParams(byLocale: Record<string, RouteParams>): void {
  const app = current.app!()!
  const { path } = app.$router.currentRoute.value
  const paths = Object.entries(byLocale).map(
    ([locale, params]) => [locale, app.$router.resolve({ params }).path] as const,
  )
  app.payload.state[STATE + path] = Object.fromEntries(paths)
  if (typeof window !== 'undefined') return
  // A server has rendered a language picker above the page before the page could call this.
  app.hook('app:rendered', ({ renderResult: result }) => {
    const href = (locale: string, route: string): string =>
      ` href="${escapeHtml(rootOf(app) + `/${locale}${route}`)}`
    for (const [locale, translated] of paths)
      for (const end of '"?#')
        if (result?.html)
          result.html = result.html.replaceAll(href(locale, path) + end, () => href(locale, translated) + end)
  })
}

function pathsOf({ payload, $router }: NuxtApp): Record<string, string> | undefined {
  return payload.state[STATE + $router.currentRoute.value.path] as Record<string, string> | undefined
}

/** The app's base URL without the locale, and without a last slash. */
function rootOf(app: NuxtApp): string {
  return app.$config.app.baseURL.replace(/\/[^/]+\/$/, '')
}

/** The current route in a locale, if the page has given one. */
export function translatedRoute(locale: string): string | undefined {
  const app = current.app?.()
  const translated = app?.$router && pathsOf(app)?.[locale]
  return translated && app.$router.currentRoute.value.fullPath.replace(/^[^?#]*/, () => translated)
}

/** The server never sees the hash, so it is left out. */
export function currentRoute(locale: string): string | undefined {
  return (translatedRoute(locale) ?? current.app?.()?.$router?.currentRoute.value.fullPath)?.split('#')[0]
}

/** The canonical and `hreflang` links of the current route. An error page has none. */
export function pageLinks(
  app: NuxtApp,
  locale: string,
  { origin, alternates, source }: { origin: string; alternates: string[]; source: string },
): object[] {
  if (app.payload.error) return []
  const root = origin + rootOf(app)
  const { path } = app.$router.currentRoute.value
  const paths = pathsOf(app)
  const urlIn = (other: string): string => `${root}/${other}${paths?.[other] ?? path}`
  return [
    { rel: 'canonical', href: urlIn(locale) },
    ...alternates.map((other) => ({ rel: 'alternate', hreflang: other, href: urlIn(other) })),
    // The address without a locale keeps its path when it redirects, so it serves only where all have the same.
    { rel: 'alternate', hreflang: 'x-default', href: paths ? urlIn(source) : root + path },
  ]
}
