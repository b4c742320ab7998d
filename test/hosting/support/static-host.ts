// Stands in for the file storage of an edge host.
import fs from 'node:fs'
import path from 'node:path'
import { lookup } from 'mrmime'

/** As such hosts do, it answers `/about` with about.html. */
export function findStatic(root, urlPath) {
  const file = path.join(root, path.normalize(decodeURIComponent(urlPath)))
  const isFile = (name) => fs.existsSync(name) && fs.statSync(name).isFile()
  return [file, `${file}.html`, path.join(file, 'index.html')].find(isFile)
}

/** Its validators are of size and date, so two locales' pages share them. */
export function fetchStatic(root, request) {
  const file = findStatic(root, new URL(request.url).pathname)
  if (!file) return new Response('Not found', { status: 404 })
  const { size, mtime } = fs.statSync(file)
  const headers = {
    'Content-Type': lookup(file) ?? 'application/octet-stream',
    'Last-Modified': mtime.toUTCString(),
    ETag: `"${size}-${mtime.getTime()}"`,
  }
  const isFresh =
    request.headers.get('If-None-Match') === headers.ETag || request.headers.has('If-Modified-Since')
  if (isFresh) return new Response(null, { status: 304, headers })
  return new Response(request.method === 'HEAD' ? null : fs.readFileSync(file), { headers })
}
