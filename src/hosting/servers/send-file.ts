// Sends one file over Node's HTTP. The libraries for this import Node's modules, which `fluent-inline/server` may not.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { lookup } from 'mrmime'
import { CACHING, type FileAnswer } from '../negotiation/route.ts'
import { nodeModule } from '../node.ts'
import { conditionalStatus, pageEtag } from './conditional.ts'
import type { FoundFile } from './find-file.ts'

export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  file: FoundFile,
  answer: FileAnswer,
): Promise<void> {
  const etag = answer.locale ? pageEtag(answer.locale, file.etag) : file.etag
  const headers = {
    'Content-Type': mediaType(answer.file),
    ETag: etag,
    ...(!response.hasHeader('Cache-Control') && { 'Cache-Control': CACHING.revalidate }),
    ...answer.headers,
  }
  const status = !answer.status && conditionalStatus((name) => request.headers[name], etag)
  if (status) return void setHead(response, status, status === 304 ? headers : {}).end()

  const mayBePartial =
    request.method === 'GET' && !answer.locale && (request.headers['if-range'] ?? etag) === etag
  const range = mayBePartial ? parseRange(request.headers.range, file.size) : undefined
  if (range && range.start > range.end)
    return void setHead(response, 416, { 'Content-Range': `bytes */${file.size}` }).end()

  // An unreadable file must fail before its caching headers are set, or the error page would get them.
  const handle = request.method === 'HEAD' ? undefined : await nodeModule('fs').promises.open(file.path)
  setHead(response, answer.status ?? (range ? 206 : 200), {
    ...headers,
    'Content-Length': String(range ? range.end - range.start + 1 : file.size),
    ...(!answer.locale && { 'Accept-Ranges': 'bytes' }),
    ...(range && { 'Content-Range': `bytes ${range.start}-${range.end}/${file.size}` }),
  })
  // The pipeline fails if the visitor leaves. It then closes both ends, and there is nothing to report.
  if (handle) nodeModule('stream').pipeline(handle.createReadStream(range), response, () => {})
  else response.end()
}

/** Sets the status and headers, and adds to a `Vary` that earlier middleware set. */
export function setHead(
  response: ServerResponse,
  status: number,
  headers: Record<string, string>,
): ServerResponse {
  response.statusCode = status
  for (const [name, value] of Object.entries(headers)) {
    const earlier = name === 'Vary' && response.getHeader(name)
    response.setHeader(name, earlier ? `${earlier}, ${value}` : value)
  }
  return response
}

function mediaType(name: string): string {
  // mrmime has no vendor types, and of those only the icon's matters to a browser.
  const type = /\.ico$/i.test(name) ? 'image/x-icon' : (lookup(name) ?? 'application/octet-stream')
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type
}

/** Parses a request for one range of bytes. HTTP lets a server answer any other with the whole file. */
function parseRange(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? []
  if (first) return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) }
  return last ? { start: Math.max(size - Number(last), 0), end: size - 1 } : undefined
}
