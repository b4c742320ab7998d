// Rules for Apache's .htaccess, with mod_rewrite and mod_headers.
import {
  basePattern,
  FILE_EXTENSION,
  PRIVATE_PATH,
  REVALIDATE,
  SERVICE_WORKER_CACHING,
} from '../../negotiation/route.ts'
import type { HostedSite } from '../../site.ts'
import { encodePath } from '../../urls.ts'
import { lines, type ManagedBlock } from '../managed-block.ts'
import {
  anyLocale,
  cookiePattern,
  entryPatterns,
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
  PAGE_VALIDATORS,
  pageUrlConditions,
  REFUSE_LINKS,
  urlMatches,
  VARY_HEADERS,
} from './headers.ts'

export function rewriteBlock(site: HostedSite): ManagedBlock {
  // After an internal redirect, Apache has put REDIRECT_ before the names of variables.
  const withRedirectPrefix = (name: string): string[] => [name, `REDIRECT_${name}`]
  const language = withRedirectPrefix('FI_LOCALE').map(
    (name) => `Header set Content-Language "%{${name}}e" env=${name}`,
  )
  const rules = lines(
    '# Needs "AllowOverride All", mod_rewrite and mod_headers.',
    '# MultiViews would answer the route /about with about.png, and DirectorySlash with a permanent redirect.',
    'Options -MultiViews -Indexes',
    'DirectorySlash Off',
    'RewriteEngine On',
    'RewriteOptions AllowNoSlash',
    '',
    guards(site),
    '',
    pickPage(site),
    '',
    pickLocale(site),
    '',
    redirectOrRewrite(site),
    '',
    withRedirectPrefix('FI_VARY').flatMap((name) => VARY_HEADERS.map((header) => `${header} env=${name}`)),
    `Header always set Cache-Control "${REVALIDATE}" env=FI_REDIRECT`,
    `Header set Cache-Control "${SERVICE_WORKER_CACHING}" env=FI_WORKER`,
    pageUrlConditions(site).flatMap((isPage) => ifSection(isPage, [...language, ...PAGE_HEADERS])),
    ifSection(urlMatches(site, String.raw`index\.html$`), PAGE_VALIDATORS),
    assetHeaders(site),
    ['<IfModule mod_alias.c>', ...REFUSE_LINKS, '</IfModule>'],
  )
  return { name: '.htaccess', rules }
}

function guards(site: HostedSite): string {
  const base = encodePath(site.base)
  return lines(
    `RewriteRule "${PRIVATE_PATH}" - [NC,R=404]`,
    'RewriteCond %{REQUEST_FILENAME} -l',
    'RewriteCond %{REQUEST_FILENAME} !-d',
    'RewriteRule . - [R=404]',
    'RewriteCond %{REQUEST_FILENAME}index.html -l',
    'RewriteRule /$ - [R=404]',
    site.base !== '/' && [
      `RewriteCond %{REQUEST_URI} "^${literal(site.base.slice(0, -1))}$"`,
      redirect('^', substitution(base)),
    ],
    redirect(`"^(${anyLocale(site)})$"`, `${substitution(base)}$1/`),
    '# A service worker stores the root page, to show at every route.',
    'RewriteCond %{HTTP:Sec-Fetch-Dest} =empty [NV]',
    String.raw`RewriteRule "^index\.html$" - [END,E=FI_WORKER:1]`,
    '# A fallback of your own has sent the request to the root page, which then chooses in the browser.',
    'RewriteCond %{ENV:REDIRECT_STATUS} .',
    String.raw`RewriteRule "^index\.html$" - [END]`,
  )
}

