// The links that tell search engines where a page is in each language.
import type { Manifest } from '../manifest.ts'
import { escapeHtml } from '../compiler/escape.ts'
import { folderOf } from './site.ts'
import { basePath, encodePath, localeDomains, parseOrigin } from './urls.ts'

/** One tag a line; empty where locales share a URL or no absolute URL is known. */
export function alternateLinks(manifest: Manifest, page: string, origin: string | undefined): string {
  if (manifest.urls === 'same') return ''
  const locales = Object.keys(manifest.locales)
  const domains = localeDomains(manifest.urls, locales)
  const home = origin === undefined ? domains.get(manifest.sourceLocale) : parseOrigin(origin, '"origin"')

  // A relative base or a CDN's does not say where the pages are, so the origin may: https://example.com/app/.
  const base = basePath(manifest.base)
  const root = base === '/' && home ? home.pathname.replace(/\/?$/, '/') : encodePath(base)
  const route = encodePath(folderOf(page) ?? page)

  const links = locales
    .filter((locale) => !manifest.locales[locale]!.pseudo)
    .flatMap((locale) => {
      const domain = domains.get(locale)
      if (domain) return link(locale, domain.origin + root + route)
      return home ? link(locale, `${home.origin}${root}${locale}/${route}`) : []
    })
  if (home) links.push(link('x-default', home.origin + root + route))
  return links.join('\n')
}

function link(language: string, url: string): string {
  return `<link rel="alternate" hreflang="${escapeHtml(language)}" href="${escapeHtml(url)}">`
}
