// Apache's classic negotiation: index.html.de beside index.html.fr, and no mod_rewrite.
// Left alone, Apache would give French to "en-GB, fr;q=0.9", so we name the variant through `prefer-language`.
import { assetHeaders, pageHeaders, varyOn } from './apache.ts'
import { lines, type Block } from './managed-block.ts'
import {
  anyOf,
  cookiePattern,
  headerPatterns,
  literal,
  localePrefix,
  routePatterns,
  tagPatterns,
} from './patterns.ts'
import { FILE_ENDING, PRIVATE } from './route.ts'
import type { Site } from './site.ts'
import { encodePath } from './urls.ts'

/** From each variant to the page that it is a copy of. */
export function variantFiles({ locales, pages }: Site): Map<string, string> {
  return new Map(locales.flatMap((locale) => pages.map((page) => [`${page}.${locale}`, `${locale}/${page}`])))
}

export function multiviewsBlock(site: Site): Block {
  const rules = lines(
    '# Needs "AllowOverride All", mod_negotiation, mod_setenvif, mod_alias, mod_dir and mod_headers.',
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

function preferLanguage(site: Site): string {
  // Apache compares this with the variants' languages, which it has put in lower case.
  const prefer = (locale: string): string => `prefer-language=${locale.toLowerCase()}`
  const byWeight = headerPatterns(site).reverse()
  const byLength = tagPatterns(site).reverse()
  return lines(
    '# Later lines win: Accept-Language, heaviest tag last, then the cookie, then the path.',
    `SetEnvIf Request_URI ^ ${prefer(site.sourceLocale)}`,
    byWeight.map((pattern) => `SetEnvIfNoCase Accept-Language "${pattern}" FI_TAG=$1`),
    byLength.map(([tag, locale]) => `SetEnvIfNoCase FI_TAG "${tag}" ${prefer(locale)}`),
    `SetEnvIf Cookie "${cookiePattern(site)}" FI_LOCALE=$1`,
    `SetEnvIf Request_URI "^${literal(site.base)}(${anyOf(site.locales)})/" FI_LOCALE=$1`,
    site.locales.map((locale) => `SetEnvIf FI_LOCALE "^${locale}$" ${prefer(locale)}`),
  )
}

function variants({ base, locales, pages }: Site): string {
  const endings = locales.map((locale) => `.${locale}`).join(' ')
  const names = anyOf([...new Set(pages.map((page) => page.split('/').at(-1)!))])
  const [anyLocale, anyPage] = [anyOf(locales), anyOf(pages)]
  return lines(
    '# Only for pages: elsewhere MultiViews would answer the route /about with about.png.',
    `<FilesMatch "^(?:${names})(?:\\.(?:${anyLocale}))?$">`,
    '  Options +MultiViews',
    '  # Apache takes endings such as .pl, .es and .br for types and encodings.',
    ['Type', 'Encoding', 'Charset', 'Handler'].map((kind) => `  Remove${kind} ${endings}`),
    locales.map((locale) => `  AddLanguage ${locale} .${locale}`),
    '</FilesMatch>',
    `<If "%{REQUEST_FILENAME} =~ m#/(?:${anyPage})\\.(?:${anyLocale})$# || %{REQUEST_URI} =~ m#^${literal(base)}(?:${anyLocale})/(?:${anyPage})$#">`,
    '  Header set Content-Language "%{prefer-language}e"',
    pageHeaders(),
    varyOn('').map((line) => `  ${line}`),
    '</If>',
  )
}

function deepLinks(site: Site): string {
  const base = literal(site.base)
  const when = (condition: string, ...directives: string[]): string[] => [
    `<If "${condition}">`,
    ...directives.map((directive) => `  ${directive}`),
    '</If>',
  ]
  return lines(
    '# Deep links. Later sections win.',
    routePatterns(site)
      .reverse()
      .flatMap(([route, page]) => {
        const url = encodePath(site.base + page)
        const condition = `%{REQUEST_URI} =~ m#^${base}${localePrefix(site)}${route}#`
        return when(condition, `FallbackResource ${url}`, `DirectoryIndex index.html ${url}`)
      }),
    when(`%{REQUEST_URI} =~ m#${FILE_ENDING}#i`, 'FallbackResource disabled'),
    site.immutable.folders.flatMap((folder) =>
      when(`%{REQUEST_URI} =~ m#^${base}${literal(folder)}# && ! -f %{REQUEST_FILENAME}`, 'Redirect 404'),
    ),
    when('-L %{REQUEST_FILENAME}', 'Redirect 404'),
    `RedirectMatch 404 "(?i)${PRIVATE}"`,
  )
}
