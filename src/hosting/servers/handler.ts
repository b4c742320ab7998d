// Serves a build on an edge host. The host stores the files, and the caller passes a function that fetches them.
import type { Manifest } from '../../core/manifest.ts'
import { failHosting, showValue } from '../errors.ts'
import { validateManifest } from '../manifest/validate.ts'
import { route, type FileAnswer } from '../negotiation/route.ts'
import { isRootPage } from '../root-page/script.ts'
import { describeSite, type SiteOptions } from '../site.ts'
import { decodePath, encodePath } from '../urls.ts'
import { conditionalStatus, pageEtag } from './conditional.ts'

/** Fetches a static file by its URL on the site, and returns a 404 if there is none. */
export type FetchFile = (request: Request) => Response | Promise<Response>

export type Handler = (request: Request, fetchFile: FetchFile) => Promise<Response>

/** Where Netlify serves a site's functions and images. */
const HOST_SERVICES = '/.netlify/'

/**
 * Takes the content of `fluent-inline.json`. Requests outside the site are passed to `fetchFile` unchanged.
 *
 * @example
 * const handle = createHandler(manifest)
 * export default { fetch: (request, env) => handle(request, (file) => env.ASSETS.fetch(file)) }
 */
export function createHandler(manifest: Manifest | object, options: SiteOptions = {}): Handler {
  if (typeof manifest !== 'object') {
    failHosting('invalid-argument', {
      message: `createHandler() takes the content of fluent-inline.json, but got ${showValue(manifest)}.`,
      fix: 'Import that file and pass it.',
    })
  }
  const site = describeSite(validateManifest(manifest, 'The manifest passed to createHandler()'), options)

  return async (request, fetchFile) => {
    if (typeof fetchFile !== 'function') {
      failHosting('invalid-argument', {
        message: `The handler needs a function that fetches a static file, but got ${showValue(fetchFile)}.`,
        fix: 'Pass it as the second argument: handle(request, fetchFile).',
      })
    }
    const url = new URL(request.url)
    const header = (name: string): string | null => request.headers.get(name)
    const answers = route(site, { path: url.pathname, query: url.search, host: url.host, header })
    const isOurs = answers.length > 0 && !url.pathname.startsWith(HOST_SERVICES)
    if (!isOurs || !['GET', 'HEAD'].includes(request.method)) return fetchFile(request)

    for (const answer of answers) {
      if (!('file' in answer)) return new Response(null, answer)
      // Another server behind the host gets its address as it was sent.
      const path = site.base + answer.file
      const fileUrl = path === decodePath(url.pathname) ? url : new URL(encodePath(path) + url.search, url)
      const get: Get = (headers, method = request.method) => fetchAt(fileUrl, method, headers, fetchFile)
      const response = await (answer.locale ? getPage : getFile)(request, answer, get)
      if (response) return response
    }
    return new Response(null, { status: 404 })
  }
}

/** Fetches an answer's file from the host, with these request headers. */
type Get = (headers: Headers, method?: string) => Promise<Response>

/** Returns nothing if the host lacks the file. An answer from an API or another site behind the host is passed on. */
async function getFile(request: Request, answer: FileAnswer, get: Get): Promise<Response | undefined> {
  const isHead = request.method === 'HEAD'
  const headers = new Headers(request.headers)
  if (isHead) headers.delete('Range')
  const response = await get(headers)
  const type = response.headers.get('Content-Type') ?? ''
  if (response.status === 404 && !type.includes('json')) return discard(response)
  // Many hosts answer any missing file with the root page.
  if (response.ok && type.startsWith('text/html') && answer.file !== 'index.html') {
    const page = isHead ? await get(new Headers(request.headers), 'GET') : response.clone()
    if (isRootPage(await page.text())) return discard(response)
  }
  return response.ok || response.status === 304 ? withHeaders(response, answer.headers) : response
}

async function getPage(request: Request, answer: FileAnswer, get: Get): Promise<Response> {
  // The request's conditional headers may refer to another locale's page, so the host must not see them.
  const headers = [...request.headers].filter(([name]) => !/^(if-|range$)/.test(name))
  const file = await get(new Headers(headers))
  if (!file.ok) return file

  const page = withHeaders(file, answer.headers)
  page.headers.delete('Last-Modified')
  const fileEtag = file.headers.get('ETag')
  const etag = fileEtag ? pageEtag(answer.locale!, fileEtag) : undefined
  if (etag) page.headers.set('ETag', etag)
  if (answer.status) return new Response(page.body, { status: answer.status, headers: page.headers })
  const status = conditionalStatus((name) => request.headers.get(name), etag)
  if (!status) return page
  await discard(page)
  return new Response(null, { status, headers: status === 304 ? page.headers : {} })
}

/** Follows a host's redirect from `/de/index.html` to `/de/`, which would loop if it were passed to the browser. */
async function fetchAt(url: URL, method: string, headers: Headers, fetchFile: FetchFile): Promise<Response> {
  const get = async (target: URL): Promise<Response> =>
    fetchFile(new Request(target, { method, headers, redirect: 'manual' }))
  const stem = (target: URL): string => target.origin + target.pathname.replace(/(\/index)?\.html$|\/$/, '')

  const response = await get(url)
  const location = response.headers.get('Location')
  const target = location && url.pathname.endsWith('.html') ? new URL(location, url) : undefined
  if (!target || stem(target).toLowerCase() !== stem(url).toLowerCase()) return response
  await discard(response)
  return get(target)
}

function withHeaders(response: Response, headers: Record<string, string>): Response {
  const copy = new Response(response.body, response)
  for (const [name, value] of Object.entries(headers))
    copy.headers[name === 'Vary' ? 'append' : 'set'](name, value)
  return copy
}

async function discard(response: Response): Promise<undefined> {
  await response.body?.cancel()
}
