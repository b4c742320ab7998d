// The directives that both forms of .htaccess, mod_rewrite and MultiViews, have.
import { CACHING, HTML, VARY } from '../../negotiation/route.ts'
import type { HostedSite } from '../../site.ts'
import { encodePath } from '../../urls.ts'
import { anyOf, anyOfChunked, literal } from '../patterns.ts'

export const VARY_HEADERS = VARY.split(', ').map((header) => `Header always merge Vary ${header}`)

/** Two locales' pages, or two deploys of one, can have the same size and date. So only the content validates a page. */
export const PAGE_VALIDATORS = [
  'FileETag None',
  '<IfModule mod_version.c>',
  '  <IfVersion >= 2.4.47>',
  '    FileETag Digest',
  '  </IfVersion>',
  '</IfModule>',
  'Header unset Last-Modified',
  'RequestHeader unset If-Modified-Since',
]

export const PAGE_HEADERS = [
  `ForceType "${HTML}"`,
  `Header set Cache-Control "${CACHING.revalidate}"`,
  ...PAGE_VALIDATORS,
]

/** Unlike a rewrite rule, a section also sees the file that Apache picks for a folder or after a rewrite. */
export const REFUSE_LINKS = ifSection('-L %{REQUEST_FILENAME} && ! -d %{REQUEST_FILENAME}', ['Redirect 404'])

/** Wraps directives in an `<If>` or `<ElseIf>` section. */
export function ifSection(condition: string, directives: string[], section = 'If'): string[] {
  return [`<${section} "${condition}">`, ...directives.map((line) => `  ${line}`), `</${section}>`]
}

/** An Apache expression that is true if the path below the base starts with the pattern. */
export function urlMatches({ base }: HostedSite, pattern: string): string {
  return `%{REQUEST_URI} =~ m#^${literal(base)}${pattern}#`
}

/** An Apache expression that is true for the URL of a page in a locale's folder. */
export function isPageUrl(site: HostedSite): string {
  return urlMatches(site, String.raw`(?:${anyOf(site.locales)})/.*\.html$`)
}

/** Where the address has no locale, the page's own address has none either, and is negotiated. */
export function errorDocuments(site: HostedSite): string[] {
  if (!site.notFoundPage) return []
  const show = (folder: string): string =>
    `ErrorDocument 404 ${encodePath(site.base + folder + site.notFoundPage)}`
  const inLocales = site.locales.map((locale) =>
    ifSection(urlMatches(site, `(?i:${locale})/`), [show(`${locale}/`)]),
  )
  return [show(''), ...inLocales.flat()]
}

export function assetHeaders(site: HostedSite): string[] {
  const { folders, except } = site.immutable
  if (!folders.length) return []
  const isAsset = `${urlMatches(site, `(?:${anyOf(folders)})`)} && -f %{REQUEST_FILENAME}`
  const exceptions = anyOfChunked(except).map((files) => urlMatches(site, `(?:${files})$`))
  return [...exceptions, isAsset].flatMap((condition, index) => {
    const directive =
      condition === isAsset ? `Header set Cache-Control "${CACHING.immutable}"` : '# Not named by content.'
    return ifSection(condition, [directive], index ? 'ElseIf' : 'If')
  })
}
