// Sends one file over Node's HTTP. The libraries for this import Node's modules, which `/server` may not.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { lookup } from 'mrmime'
import { isFresh, pageTag } from './conditional.ts'
import { node } from './node.ts'
import { REVALIDATE, type FileAnswer } from '../negotiation/route.ts'

export interface FoundFile {
  path: string
  size: number
  modified: number
}

const NO_SUCH_FILE = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EINVAL']

/** Finds a regular file that really is below the folder, wherever links lead. */
export async function findFile(folder: string, name: string): Promise<FoundFile | undefined> {
  const { fs, path } = node()
  try {
    const root = await fs.promises.realpath(folder)
    const file = await fs.promises.realpath(path.join(root, name))
    const stats = await fs.promises.stat(file)
    if (!file.startsWith(path.join(root, path.sep)) || !stats.isFile()) return undefined
    return { path: file, size: stats.size, modified: stats.mtimeMs }
  } catch (error) {
    if (NO_SUCH_FILE.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined
    throw error
  }
}

export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  file: FoundFile,
  answer: FileAnswer,
): Promise<void> {
  const { fs, stream } = node()
  const fileTag = `"${file.size}-${file.modified}"`
  const tag = answer.locale ? pageTag(answer.locale, fileTag) : fileTag
  const caching = { ETag: tag, ...(!response.hasHeader('Cache-Control') && { 'Cache-Control': REVALIDATE }) }
  const headers = { 'Content-Type': mediaType(answer.file), ...caching, ...answer.headers }
  if (isFresh(request.headers['if-none-match'], tag)) return void begin(response, 304, headers).end()

  const mayBePartial = !answer.locale && (request.headers['if-range'] ?? tag) === tag
  const range = mayBePartial ? parseRange(request.headers.range, file.size) : undefined
  if (range && range.start > range.end) {
    return void begin(response, 416, { 'Content-Range': `bytes */${file.size}` }).end()
  }

  // Opened before any header is set, so that an unreadable file can still become an error page.
  const handle = request.method === 'HEAD' ? undefined : await fs.promises.open(file.path)
  begin(response, range ? 206 : 200, {
    ...headers,
    'Content-Length': String(range ? range.end - range.start + 1 : file.size),
    ...(!answer.locale && { 'Accept-Ranges': 'bytes' }),
    ...(range && { 'Content-Range': `bytes ${range.start}-${range.end}/${file.size}` }),
  })
  // A failure here is a visitor who left. The pipeline closes both ends, and there is no one to tell.
  if (handle) stream.pipeline(handle.createReadStream(range), response, () => {})
  else response.end()
}

/** Sets the status and headers, and adds to a `Vary` that earlier middleware set. */
export function begin(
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
  const type = name.endsWith('.ico') ? 'image/x-icon' : (lookup(name) ?? 'application/octet-stream')
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type
}

/** One range of bytes. HTTP lets a server answer anything more elaborate with the whole file. */
function parseRange(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? []
  if (first) return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) }
  return last ? { start: Math.max(size - Number(last), 0), end: size - 1 } : undefined
}
