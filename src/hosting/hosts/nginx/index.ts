// Rules for stock nginx: maps for the http block, and locations for a server block.
// They name no page and no hashed file: a page is an HTML file in the folder of the visitor's locale.
import { sha256 } from '../../../core/hash.ts'
import { basePattern, CACHING, FILE_EXTENSION, PRIVATE_PATH, VARY } from '../../negotiation/route.ts'
import type { HostedSite } from '../../site.ts'
import type { Host } from '../host.ts'
import { lines, type ManagedBlock } from '../managed-block.ts'
import { anyLocale, anyOfChunked, literal, localePrefix, sectionPatterns } from '../patterns.ts'
import { preferenceRules, type Rule } from '../preferences.ts'

/** The generated rules never serve a folder whose name starts with a dot. */
const CONFIG_FOLDER = '.nginx'

export const nginx: Host = {
  configFolder: CONFIG_FOLDER,
  writes: `<folder>/${CONFIG_FOLDER}/http.conf and server.conf`,
  rules: nginxBlocks,
}

function nginxBlocks(site: HostedSite): ManagedBlock[] {
  // Variables are global in nginx, so each site gets its own prefix.
  const id = sha256(maps(site, '$')).slice(0, 5)
  const prefix = `$fi${id}_`
  return [
    { name: 'http.conf', rules: maps(site, prefix) },
    { name: 'server.conf', rules: locations(site, prefix) },
  ]
}

// nginx has no escape for "$" in a value. So names appear only in patterns, and values take them from captures.
function maps(site: HostedSite, $: string): string {
  return lines(
    '# Include this file in the http block, and server.conf in the server block.',
    '',
    '# The base, in the one kind of value where "$" is text, and the path below it.',
    `geo ${$}base { default ${quote(site.base)}; }`,
    '',
    map(`$uri ${$}below`, '', [[`~(?s)^${literal(site.base)}(.*)`, '$1']]),
    '# The same as it was sent, with the query.',
    map(`$request_uri ${$}rest`, '', [[`~^${basePattern(site)}(.*)`, '$1']]),
    site.addsSlash && map(`${$}rest ${$}slashed`, '', [['~^([^?]*)(.*)', '$1/$2']]),
    localeMaps(site, $),
    fileMaps(site, $),
    '# nginx also sends these with an error that comes before it has set them.',
    ['lang', 'vary'].map((name) => `geo ${$}${name} { default ""; }`),
    "# A page has no date: a cache would take one locale's for another's.",
    map(`${$}lang ${$}date`, '$sent_http_last_modified', [['~.', '']]),
  )
}

function localeMaps(site: HostedSite, $: string): string {
  const domains = [...site.domains].map(([host, locale]): Rule => [`~^${literal(host)}$`, locale])
  const { byCookie, byWeight, byTag, byWildcard } = preferenceRules(site)
  const byPath = site.locales.map((locale): Rule => [`~*^${literal(locale)}/`, locale])
  return lines(
    '# The locale that the URL fixes.',
    map(`${$}name ${$}fixed`, domains.length ? `${$}domain` : '', byPath),
    domains.length > 0 && map(`$host ${$}domain`, '', domains),
    '# The locale that the visitor wants: by cookie, else by Accept-Language, heaviest tag first.',
    map(`$http_cookie ${$}wanted`, `${$}accept`, matching('~', byCookie)),
    map(`$http_accept_language ${$}tag`, '', matching('~*', byWeight)),
    map(`${$}tag ${$}accept`, `${$}any`, matching('~*', byTag)),
    map(`$http_accept_language ${$}any`, site.sourceLocale, matching('~*', byWildcard)),
    map(`${$}fixed ${$}locale`, `${$}wanted`, [['~.', `${$}fixed`]]),
  )
}

function fileMaps(site: HostedSite, $: string): string {
  const { folders, except } = site.immutable
  return lines(
    '# The file that a path names, how long it may be kept, and whether it can only be a file.',
    map(`${$}name ${$}plain`, `${$}name`, [['~^(.*/)$', '$1index.html']]),
    map(`${$}name ${$}age`, '', [
      ...anyOfChunked(except).map((files): Rule => [`~^(?:${files})$`, '']),
      ...folders.map((folder): Rule => [`~^${literal(folder)}`, CACHING.immutable]),
    ]),
    map(`${$}name ${$}is_file`, '', [
      ...folders.map((folder): Rule => [`~^${literal(folder)}`, '1']),
      [`~*${FILE_EXTENSION}`, '1'],
    ]),
    '# The path without its locale, the page that it names, and the index pages above it.',
    map(`${$}name ${$}route`, '', [[`~^${localePrefix(site)}(.*)`, '$1']]),
    map(`${$}route ${$}entry`, '', [
      [String.raw`~^(.*\.html)$`, '$1'],
      ['~^(.*/)$', '$1index.html'],
      ['', 'index.html'],
    ]),
    sectionPatterns(site).map((section, at) =>
      map(`${$}route ${$}above${at}`, '', [[`~^${section}`, '$1index.html']]),
    ),
  )
}

