// Rules for stock nginx: maps for the http block, and locations for a server block.
// They name no hashed file, so they stay valid until the site's locales or pages change.
import { sha256 } from '../../../core/hash.ts'
import {
  basePattern,
  FILE_EXTENSION,
  IMMUTABLE,
  indexPages,
  PRIVATE_PATH,
  REVALIDATE,
  SERVICE_WORKER_CACHING,
  VARY,
} from '../../negotiation/route.ts'
import { indexFolderOf, stemOf, type HostedSite } from '../../site.ts'
import { encodePath } from '../../urls.ts'
import type { Host } from '../host.ts'
import { lines, type ManagedBlock } from '../managed-block.ts'
import {
  anyLocale,
  anyOfChunked,
  cookiePattern,
  entryPatterns,
  headerPatterns,
  literal,
  localePrefix,
  tagPatterns,
  wildcardPatterns,
} from '../patterns.ts'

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
    localeMaps(site, $),
    fileMaps(site, $),
    "# A page has no date: a cache would take one locale's for another's.",
    map(`${$}lang ${$}date`, '$sent_http_last_modified', [['~.', '']]),
  )
}

function localeMaps(site: HostedSite, $: string): string {
  const domains = [...site.domains].map(([host, locale]): MapRow => [`~^${literal(host)}$`, locale])
  const byWeight = headerPatterns(site).map((pattern): MapRow => [`~*${pattern}`, '$1'])
  const byLength = tagPatterns(site).map(([tag, locale]): MapRow => [`~*${tag}`, locale])
  const byWildcard = wildcardPatterns(site).map(([header, locale]): MapRow => [`~*${header}`, locale])
  const byPath = site.locales.map((locale): MapRow => [`~*^${literal(locale)}/`, locale])
  return lines(
    '# The locale that the URL fixes.',
    map(`${$}name ${$}fixed`, domains.length ? `${$}domain` : '', byPath),
    domains.length > 0 && map(`$host ${$}domain`, '', domains),
    '# The locale that the visitor wants: by cookie, else by Accept-Language, heaviest tag first.',
    map(`$http_cookie ${$}wanted`, `${$}accept`, [[`~${cookiePattern(site)}`, '$1']]),
    map(`$http_accept_language ${$}tag`, '', byWeight),
    map(`${$}tag ${$}accept`, `${$}any`, byLength),
    map(`$http_accept_language ${$}any`, site.sourceLocale, byWildcard),
  )
}

function fileMaps(site: HostedSite, $: string): string {
  const { folders, except } = site.immutable
  const afterLocale = `~^${localePrefix(site)}`
  const sections = indexPages(site.pages).flatMap((page) => indexFolderOf(page)!.slice(0, -1) || [])
  return lines(
    '# The file to try first, how long it may be kept, and the page to show if there is none.',
    map(`${$}name ${$}file`, `${$}name`, [
      ...entryPatterns(site).map((entry): MapRow => [`~${entry}`, '']),
      ['~^(.*/)$', '$1index.html'],
    ]),
    map(`${$}name ${$}age`, '', [
      ...anyOfChunked(except).map((files): MapRow => [`~^(?:${files})$`, '']),
      ...folders.map((folder): MapRow => [`~^${literal(folder)}`, IMMUTABLE]),
    ]),
    map(`${$}name ${$}page`, site.pages.includes('index.html') ? 'index.html' : '', [
      ...anyOfChunked(site.pages).map((pages): MapRow => [`${afterLocale}(${pages})$`, '$1']),
      ...folders.map((folder): MapRow => [`~^${literal(folder)}`, '']),
      [`~*${FILE_EXTENSION}`, ''],
      ...anyOfChunked(site.pages.map(stemOf)).map((stems): MapRow => [
        `${afterLocale}(${stems})$`,
        '$1.html',
      ]),
      ...anyOfChunked(sections).map((names): MapRow => [`${afterLocale}(${names})(?:/|$)`, '$1/index.html']),
    ]),
  )
}

type MapRow = [pattern: string, value: string]

/** Writes a `map` block. It is volatile, because an `error_page` sends the request through again with another path. */
function map(sourceAndTarget: string, otherwise: string, rows: MapRow[]): string {
  const body = rows.map(([pattern, value]) => `  "${pattern}" "${value}";`)
  return lines(`map ${sourceAndTarget} {`, '  volatile;', body, `  default "${otherwise}";`, '}', '')
}

function locations(site: HostedSite, $: string): string {
  const base = encodePath(site.base)
  const isNested = site.base !== '/'
  const app = `@${$.slice(1)}app`
  // The build folder itself may be a link, as in `shop -> release-1`.
  const noLinks = `  disable_symlinks on from=$document_root${$}folder;`

  return lines(
    '# Include this file in a server block that has "listen" and "root", and http.conf in the http block.',
    '',
    "# Headers are set here because an add_header in a location would switch off the server's own.",
    ['name', 'lang', 'vary', 'cache'].map((name) => `set ${$}${name} "";`),
    `add_header Content-Language ${$}lang;`,
    `add_header Vary ${$}vary;`,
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
    `location ${quote(site.base)} {`,
    '  absolute_redirect off;',
    noLinks,
    `  set ${$}name ${$}below;`,
    `  if (${$}name ~* "${PRIVATE_PATH}") { return 404; }`,
    `  if (${$}name ~ "^${anyLocale(site)}$") { return 302 "${base}${$}name/$is_args$args"; }`,
    `  set ${$}cache ${$}age;`,
    `  try_files ${$}folder${$}file ${app};`,
    '}',
    '',
    `location ${app} {`,
    '  absolute_redirect off;',
    noLinks,
    '  charset utf-8;',
    "  # nginx makes validators from a file's size and date, which two locales or two deploys can share.",
    '  etag off;',
    '  if_modified_since off;',
    '  # A service worker stores the root page, to show at every route.',
    `  set ${$}asked "$http_sec_fetch_dest ${$}name";`,
    `  if (${$}asked = "empty index.html") { set ${$}cache "${SERVICE_WORKER_CACHING}"; rewrite ^ ${$}folder${$}name break; }`,
    `  if (${$}page = "") { return 404; }`,
    `  set ${$}cache "${REVALIDATE}";`,
    `  set ${$}lang ${$}fixed;`,
    `  if (${$}fixed = "") {`,
    `    set ${$}vary "${VARY}";`,
    site.sameUrl ? `    set ${$}lang ${$}wanted;` : `    return 302 "${base}${$}wanted/${$}rest";`,
    '  }',
    `  set ${$}target ${$}folder${$}lang/${$}page;`,
    `  rewrite ^ ${$}target break;`,
    '}',
  )
}

function quote(path: string): string {
  return `"${path.replaceAll('"', '\\"')}"`
}
