// What a URL gets. The middleware and the handler run this; each host's config says the same in its own words.
import type { Preferences } from './negotiate.ts'
import { folderOf, type HostedSite } from '../site.ts'
import { decodePath, encodePath } from '../urls.ts'

export const VARY = 'Accept-Language, Cookie'
export const REVALIDATE = 'no-cache'
export const IMMUTABLE = 'public, max-age=31536000, immutable'
/**
 * A service worker stores `/index.html` to show at every route, so it must get the root page and not one locale's.
 * Its request, unlike a visitor's, has `Sec-Fetch-Dest: empty`; no shared cache may keep the answer.
 */
export const FOR_WORKER = 'private, no-cache'
export const HTML = 'text/html; charset=utf-8'

/** Host configs, and dot files apart from `.well-known`. This pattern and the next are valid in PCRE too. */
export const PRIVATE = String.raw`(?:^|/)(?:\.(?!well-known(?:/|$))|_(?:redirects|headers)$)|[\x00-\x1f\x5c]`

/** A path that ends like this is a file, never a route. A list, so that `/users/jane.doe` can be a route. */
export const FILE_ENDING = String.raw`\.(?:${[
  '[cm]?js|css|map|wasm|json|webmanifest|xml|txt|csv|md|ftl|html?|php|conf',
  'a?png|jpe?g|gif|svg|webp|avif|ico|bmp|woff2?|[ot]tf|eot',
  'mp[34]|m4a|webm|og[gv]|wav|mov|vtt|pdf|zip|gz|br',
].join('|')})$`

const isPrivate = new RegExp(PRIVATE, 'i')
const isFileName = new RegExp(FILE_ENDING, 'i')

export interface Visit extends Preferences {
  /** As sent: not decoded. */
  path: string
  /** Empty, or with its `?`. */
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

export interface StatusAnswer {
  status: 302 | 400 | 404
  headers: Record<string, string>
}

export type Answer = FileAnswer | StatusAnswer

/** The answers to try in order, passing over a file that is not there. None, for a URL outside the site. */
export function route(site: HostedSite, visit: Visit): Answer[] {
  const path = decodePath(visit.path)?.replace(/\/+/g, '/')
  if (path === undefined)
    return visit.path.startsWith(encodePath(site.base)) ? [{ status: 400, headers: {} }] : []
  if (`${path}/` === site.base) return [redirect(site, visit.query)]
  if (!path.startsWith(site.base)) return []

  const name = path.slice(site.base.length)
  if (isPrivate.test(name)) return [{ status: 404, headers: {} }]
  if (name === 'index.html' && visit.destination === 'empty')
    return [{ file: name, headers: { 'Cache-Control': FOR_WORKER } }]
  if (site.locales.includes(name)) return [redirect(site, `${name}/${visit.query}`)]

  const locale = site.locales.find((prefix) => name.startsWith(`${prefix}/`))
  const inApp = locale ? name.slice(locale.length + 1) : name
  const entry = site.pages.find((page) => [inApp, `${inApp}index.html`].includes(page))
  if (entry) return [pageAnswer(site, visit, entry, locale)]

  const isAsset = site.immutable.folders.some((folder) => name.startsWith(folder))
  const isImmutable = isAsset && !site.immutable.except.includes(name)
  const file: FileAnswer = {
    file: name.replace(/\/$/, '/index.html'),
    headers: isImmutable ? { 'Cache-Control': IMMUTABLE } : {},
  }
  if (isAsset || isFileName.test(name)) return [file, { status: 404, headers: {} }]
  const page = pageForRoute(site.pages, inApp)
  return page ? [file, pageAnswer(site, visit, page, locale)] : [file]
}

/** `about` is `about.html`; any other route belongs to the nearest `index.html` above it. */
function pageForRoute(pages: string[], route: string): string | undefined {
  if (pages.includes(`${route}.html`)) return `${route}.html`
  return indexPages(pages).find((page) => `${route}/`.startsWith(folderOf(page)!))
}

/** The pages that take deep links, deepest first. */
export function indexPages(pages: string[]): string[] {
  return pages.filter((page) => folderOf(page) !== undefined).sort((a, b) => b.length - a.length)
}

function pageAnswer(site: HostedSite, visit: Visit, page: string, localeInPath: string | undefined): Answer {
  const fixed = localeInPath ?? site.domains.get(visit.hostname)
  const locale = fixed ?? site.pickLocale(visit)
  const headers = { 'Cache-Control': REVALIDATE, ...(!fixed && { Vary: VARY }) }
  if (fixed || site.sameUrl) {
    const file = `${locale}/${page}`
    return { file, locale, headers: { ...headers, 'Content-Type': HTML, 'Content-Language': locale } }
  }
  const rest = visit.path.replace(new RegExp(afterBase(site)), '')
  return redirect(site, `${locale}/${rest}${visit.query}`, headers)
}

/** Matches the base in a path as it was sent, however that is encoded. */
export function afterBase({ base }: HostedSite): string {
  return `${'/+[^/?]+'.repeat(base.split('/').length - 2)}/*`
}

/** The target starts with the base and then our own text, so no request can make it name another host. */
function redirect(site: HostedSite, target: string, headers: Record<string, string> = {}): StatusAnswer {
  return { status: 302, headers: { ...headers, Location: encodePath(site.base) + target } }
}
