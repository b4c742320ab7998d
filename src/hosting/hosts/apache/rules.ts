// Rules for Apache's .htaccess, with mod_rewrite and mod_headers. They name no page: a page is an HTML file in the
// folder of the visitor's locale.
import { basePattern, CACHING, FILE_EXTENSION, PRIVATE_PATH } from '../../negotiation/route.ts'
import type { HostedSite } from '../../site.ts'
import { lines, type ManagedBlock } from '../managed-block.ts'
import { anyLocale, literal, localePrefix, sectionPatterns } from '../patterns.ts'
import { preferenceRules, type Rule } from '../preferences.ts'
import {
  assetHeaders,
  errorDocuments,
  ifSection,
  isPageUrl,
  PAGE_HEADERS,
  PAGE_VALIDATORS,
  REFUSE_LINKS,
  urlMatches,
  VARY_HEADERS,
} from './headers.ts'

const IS_FILE = ['RewriteCond %{REQUEST_FILENAME} -f', 'RewriteCond %{PATH_INFO} ^$']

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
    pickLocale(site),
    '',
    pickPage(site),
    '',
    redirectOrRewrite(site),
    '',
    withRedirectPrefix('FI_VARY').flatMap((name) => VARY_HEADERS.map((header) => `${header} env=${name}`)),
    `Header always set Cache-Control "${CACHING.revalidate}" env=FI_REDIRECT`,
    `Header set Cache-Control "${CACHING.serviceWorker}" env=FI_WORKER`,
    ifSection(isPageUrl(site), [...language, ...PAGE_HEADERS]),
    errorDocuments(site),
    ifSection(urlMatches(site, String.raw`index\.html$`), PAGE_VALIDATORS),
    assetHeaders(site),
    ['<IfModule mod_alias.c>', ...REFUSE_LINKS, '</IfModule>'],
  )
  return { name: '.htaccess', rules }
}

function guards(site: HostedSite): string {
  const base = substitution(site.encodedBase)
  return lines(
    `RewriteRule "${PRIVATE_PATH}" - [NC,R=404]`,
    'RewriteCond %{REQUEST_FILENAME} -l',
    'RewriteCond %{REQUEST_FILENAME} !-d',
    'RewriteRule . - [R=404]',
    'RewriteCond %{REQUEST_FILENAME}index.html -l',
    'RewriteRule /$ - [R=404]',
    site.base !== '/' && [
      `RewriteCond %{REQUEST_URI} "^${literal(site.base.slice(0, -1))}$"`,
      redirect('^', base),
    ],
    redirect(`"^(${anyLocale(site)})$"`, `${base}$1/`),
    '# A service worker stores the root page, to show at every route.',
    'RewriteCond %{HTTP:Sec-Fetch-Dest} =empty [NV]',
    String.raw`RewriteRule "^index\.html$" - [END,E=FI_WORKER:1]`,
    '# A fallback of your own has sent the request to the root page, which then chooses in the browser.',
    'RewriteCond %{ENV:REDIRECT_STATUS} .',
    String.raw`RewriteRule "^index\.html$" - [END]`,
    '# Files are served as they are, unless they may be pages.',
    IS_FILE,
    String.raw`RewriteRule "!\.html$" - [END]`,
  )
}

