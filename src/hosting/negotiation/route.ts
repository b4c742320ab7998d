// Decides how to answer a request. The middleware and the handler run this, and each host's rules reproduce it.
import { indexFolders, type HostedSite } from '../site.ts'
import { decodePath, encodePath, localeOfSegment } from '../urls.ts'

export const VARY = 'Accept-Language, Cookie'
export const HTML = 'text/html; charset=utf-8'

/** The values of `Cache-Control`. */
export const CACHING = {
  revalidate: 'no-cache',
  immutable: 'public, max-age=31536000, immutable',
  // A service worker caches `/index.html` for every route, so it must get the root page and not a locale's page.
  // Its request, unlike a navigation, has `Sec-Fetch-Dest: empty`; no shared cache may keep the answer.
  serviceWorker: 'private, no-cache',
}

/** Matches host configs, and dot files apart from `.well-known`. This pattern and the next are valid in PCRE too. */
export const PRIVATE_PATH = String.raw`(?:^|/)(?:\.(?!well-known(?:/|$))|_(?:redirects|headers)$)|[\x00-\x1f\x5c]`

/** A path with one of these extensions is a file, never a route. Others, as in `/users/jane.doe`, can be routes. */
export const FILE_EXTENSION = String.raw`\.(?:${[
  '[cm]?js|css|map|wasm|json|webmanifest|xml|txt|csv|md|ftl|html?|php|conf',
  'a?png|jpe?g|gif|svg|webp|avif|ico|bmp|woff2?|[ot]tf|eot',
  'mp[34]|m4a|webm|og[gv]|wav|mov|vtt|pdf|zip|gz|br',
].join('|')})$`

export const PRIVATE_NAME = new RegExp(PRIVATE_PATH, 'i')
export const FILE_NAME = new RegExp(FILE_EXTENSION, 'i')

export interface RouteRequest {
  /** The path as it was sent, not decoded. */
  path: string
  /** The query string with its `?`, or ''. */
  query: string
  /** It may have a port. */
  host: string
  header(name: 'accept-language' | 'cookie' | 'sec-fetch-dest'): string | null | undefined
}

/** A file of the build, by its path from the build folder. */
export interface FileAnswer {
  file: string
  /** Set if the file is a page. */
  locale?: string
  /** Set if the page stands for one that the site lacks. */
  status?: 404
  headers: Record<string, string>
}

export type RouteAnswer = FileAnswer | { status: 302 | 400 | 404; headers: Record<string, string> }

/** Returns the answers to try in order, skipping a file that does not exist. A URL outside the site has none. */
export function route(site: HostedSite, request: RouteRequest): RouteAnswer[] {
  const path = decodePath(request.path)?.replace(/\/+/g, '/')
  if (path === undefined)
    return request.path.startsWith(site.encodedBase) ? [{ status: 400, headers: {} }] : []
  if (`${path}/` === site.base) return [redirect(site, request.query)]
  if (!path.startsWith(site.base)) return []

  const name = path.slice(site.base.length)
  if (PRIVATE_NAME.test(name)) return [{ status: 404, headers: {} }]
  if (name === 'index.html' && request.header('sec-fetch-dest') === 'empty')
    return [{ file: name, headers: { 'Cache-Control': CACHING.serviceWorker } }]

  // The locale keeps its spelling. A redirect to ours would loop on a host that puts paths in lower case.
  const locale = localeOfSegment(name.split('/')[0]!, site.locales)
  if (locale && !name.includes('/')) return [redirect(site, `${encodePath(name)}/${request.query}`)]
  const appPath = locale ? name.slice(locale.length + 1) : name
  const entry =
    pageAt(site.pages, appPath) ??
    (locale && pageAt(site.localePages, `${locale}/${appPath}`)?.slice(locale.length + 1))
  if (entry) return [pageAnswer(site, request, entry, locale, entry === `${appPath}/index.html`)]

  const isAsset = site.immutable.folders.some((folder) => name.startsWith(folder))
  const isImmutable = isAsset && !site.immutable.except.includes(name)
  const files = [name, ...(name.endsWith('/') ? [`${name}index.html`] : [])].map((file): FileAnswer => ({
    file,
    headers: isImmutable ? { 'Cache-Control': CACHING.immutable } : {},
  }))
  if (site.notFoundPage)
    return [...files, { ...localizedPage(site, request, site.notFoundPage, locale), status: 404 }]
  if (isAsset || FILE_NAME.test(name)) return [...files, { status: 404, headers: {} }]
  const folder = indexFolders(site.pages).find((each) => appPath.startsWith(each))
  return folder === undefined ? files : [...files, pageAnswer(site, request, `${folder}index.html`, locale)]
}

/** The page whose own address a path is: `about` is `about.html` or `about/index.html`. */
function pageAt(pages: string[], path: string): string | undefined {
  const endings = /(^|\/)$/.test(path) ? ['index.html'] : ['', '.html', '/index.html']
  return endings.map((ending) => path + ending).find((page) => pages.includes(page))
}

/** Shows a page, or redirects to the address that it must have. */
function pageAnswer(
  site: HostedSite,
  request: RouteRequest,
  page: string,
  inPath: string | undefined,
  lacksSlash = false,
): RouteAnswer {
  const answer = localizedPage(site, request, page, inPath)
  const rest = request.path.replace(new RegExp(basePattern(site)), '')
  const caching = { 'Cache-Control': CACHING.revalidate }
  if (answer.headers.Vary && !site.sameUrl)
    return redirect(site, `${answer.locale}/${rest}${request.query}`, { ...caching, Vary: VARY })
  return lacksSlash && site.addsSlash ? redirect(site, `${rest}/${request.query}`, caching) : answer
}

function localizedPage(site: HostedSite, request: RouteRequest, page: string, inPath?: string): FileAnswer {
  const { host, header } = request
  const inUrl = inPath ?? site.domains.get(host.toLowerCase().replace(/\.?(:\d+)?$/, ''))
  const locale =
    inUrl ?? site.pickLocale({ cookie: header('cookie'), acceptLanguage: header('accept-language') })
  const headers = { 'Cache-Control': CACHING.revalidate, 'Content-Type': HTML, 'Content-Language': locale }
  return { file: `${locale}/${page}`, locale, headers: inUrl ? headers : { ...headers, Vary: VARY } }
}

/** Returns a pattern that matches the base in a path as it was sent, however that is encoded. */
export function basePattern({ base }: HostedSite): string {
  return `${'/+[^/?]+'.repeat(base.split('/').length - 2)}/*`
}

/** The target starts with the base and then our own text, so no request can redirect to another host. */
function redirect(site: HostedSite, target: string, headers: Record<string, string> = {}): RouteAnswer {
  return { status: 302, headers: { ...headers, Location: site.encodedBase + target } }
}
