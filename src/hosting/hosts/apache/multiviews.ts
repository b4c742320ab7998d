// Apache's classic negotiation: index.html.de beside index.html.fr, and no mod_rewrite.
// By default, Apache would give French to "en-GB, fr;q=0.9", so we name the variant through `prefer-language`.
import { FILE_EXTENSION, PRIVATE_PATH } from '../../negotiation/route.ts'
import { indexFolders, namedPages, stemOf, type HostedSite } from '../../site.ts'
import { encodePath } from '../../urls.ts'
import { lines, type ManagedBlock } from '../managed-block.ts'
import { anyLocale, anyOf, literal, localePrefix } from '../patterns.ts'
import { preferenceRules, type Rule } from '../preferences.ts'
import {
  assetHeaders,
  errorDocuments,
  ifSection,
  isPageUrl,
  PAGE_HEADERS,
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
    errorDocuments(site),
    assetHeaders(site),
  )
  return { name: '.htaccess', rules }
}

function preferLanguage(site: HostedSite): string {
  // Apache compares this with the variants' languages, which it has put in lower case.
  const prefer = (locale: string): string => `prefer-language=${locale.toLowerCase()}`
  const { byCookie, byWeight, byTag, byWildcard } = preferenceRules(site)
  return lines(
    '# Later lines win: Accept-Language, heaviest tag last, then the cookie, then the path.',
    `SetEnvIf Request_URI ^ ${prefer(site.sourceLocale)}`,
    byWildcard
      .toReversed()
      .map(([header, locale]) => `SetEnvIfNoCase Accept-Language "${header}" ${prefer(locale)}`),
    byWeight.toReversed().map(([header, tag]) => `SetEnvIfNoCase Accept-Language "${header}" FI_TAG=${tag}`),
    byTag.toReversed().map(([tag, locale]) => `SetEnvIfNoCase FI_TAG "${tag}" ${prefer(locale)}`),
    byCookie.map(([header, locale]) => `SetEnvIf Cookie "${header}" FI_LOCALE=${locale}`),
    `SetEnvIf Request_URI "^${literal(site.base)}(${anyLocale(site)})(?:/|$)" FI_LOCALE=$1`,
    site.locales.map((locale) => `SetEnvIfNoCase FI_LOCALE "^${locale}$" ${prefer(locale)}`),
  )
}

function variants(site: HostedSite): string {
  const { locales, sourceLocale } = site
  const isInLocale = urlMatches(site, `(?:${anyOf(locales)})/`)
  const endings = locales.map((locale) => `.${locale}`).join(' ')
  const ending = `\\.(?:${anyOf(locales)})`
  const headers = ['Header set Content-Language "%{prefer-language}e"', ...PAGE_HEADERS, ...VARY_HEADERS]
  return lines(
    '# Only for pages: elsewhere MultiViews would answer the route /about with about.png.',
    `<FilesMatch "\\.html(?:${ending})?$">`,
    '  Options +MultiViews',
    '  # Apache takes endings such as .pl, .es and .br for types and encodings.',
    ['Type', 'Encoding', 'Charset', 'Handler'].map((kind) => `  Remove${kind} ${endings}`),
    locales.map((locale) => `  AddLanguage ${locale} .${locale}`),
    '</FilesMatch>',
    ifSection(`${exists(`.html.${sourceLocale}`)} || (${isInLocale} && ${exists('.html')})`, [
      'Options +MultiViews',
    ]),
    ifSection(`%{REQUEST_FILENAME} =~ m#\\.html${ending}$# || ${isPageUrl(site)}`, headers),
  )
}

/** An Apache expression that is true if there is a file of the requested name with this ending. */
function exists(ending: string): string {
  return `-f '%{REQUEST_FILENAME}${ending}'`
}

/** From a route, without its locale, to its page. */
function routeRules(site: HostedSite): Rule[] {
  const pages = namedPages(site)
  const inFolder = (folder: string): string =>
    site.notFoundPage ? `${folder}$` : folder.replace(/\/$/, '(?:/|$)')
  return [
    ...pages.map((page): Rule => [String.raw`${literal(stemOf(page))}(?:\.html)?$`, page]),
    ...indexFolders(pages).map((folder): Rule => [inFolder(literal(folder)), `${folder}index.html`]),
  ]
}

function deepLinks(site: HostedSite): string {
  const fallBack = ([route, page]: Rule): string[] => {
    const url = encodePath(site.base + page)
    const directives = [`FallbackResource ${url}`, `DirectoryIndex index.html ${url}`]
    return ifSection(urlMatches(site, localePrefix(site) + route), directives)
  }
  const hasIndex = `(${exists('/index.html')} || ${exists(`/index.html.${site.sourceLocale}`)})`
  return lines(
    '# Deep links. Later sections win.',
    routeRules(site).reverse().flatMap(fallBack),
    ifSection(`%{REQUEST_URI} =~ m#${FILE_EXTENSION}#i`, ['FallbackResource disabled']),
    '# A locale in another letter case has no folder.',
    namedPages(site).flatMap((page) =>
      ifSection(urlMatches(site, `${anyLocale(site)}/${literal(page)}$`), [
        `FallbackResource ${encodePath(site.base + page)}`,
      ]),
    ),
    site.immutable.folders.flatMap((folder) =>
      ifSection(`${urlMatches(site, literal(folder))} && ! -f %{REQUEST_FILENAME}`, ['Redirect 404']),
    ),
    site.notFoundPage !== undefined && ifSection(`-d %{REQUEST_FILENAME} && ! ${hasIndex}`, ['Redirect 404']),
    REFUSE_LINKS,
    `RedirectMatch 404 "(?i)${PRIVATE_PATH}"`,
  )
}