function pickPage(site: HostedSite): string {
  const ifNoPage = (...rule: string[]): string[] => ['RewriteCond %{ENV:FI_PAGE} ^$', ...rule]
  const tryPage = (route: string, page: string, flags = ''): string[] =>
    ifNoPage(
      `RewriteCond %{ENV:FI_FOLDER}${page} -f`,
      `RewriteRule "^${localePrefix(site)}${route}" - [E=FI_PAGE:${page}${flags}]`,
    )
  return lines(
    "# The locale's folder on disk. The site's is what precedes the path in the name of the file that it leads to.",
    String.raw`RewriteCond "$0 //%{REQUEST_FILENAME}%{PATH_INFO}" "^(.*?) //(.*)\1$"`,
    'RewriteRule .* - [E=FI_FOLDER:%2%{ENV:FI_LOCALE}/]',
    '# The page at this address, else an HTML file that is the same for all, else the nearest index page above.',
    tryPage(String.raw`(.*\.html)$`, '$1'),
    tryPage('(|.*/)$', '$1index.html'),
    tryPage('(.+)', '$1.html'),
    tryPage('(.+)', '$1/index.html', ',E=FI_LACKS_SLASH:1'),
    ifNoPage(...IS_FILE, 'RewriteRule ^ - [END,E=!FI_VARY]'),
    ifNoPage('RewriteCond %{REQUEST_FILENAME}index.html -f', 'RewriteRule /$ - [END,E=!FI_VARY]'),
    !site.notFoundPage && [
      ...site.immutable.folders.flatMap((folder) => ifNoPage(`RewriteRule "^${literal(folder)}" - [R=404]`)),
      ...ifNoPage(`RewriteRule "${FILE_EXTENSION}" - [NC,R=404]`),
      ...sectionPatterns(site)
        .reverse()
        .flatMap((section) => tryPage(section, '$1index.html')),
      ...tryPage('', 'index.html'),
    ],
    ifNoPage('RewriteRule ^ - [R=404]'),
  )
}

function pickLocale(site: HostedSite): string {
  const { byCookie, byWeight, byTag, byWildcard } = preferenceRules(site)
  const byDomain = [...site.domains].map(([host, locale]): Rule => [hostPattern(host), locale])
  return lines(
    '# The locale: by path or domain, else by cookie, else by Accept-Language, heaviest tag first.',
    site.locales.map((locale) => `RewriteRule "^${literal(locale)}/" - [NC,E=FI_LOCALE:${locale}]`),
    setIfUnset('FI_LOCALE', 'HTTP_HOST', byDomain, 'NC,NV'),
    ['RewriteCond %{ENV:FI_LOCALE} ^$', 'RewriteRule ^ - [E=FI_VARY:1]'],
    setIfUnset('FI_LOCALE', 'HTTP:Cookie', byCookie, 'NV'),
    setIfUnset('FI_TAG', 'HTTP:Accept-Language', byWeight, 'NC,NV'),
    setIfUnset('FI_LOCALE', 'ENV:FI_TAG', byTag, 'NC'),
    setIfUnset('FI_LOCALE', 'HTTP:Accept-Language', byWildcard, 'NC,NV'),
    ['RewriteCond %{ENV:FI_LOCALE} ^$', `RewriteRule ^ - [E=FI_LOCALE:${site.sourceLocale}]`],
  )
}

function setIfUnset(name: string, subject: string, rules: Rule[], flags: string): string[] {
  return rules.flatMap(([pattern, value]) => [
    `RewriteCond %{ENV:${name}} ^$`,
    `RewriteCond %{${subject}} "${pattern}" [${flags}]`,
    `RewriteRule ^ - [E=${name}:${value.replaceAll('$', '%')}]`,
  ])
}

function redirectOrRewrite(site: HostedSite): string {
  const base = substitution(site.encodedBase)
  // The request line has the path as it was sent.
  const redirectIf = (variable: string, target: string): string[] => [
    `RewriteCond %{ENV:${variable}} .`,
    'RewriteCond %{ENV:REDIRECT_STATUS} !=404',
    String.raw`RewriteCond %{THE_REQUEST} "^\S+\s+(?:https?://[^/]+)?${basePattern(site)}([^?\s]*).*\sHTTP/"`,
    redirect('^', base + target),
  ]
  return lines(
    !site.sameUrl && redirectIf('FI_VARY', '%{ENV:FI_LOCALE}/%1'),
    site.addsSlash && redirectIf('FI_LACKS_SLASH', '%1/'),
    `RewriteCond expr "escape(reqenv('FI_PAGE')) =~ /(.+)/"`,
    `RewriteRule ^ "${base}%{ENV:FI_LOCALE}/%1" [END]`,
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
