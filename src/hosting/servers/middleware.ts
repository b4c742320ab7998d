// Serves a build folder from Connect, Express or plain Node.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { readManifest } from '../manifest/read.ts'
import { route, type RouteRequest } from '../negotiation/route.ts'
import { describeSite, type SiteOptions } from '../site.ts'
import { createFileFinder } from './find-file.ts'
import { sendFile, setHead } from './send-file.ts'

/** Mounting a middleware under a path removes that path from `url`. Express keeps it in `baseUrl`. */
type ConnectRequest = IncomingMessage & { originalUrl?: string; baseUrl?: string }

export type Middleware = (
  request: ConnectRequest,
  response: ServerResponse,
  next?: (error?: unknown) => void,
) => void

/**
 * Answers GET and HEAD with the build's pages and files, and passes the rest to `next`.
 * It answers every unknown route with the app's page, so mount it after your own routes.
 *
 * @example app.use(createMiddleware('dist'))
 */
export function createMiddleware(folder: string, options: SiteOptions = {}): Middleware {
  const site = describeSite(readManifest(folder), options)
  const findFile = createFileFinder(folder)

  async function respond(request: ConnectRequest, response: ServerResponse): Promise<boolean> {
    if (!isGetOrHead(request)) return false
    // A site whose base is `/` is served under the mount path.
    const { url = '/', originalUrl = url, baseUrl = '' } = request
    const [mount, path] =
      site.base === '/' ? [baseUrl.replace(/^[/\\]+/, '/').replace(/\/$/, ''), url] : ['', originalUrl]

    for (const answer of route(site, toRouteRequest(request, path))) {
      if (!('file' in answer)) {
        if (answer.headers.Location) answer.headers.Location = mount + answer.headers.Location
        setHead(response, answer.status, answer.headers).end()
        return true
      }
      const file = await findFile(answer.file)
      if (!file) continue
      await sendFile(request, response, file, answer)
      return true
    }
    return false
  }

  return (request, response, next = (error) => finish(request, response, error)) => {
    respond(request, response).then((done) => done || next(), next)
  }
}

function isGetOrHead({ method }: IncomingMessage): boolean {
  return method === 'GET' || method === 'HEAD'
}

function toRouteRequest({ headers }: IncomingMessage, url: string): RouteRequest {
  // `new URL` is not used, because it would read the path `//a/b` as a host name.
  const [, path = '', query = ''] = /^(?:https?:\/\/[^/?]*)?([^?#]*)([^#]*)/i.exec(url)!
  const host = String(headers[':authority'] ?? headers.host ?? '')
  return { path: path || '/', query, host, header: (name) => headers[name] }
}

/** The default for `next`, when the middleware is the whole server. */
function finish(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  if (error) console.error(error)
  if (!isGetOrHead(request)) setHead(response, 405, { Allow: 'GET, HEAD' }).end()
  else setHead(response, error ? 500 : 404, {}).end()
}
