// Has @nuxtjs/sitemap list each page under every locale, with its alternates. Without that module, no hook is called.

import { escapeRegExp } from '../../../core/regexp.ts'
import type { NitroApp, SitemapEntry } from './nitro.ts'
import { isPageRoute, publicLocales, SHELL, splitLocale, type NuxtSite } from './paths.ts'

export function localizeSitemap(hooks: NitroApp['hooks'], site: NuxtSite, base: string): void {
  const locales = publicLocales(site)
  const root = `https?://[^/"<]+${escapeRegExp(base)}`

  // The module's filters are written for routes, so a prerendered page leaves its locale aside until they have run.
  hooks.hook('sitemap:input', (context) => {
    context.urls = context.urls.flatMap((given) => {
      const entry = typeof given === 'string' ? { loc: given } : given
      const path = entry?.loc?.startsWith(base) ? entry.loc.slice(base.length - 1) : entry?.loc
      const { locale, route = '' } = splitLocale(site, path ?? '') ?? {}
      if (!locale) return given
      return locales.includes(locale) && !SHELL.test(route) ? { ...entry, loc: route, _onlyIn: locale } : []
    })
  })

  hooks.hook('sitemap:resolved', (context) => {
    context.urls = context.urls.flatMap((entry): SitemapEntry[] => {
      if (entry._abs || !isPageRoute(entry._relativeLoc)) return [entry]
      const urlIn = (locale: string): string =>
        entry.loc.replace(new RegExp(`^${root}?`), (start) => `${start.replace(/\/?$/, '/')}${locale}/`)
      const alternatives = [
        ...locales.map((locale) => ({ hreflang: locale, href: urlIn(locale) })),
        { hreflang: 'x-default', href: entry.loc },
      ]
      const inLocale = (locale: string): SitemapEntry => ({
        ...entry,
        loc: urlIn(locale),
        _key: urlIn(locale),
      })
      return entry._onlyIn
        ? [inLocale(entry._onlyIn)]
        : locales.map((locale) => ({ alternatives, ...inLocale(locale) }))
    })
  })

  // The module drops a last slash, and a home page has one.
  const home = new RegExp(`${root}?(?:(?<=/)(?:${locales.join('|')}))?(?<!/)(?=["<])`, 'g')
  hooks.hook('sitemap:output', (context) => void (context.sitemap = context.sitemap.replace(home, '$&/')))
}