/** Makes a map read the patterns as regular expressions. `~*` ignores letter case. */
function matching(operator: '~' | '~*', rules: Rule[]): Rule[] {
  return rules.map(([pattern, value]) => [operator + pattern, value])
}

/** Writes a `map` block. It is volatile, because an `error_page` sends the request through again with another path. */
function map(sourceAndTarget: string, otherwise: string, rows: Rule[]): string {
  const body = rows.map(([pattern, value]) => `  "${pattern}" "${value}";`)
  return lines(`map ${sourceAndTarget} {`, '  volatile;', body, `  default "${otherwise}";`, '}', '')
}

function locations(site: HostedSite, $: string): string {
  const base = site.encodedBase
  const isNested = site.base !== '/'

  return lines(
    '# Include this file in a server block that has "listen" and "root", and http.conf in the http block.',
    '',
    "# Headers are set here because an add_header in a location would switch off the server's own.",
    ['lang', 'vary', 'cache'].map((name) => `set ${$}${name} "";`),
    `add_header Content-Language ${$}lang always;`,
    `add_header Vary ${$}vary always;`,
    `add_header Cache-Control ${$}cache;`,
    `add_header Last-Modified ${$}date;`,
    '',
    `set ${$}folder ${$}base;`,
    isNested && [
      '# The root may be the build folder, or hold it under the path of the base.',
      `if (!-d "$document_root\${${$.slice(1)}base}${site.sourceLocale}") { set ${$}folder /; }`,
      '',
      // With the build folder as the root, the rest of the server can reach these too.
      `if ($uri ~ "/${literal(CONFIG_FOLDER)}/") { return 404; }`,
      '',
      `location = ${quote(site.base.slice(0, -1))} {`,
      '  absolute_redirect off;',
      `  return 302 "${base}$is_args$args";`,
      '}',
      '',
    ],
    '# A page is never served as a plain file. In a location, this "if" would switch off try_files.',
    `set ${$}name ${$}below;`,
    `set ${$}file ${$}plain;`,
    `if (${hasPage($, `${$}entry`)}) { set ${$}file ""; }`,
    '',
    `location ${quote(site.base)} {`,
    '  absolute_redirect off;',
    refuseLinks($),
    `  if (${$}name ~* "${PRIVATE_PATH}") { return 404; }`,
    `  if (${$}name ~ "^${anyLocale(site)}$") { return 302 "${base}${$}name/$is_args$args"; }`,
    `  set ${$}cache ${$}age;`,
    `  try_files ${$}folder${$}file @${$.slice(1)}app;`,
    '}',
    '',
    pageLocations(site, $),
  )
}

/** Answers a request that names no plain file. */
function pageLocations(site: HostedSite, $: string): string {
  const base = site.encodedBase
  const missing = `@${$.slice(1)}missing`
  const settings = ['  absolute_redirect off;', refuseLinks($), '  charset utf-8;']
  const prefer = (page: string): string => `  if (${hasPage($, page)}) { set ${$}page ${page}; }`
  const show = (page: string): string[] => [
    `  set ${$}lang ${$}locale;`,
    `  set ${$}target ${$}folder${$}lang/${page};`,
    `  rewrite ^ ${$}target break;`,
  ]
  return lines(
    `location @${$.slice(1)}app {`,
    settings,
    "  # nginx makes validators from a file's size and date, which two locales or two deploys can share.",
    '  etag off;',
    '  if_modified_since off;',
    '  # A service worker stores the root page, to show at every route.',
    `  set ${$}asked "$http_sec_fetch_dest ${$}name";`,
    `  if (${$}asked = "empty index.html") { set ${$}cache "${CACHING.serviceWorker}"; rewrite ^ ${$}folder${$}name break; }`,
    '  # The page. Later lines win.',
    `  set ${$}page "";`,
    !site.notFoundPage && [
      ...['index.html', ...sectionPatterns(site).map((_, at) => `${$}above${at}`)].map(prefer),
      `  if (${$}is_file) { set ${$}page ""; }`,
    ],
    [`${$}route/index.html`, `${$}route.html`, `${$}entry`].map(prefer),
    `  if (${$}fixed = "") { set ${$}vary "${VARY}"; }`,
    `  if (${$}page = "") { ${site.notFoundPage ? `error_page 404 ${missing}; ` : ''}return 404; }`,
    `  set ${$}cache "${CACHING.revalidate}";`,
    !site.sameUrl && `  if (${$}fixed = "") { return 302 "${base}${$}wanted/${$}rest"; }`,
    site.addsSlash && `  if (${$}page = ${$}route/index.html) { return 302 "${base}${$}slashed"; }`,
    show(`${$}page`),
    '}',
    site.notFoundPage !== undefined && [
      '',
      `location ${missing} {`,
      ...settings,
      ...show(site.notFoundPage),
      '}',
    ],
  )
}

function hasPage($: string, page: string): string {
  return `-f $document_root${$}folder${$}locale/${page}`
}

/** The build folder itself may be a link, as in `shop -> release-1`. */
function refuseLinks($: string): string {
  return `  disable_symlinks on from=$document_root${$}folder;`
}

function quote(path: string): string {
  return `"${path.replaceAll('"', '\\"')}"`
}
