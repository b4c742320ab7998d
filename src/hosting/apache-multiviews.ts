// Apache's classic negotiation: index.html.de beside index.html.fr, and no mod_rewrite.
// Left alone, Apache would give French to "en-GB, fr;q=0.9", so we name the variant through `prefer-language`.
import { assetHeaders, pageHeaders, varyOn } from './apache.ts'
import { lines, type Block } from './managed-block.ts'
import { anyOf, cookiePattern, headerPatterns, literal, tagPatterns } from './patterns.ts'
import { FILE_ENDING, indexPages, PRIVATE } from './route.ts'
import { folderOf, type Site } from './site.ts'

/** From each variant to the page that it is a copy of. */
export function variantFiles({ locales, pages }: Site): Map<string, string> {
  return new Map(locales.flatMap((locale) => pages.map((page) => [`${page}.${locale}`, `${locale}/${page}`])))
}

export function multiviewsBlock(site: Site): Block {
  const base = literal(site.base)
  const locales = anyOf(site.locales)
  const inApp = `^${base}(?:(?:${locales})/)?+`
  const when = (pattern: string, ...directives: string[]): string[] => [
    `<If "%{REQUEST_URI} =~ ${pattern}">`,
    ...directives.map((line) => `  ${line}`),
    '</If>',
  ]
  const fallBackTo = (route: string, page: string): string[] =>
    when(`m#${inApp}${route}#`, `FallbackResource "${site.base}${page}"`)
  const extensions = site.locales.map((locale) => `.${locale}`).join(' ')
  const names = anyOf([...new Set(site.pages.map((page) => page.split('/').at(-1)!))])

  const rules = lines(
    '# Needs "AllowOverride All", mod_negotiation, mod_setenvif, mod_dir and mod_headers.',
    'Options -MultiViews -Indexes',
    `LanguagePriority ${[...new Set([site.sourceLocale, ...site.locales])].join(' ')}`,
    'ForceLanguagePriority Prefer Fallback',
    '',
    '# Later lines win: Accept-Language, heaviest tag last, then the cookie, then the path.',
    headerPatterns(site)
      .reverse()
      .map((pattern) => `SetEnvIfNoCase Accept-Language "${pattern}" FI_TAG=$1`),
    `SetEnvIf Request_URI ^ FI_LOCALE=${site.sourceLocale}`,
    tagPatterns(site)
      .reverse()
      .map(([tag, locale]) => `SetEnvIfNoCase FI_TAG "${tag}" FI_LOCALE=${locale}`),
    `SetEnvIf Cookie "${cookiePattern(site)}" FI_LOCALE=$1`,
    `SetEnvIf Request_URI "^${base}(${locales})/" FI_LOCALE=$1`,
    'SetEnvIf FI_LOCALE "(.+)" prefer-language=$1',
    '',
    '# Only for pages: elsewhere MultiViews would answer the route /about with about.png.',
    `<FilesMatch "^(?:${names})(?:\\.(?:${locales}))?$">`,
    '  Options +MultiViews',
    '  # Apache takes endings such as .pl, .es and .br for types and encodings.',
    ['Type', 'Encoding', 'Charset', 'Handler'].map((kind) => `  Remove${kind} ${extensions}`),
    site.locales.map((locale) => `  AddLanguage ${locale} .${locale}`),
    '  Header set Content-Language "%{FI_LOCALE}e"',
    pageHeaders(),
    varyOn('').map((line) => `  ${line}`),
    '</FilesMatch>',
    '',
    '# Deep links. Later sections win.',
    indexPages(site.pages)
      .reverse()
      .flatMap((page) => fallBackTo(literal(folderOf(page)!).replace(/\/$/, '(?:/|$)'), page)),
    site.pages.flatMap((page) => fallBackTo(`${literal(page.slice(0, -'.html'.length))}$`, page)),
    when(`m#${FILE_ENDING}#i`, 'FallbackResource disabled'),
    site.immutable.folders.flatMap((folder) =>
      when(`m#^${base}${literal(folder)}#`, 'FallbackResource disabled'),
    ),
    `RedirectMatch 404 "${PRIVATE}"`,
    assetHeaders(site),
  )
  return { name: '.htaccess', rules }
}
