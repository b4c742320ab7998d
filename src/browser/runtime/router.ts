/**
 * Adds the locale to the base that an app gives its router: `/shop/admin/` becomes `/shop/de/admin/`. `base` is the
 * site's own. The given base is kept if the page's address has no locale, or if it has the locale already.
 */
export function localizeBase(base: string, locale: string, given?: string): string | undefined {
  const folder = `/${locale}/`.toLowerCase()
  if (!base.toLowerCase().endsWith(folder)) return given
  // A relative base or a CDN's URL tells where the assets are, and nothing about the pages.
  if (!given || /^\.|\/\//.test(given)) return base
  const root = base.slice(0, 1 - folder.length)
  const path = `/${given}/`.replace(/\/+/g, '/')
  return path.startsWith(root) && !path.toLowerCase().includes(folder)
    ? base + path.slice(root.length)
    : given
}
