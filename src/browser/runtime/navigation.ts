// Computes the current page's URL in each locale. The same build can be served under `/de/`, at `de.example.com` or
// at one shared URL, so the layout is detected from the current location.

export interface SiteConfig {
  locale: string
  /** The path of the site's root, with leading and trailing slashes. */
  root: string
  /** Whether pages have a locale in their path. It is only used on a server, where there is no `location`. */
  prefixed: boolean
  /** Each locale's origin, where locales have domains. */
  origins?: Record<string, string>
}

/**
 * Returns the site's root where the bundler's base does not give it. A page that the build wrote names it. Builds of one
 * locale are deployed `sideBySide`, as /de/ and /fr/, so the root of such a build is the folder above.
 */
export function findRoot(locale: string, sideBySide?: boolean): string {
  if (typeof location == 'undefined') return '/'
  const folder = `/${locale}/`.toLowerCase()
  const named = typeof document != 'undefined' && document.documentElement.getAttribute('data-site-root')
  if (named) {
    // A router may have changed the address since the page was loaded.
    const loaded = new URL(performance.getEntriesByType('navigation')[0]?.name ?? '', location.href)
    const root = new URL(named, document.querySelector('base[href]') ? document.baseURI : loaded).pathname
    return sideBySide && root.toLowerCase().endsWith(folder) ? root.slice(0, 1 - folder.length) : root
  }
  // A page from the app's own server names no root, so the path is searched for the locale.
  const path = location.pathname
  const at = `${path}/`.toLowerCase().indexOf(folder)
  return path.slice(0, (at < 0 ? path.lastIndexOf('/') : at) + 1)
}

/**
 * The base of this page's routes: the site's root with the locale, if the address has it. The base is spelled as in the
 * address, because some hosts put paths in lower case.
 */
export function routerBase({ locale, root, prefixed }: SiteConfig): string {
  const withLocale = `${root}${locale}/`
  if (typeof location == 'undefined') return prefixed ? withLocale : root
  const start = `${location.pathname}/`.slice(0, withLocale.length)
  return start.toLowerCase() == withLocale.toLowerCase() ? start : root
}

/** A hash router keeps its route in the fragment, as in `#/cart`. */
const HASH_ROUTE = /#!?\//

/** `route` is the router's own path, and is the current one unless given. */
export function urlOf(site: SiteConfig, locale: string, route?: string): string {
  const { root } = site
  if (typeof location != 'undefined') {
    const page = location.pathname.slice(routerBase(site).length) + location.search
    if (route == undefined) route = page + location.hash
    else if (HASH_ROUTE.test(location.hash) && !HASH_ROUTE.test(route))
      route = page + location.hash.replace(/\/.*/, '/') + route.replace(/^\//, '')
  }
  const origin = site.origins?.[locale]
  return (
    (origin ? origin + root : `${root}${encodeURIComponent(locale)}/`) + (route ?? '').replace(/^\/+/, '')
  )
}

/** Whether this page's address has its locale, in the path or as the domain. */
export function namesLocale(site: SiteConfig): boolean {
  return routerBase(site) != site.root || Boolean(site.origins)
}