function pickPage(site: HostedSite): string {
  const notEntry = entryPatterns(site).map((entry) => `RewriteCond $0 "!${entry}"`)
  return lines(
    '# Files are served as they are, apart from pages.',
    [
      ...notEntry,
      'RewriteCond %{REQUEST_FILENAME} -f',
      'RewriteCond %{PATH_INFO} ^$',
      'RewriteRule .+ - [END]',
    ],
    [...notEntry, 'RewriteCond %{REQUEST_FILENAME}index.html -f', 'RewriteRule .+/$ - [END]'],
    site.immutable.folders.map((folder) => `RewriteRule "^${literal(folder)}" - [R=404]`),
    [...notEntry, `RewriteRule ".*${FILE_EXTENSION}" - [NC,R=404]`],
    '',
    '# The page, by its number.',
    routePatterns(site).flatMap(([route, page]) => [
      'RewriteCond %{ENV:FI_PAGE} ^$',
      `RewriteRule "^${localePrefix(site)}${route}" - [E=FI_PAGE:${site.pages.indexOf(page)}]`,
    ]),
    ['RewriteCond %{ENV:FI_PAGE} ^$', 'RewriteRule ^ - [R=404]'],
  )
}

function pickLocale(site: HostedSite): string {
  const setIfUnset = (name: string, condition: string, value: string): string[] => [
    `RewriteCond %{ENV:${name}} ^$`,
    `RewriteCond ${condition}`,
    `RewriteRule ^ - [E=${name}:${value}]`,
  ]
  return lines(
    '# The locale: by path or domain, else by cookie, else by Accept-Language, heaviest tag first.',
    site.locales.map((locale) => `RewriteRule "^${literal(locale)}/" - [NC,E=FI_LOCALE:${locale}]`),
    [...site.domains].flatMap(([host, locale]) =>
      setIfUnset('FI_LOCALE', `%{HTTP_HOST} "${hostPattern(host)}" [NC,NV]`, locale),
    ),
    ['RewriteCond %{ENV:FI_LOCALE} ^$', 'RewriteRule ^ - [E=FI_VARY:1]'],
    setIfUnset('FI_LOCALE', `%{HTTP:Cookie} "${cookiePattern(site)}" [NV]`, '%1'),
    headerPatterns(site).flatMap((pattern) =>
      setIfUnset('FI_TAG', `%{HTTP:Accept-Language} "${pattern}" [NC,NV]`, '%1'),
    ),
    tagPatterns(site).flatMap(([tag, locale]) =>
      setIfUnset('FI_LOCALE', `%{ENV:FI_TAG} "${tag}" [NC]`, locale),
    ),
    wildcardPatterns(site).flatMap(([header, locale]) =>
      setIfUnset('FI_LOCALE', `%{HTTP:Accept-Language} "${header}" [NC,NV]`, locale),
    ),
    ['RewriteCond %{ENV:FI_LOCALE} ^$', `RewriteRule ^ - [E=FI_LOCALE:${site.sourceLocale}]`],
  )
}

function redirectOrRewrite(site: HostedSite): string {
  const folder = `${substitution(encodePath(site.base))}%{ENV:FI_LOCALE}/`
  return lines(
    !site.sameUrl && [
      '# The request line has the path as it was sent.',
      'RewriteCond %{ENV:FI_VARY} .',
      String.raw`RewriteCond %{THE_REQUEST} "^\S+\s+(?:https?://[^/]+)?${basePattern(site)}([^?\s]*).*\sHTTP/"`,
      redirect('^', `${folder}%1`),
    ],
    site.pages.flatMap((page, index) => [
      `RewriteCond %{ENV:FI_PAGE} =${index}`,
      `RewriteRule ^ "${folder}${substitution(encodePath(page))}" [END]`,
    ]),
  )
}

function redirect(pattern: string, target: string): string {
  return `RewriteRule ${pattern} "${target}" [R=302,NE,END,E=FI_REDIRECT:1]`
}

/** Escapes an encoded path for a substitution, where "%" would start a back-reference. */
function substitution(encodedPath: string): string {
  return encodedPath.replaceAll('%', '\\%')
}

function hostPattern(host: string): string {
  return String.raw`^${literal(host)}\.?(?::\d+)?$`
}
