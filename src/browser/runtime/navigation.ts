// Computes the current page's URL in each locale. The same build can be served under `/de/`, at `de.example.com` or
// at one shared URL, so the layout is detected from the current location.

export interface SiteConfig {
  locale: string
  /**
   * The path of the site's root, with leading and trailing slashes. It is undefined if the bundler's base is
   * relative.
   */
  root?: string
  /** Whether pages have a locale in their path. It is only used on a server, where there is no `location`. */
  prefixed: boolean
  /** Each locale's origin, where locales have domains. */
  origins?: Record<string, string>
}

/** The site's root, and the base of this page's routes: the root with the locale, if the address has it. */
function locate({ locale, root, prefixed }: SiteConfig): { root: string; base: string } {
  const folder = `${locale}/`
  if (typeof location == 'undefined') {
    root ??= '/'
    return { root, base: prefixed ? root + folder : root }
  }
  const path = location.pathname
  const at = `${path}/`.indexOf(`/${folder}`)
  root ??= path.slice(0, (at < 0 ? path.lastIndexOf('/') : at) + 1)
  return { root, base: `${path}/`.startsWith(root + folder) ? root + folder : root }
}

export function routerBase(site: SiteConfig): string {
  return locate(site).base
}

/** `route` is relative to the router's base, and is the current one unless given. */
export function urlOf(site: SiteConfig, locale: string, route?: string): string {
  const { root, base } = locate(site)
  route ??=
    typeof location == 'undefined'
      ? ''
      : location.pathname.slice(base.length) + location.search + location.hash
  const origin = site.origins?.[locale]
  return (origin ? origin + root : `${root}${encodeURIComponent(locale)}/`) + route.replace(/^\/+/, '')
}

/** Whether this page's address has its locale, in the path or as the domain. */
export function namesLocale(site: SiteConfig): boolean {
  const { root, base } = locate(site)
  return base != root || Boolean(site.origins)
}
