// Apache's classic negotiation: index.html.de beside index.html.fr, and no mod_rewrite.
// By default, Apache would give French to "en-GB, fr;q=0.9", so we name the variant through `prefer-language`.
import { FILE_EXTENSION, PRIVATE_PATH } from '../../negotiation/route.ts'
import type { HostedSite } from '../../site.ts'
import { encodePath } from '../../urls.ts'
import { lines, type ManagedBlock } from '../managed-block.ts'
import {
  anyLocale,
  anyOf,
  anyOfChunked,
  cookiePattern,
  headerPatterns,
  literal,
  localePrefix,
  routePatterns,
  tagPatterns,
  wildcardPatterns,
} from '../patterns.ts'
import {
  assetHeaders,
  ifSection,
  PAGE_HEADERS,
  pageUrlConditions,
  REFUSE_LINKS,
  urlMatches,
  VARY_HEADERS,
} from './headers.ts'

/** The first line of these rules. It also tells that a folder's variants are ours. */
export const MULTIVIEWS_NOTE =
  '# Needs "AllowOverride All", mod_negotiation, mod_setenvif, mod_alias, mod_dir and mod_headers.'

/** Maps each variant (`index.html.de`) to the page that it is a copy of (`de/index.html`). */
export function variantFiles({ locales, pages }: HostedSite): Map<string, string> {
  return new Map(locales.flatMap((locale) => pages.map((page) => [`${page}.${locale}`, `${locale}/${page}`])))
}

export function multiviewsBlock(site: HostedSite): ManagedBlock {
  const rules = lines(
    MULTIVIEWS_NOTE,
    'Options -MultiViews -Indexes',
    `LanguagePriority ${[...new Set([site.sourceLocale, ...site.locales])].join(' ')}`,
    'ForceLanguagePriority Prefer Fallback',
    '',
    preferLanguage(site),
    '',
    variants(site),
    '',
    deepLinks(site),
    assetHeaders(site),
  )
  return { name: '.htaccess', rules }
}

function preferLanguage(site: HostedSite): string {
  // Apache compares this with the variants' languages, which it has put in lower case.
  const prefer = (locale: string): string => `prefer-language=${locale.toLowerCase()}`
  const byWeight = headerPatterns(site).reverse()
  const byLength = tagPatterns(site).reverse()
  return lines(
    '# Later lines win: Accept-Language, heaviest tag last, then the cookie, then the path.',
    `SetEnvIf Request_URI ^ ${prefer(site.sourceLocale)}`,
    wildcardPatterns(site)
      .reverse()
      .map(([header, locale]) => `SetEnvIfNoCase Accept-Language "${header}" ${prefer(locale)}`),
    byWeight.map((pattern) => `SetEnvIfNoCase Accept-Language "${pattern}" FI_TAG=$1`),
    byLength.map(([tag, locale]) => `SetEnvIfNoCase FI_TAG "${tag}" ${prefer(locale)}`),
    `SetEnvIf Cookie "${cookiePattern(site)}" FI_LOCALE=$1`,
    `SetEnvIf Request_URI "^${literal(site.base)}(${anyLocale(site)})(?:/|$)" FI_LOCALE=$1`,
    site.locales.map((locale) => `SetEnvIfNoCase FI_LOCALE "^${locale}$" ${prefer(locale)}`),
  )
}

function variants(site: HostedSite): string {
  const { locales, pages } = site
  const endings = locales.map((locale) => `.${locale}`).join(' ')
  const ending = `\\.(?:${anyOf(locales)})`
  const fileNames = new Set(pages.map((page) => page.split('/').at(-1)!))
  const variantConditions = anyOfChunked(pages).map(
    (names) => `%{REQUEST_FILENAME} =~ m#/(?:${names})${ending}$#`,
  )
  const headers = ['Header set Content-Language "%{prefer-language}e"', ...PAGE_HEADERS, ...VARY_HEADERS]
  return lines(
    '# Only for pages: elsewhere MultiViews would answer the route /about with about.png.',
    anyOfChunked([...fileNames]).flatMap((names) => [
      `<FilesMatch "^(?:${names})(?:${ending})?$">`,
      '  Options +MultiViews',
      '  # Apache takes endings such as .pl, .es and .br for types and encodings.',
      ...['Type', 'Encoding', 'Charset', 'Handler'].map((kind) => `  Remove${kind} ${endings}`),
      ...locales.map((locale) => `  AddLanguage ${locale} .${locale}`),
      '</FilesMatch>',
    ]),
    [...variantConditions, ...pageUrlConditions(site)].flatMap((isPage) => ifSection(isPage, headers)),
  )
}

function deepLinks(site: HostedSite): string {
  const fallBack = ([route, page]: [string, string]): string[] => {
    const url = encodePath(site.base + page)
    const directives = [`FallbackResource ${url}`, `DirectoryIndex index.html ${url}`]
    return ifSection(urlMatches(site, localePrefix(site) + route), directives)
  }
  return lines(
    '# Deep links. Later sections win.',
    routePatterns(site).reverse().flatMap(fallBack),
    ifSection(`%{REQUEST_URI} =~ m#${FILE_EXTENSION}#i`, ['FallbackResource disabled']),
    '# A locale in another letter case has no folder.',
    site.pages.flatMap((page) =>
      ifSection(urlMatches(site, `${anyLocale(site)}/${literal(page)}$`), [
        `FallbackResource ${encodePath(site.base + page)}`,
      ]),
    ),
    site.immutable.folders.flatMap((folder) =>
      ifSection(`${urlMatches(site, literal(folder))} && ! -f %{REQUEST_FILENAME}`, ['Redirect 404']),
    ),
    REFUSE_LINKS,
    `RedirectMatch 404 "(?i)${PRIVATE_PATH}"`,
  )
}
