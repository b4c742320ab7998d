// Decides how to answer a request. The middleware and the handler run this, and each host's rules reproduce it.
import { indexFolderOf, type HostedSite } from '../site.ts'
import { decodePath, encodePath, localeOfSegment } from '../urls.ts'
import type { LanguagePreferences } from './negotiate.ts'

export const VARY = 'Accept-Language, Cookie'
export const REVALIDATE = 'no-cache'
export const IMMUTABLE = 'public, max-age=31536000, immutable'
/**
 * A service worker caches `/index.html` for every route, so it must get the root page and not a locale's page.
 * Its request, unlike a navigation, has `Sec-Fetch-Dest: empty`; no shared cache may keep the answer.
 */
export const SERVICE_WORKER_CACHING = 'private, no-cache'
export const HTML = 'text/html; charset=utf-8'

/** Matches host configs, and dot files apart from `.well-known`. This pattern and the next are valid in PCRE too. */
export const PRIVATE_PATH = String.raw`(?:^|/)(?:\.(?!well-known(?:/|$))|_(?:redirects|headers)$)|[\x00-\x1f\x5c]`

/** A path with one of these extensions is a file, never a route. Others, as in `/users/jane.doe`, can be routes. */
export const FILE_EXTENSION = String.raw`\.(?:${[
  '[cm]?js|css|map|wasm|json|webmanifest|xml|txt|csv|md|ftl|html?|php|conf',
  'a?png|jpe?g|gif|svg|webp|avif|ico|bmp|woff2?|[ot]tf|eot',
  'mp[34]|m4a|webm|og[gv]|wav|mov|vtt|pdf|zip|gz|br',
].join('|')})$`

const isPrivate = new RegExp(PRIVATE_PATH, 'i')
const isFileName = new RegExp(FILE_EXTENSION, 'i')

export function isPrivatePath(name: string): boolean {
  return isPrivate.test(name)
}

export interface RouteRequest extends LanguagePreferences {
  /** The path as it was sent, not decoded. */
  path: string
  /** The query string with its `?`, or ''. */
  query: string
  hostname: string
  /** The `Sec-Fetch-Dest` header. */
  destination?: string | null
}

/** A file of the build, by its path from the build folder. */
export interface FileAnswer {
  file: string
  /** Set if the file is a page. */
  locale?: string
  headers: Record<string, string>
}

export type RouteAnswer = FileAnswer | { status: 302 | 400 | 404; headers: Record<string, string> }

/** Returns the answers to try in order, skipping a file that does not exist. A URL outside the site has none. */
export function route(site: HostedSite, request: RouteRequest): RouteAnswer[] {
  const path = decodePath(request.path)?.replace(/\/+/g, '/')
  if (path === undefined)
    return request.path.startsWith(encodePath(site.base)) ? [{ status: 400, headers: {} }] : []
  if (`${path}/` === site.base) return [redirect(site, request.query)]
  if (!path.startsWith(site.base)) return []

  const name = path.slice(site.base.length)
  if (isPrivatePath(name)) return [{ status: 404, headers: {} }]
  if (name === 'index.html' && request.destination === 'empty')
    return [{ file: name, headers: { 'Cache-Control': SERVICE_WORKER_CACHING } }]

  // The locale keeps its spelling. A redirect to ours would loop on a host that puts paths in lower case.
  const locale = localeOfSegment(name.split('/')[0]!, site.locales)
  if (locale && !name.includes('/')) return [redirect(site, `${encodePath(name)}/${request.query}`)]
  const appPath = locale ? name.slice(locale.length + 1) : name
  const entry = site.pages.find((page) => [appPath, `${appPath}index.html`].includes(page))
  if (entry) return [pageAnswer(site, request, entry, locale)]

  const isAsset = site.immutable.folders.some((folder) => name.startsWith(folder))
  const isImmutable = isAsset && !site.immutable.except.includes(name)
  const file: FileAnswer = {
    file: name.replace(/\/$/, '/index.html'),
    headers: isImmutable ? { 'Cache-Control': IMMUTABLE } : {},
  }
  if (isAsset || isFileName.test(name)) return [file, { status: 404, headers: {} }]
  const page = pageForRoute(site.pages, appPath)
  return page ? [file, pageAnswer(site, request, page, locale)] : [file]
}

/** `about` is `about.html`; any other route belongs to the nearest `index.html` above it. */
function pageForRoute(pages: string[], route: string): string | undefined {
  if (pages.includes(`${route}.html`)) return `${route}.html`
  return indexPages(pages).find((page) => `${route}/`.startsWith(indexFolderOf(page)!))
}

/** Returns the `index.html` pages, which serve deep links, deepest first. */
export function indexPages(pages: string[]): string[] {
  return pages.filter((page) => indexFolderOf(page) !== undefined).sort((a, b) => b.length - a.length)
}

function pageAnswer(site: HostedSite, request: RouteRequest, page: string, inPath?: string): RouteAnswer {
  const urlLocale = inPath ?? site.domains.get(request.hostname)
  const locale = urlLocale ?? site.pickLocale(request)
  const headers = { 'Cache-Control': REVALIDATE, ...(!urlLocale && { Vary: VARY }) }
  if (urlLocale || site.sameUrl) {
    const file = `${locale}/${page}`
    return { file, locale, headers: { ...headers, 'Content-Type': HTML, 'Content-Language': locale } }
  }
  const rest = request.path.replace(new RegExp(basePattern(site)), '')
  return redirect(site, `${locale}/${rest}${request.query}`, headers)
}

/** Returns a pattern that matches the base in a path as it was sent, however that is encoded. */
export function basePattern({ base }: HostedSite): string {
  return `${'/+[^/?]+'.repeat(base.split('/').length - 2)}/*`
}

/** The target starts with the base and then our own text, so no request can redirect to another host. */
function redirect(site: HostedSite, target: string, headers: Record<string, string> = {}): RouteAnswer {
  return { status: 302, headers: { ...headers, Location: encodePath(site.base) + target } }
}
