// Generates the `hreflang` links, which tell search engines where a page is in each language.
import type { Manifest } from '../core/manifest.ts'
import { escapeHtml } from '../messages/compiler/escape.ts'
import { indexFolderOf } from './site.ts'
import { basePath, encodePath, localeDomains, parseOrigin } from './urls.ts'

/** Returns one tag per line, or '' if the locales share a URL or no absolute URL is known. */
export function alternateLinks(manifest: Manifest, page: string, origin: string | undefined): string {
  if (manifest.urls === 'same') return ''
  const locales = Object.keys(manifest.locales)
  const domains = localeDomains(manifest.urls, locales)
  const siteUrl = origin === undefined ? domains.get(manifest.sourceLocale) : parseOrigin(origin, '"origin"')

  // A relative base or a CDN's URL does not locate the pages, so the origin's path is used: https://a.com/app/.
  const base = basePath(manifest.base)
  const root = base === '/' && siteUrl ? siteUrl.pathname.replace(/\/?$/, '/') : encodePath(base)
  const route = encodePath(indexFolderOf(page) ?? page)

  const links = locales
    .filter((locale) => !manifest.locales[locale]!.pseudo)
    .flatMap((locale) => {
      const domain = domains.get(locale)
      if (domain) return link(locale, domain.origin + root + route)
      return siteUrl ? link(locale, `${siteUrl.origin}${root}${locale}/${route}`) : []
    })
  if (siteUrl) links.push(link('x-default', siteUrl.origin + root + route))
  return links.join('\n')
}

function link(language: string, url: string): string {
  return `<link rel="alternate" hreflang="${escapeHtml(language)}" href="${escapeHtml(url)}">`
}
