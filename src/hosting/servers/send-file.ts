// Sends one file over Node's HTTP. The `send` library handles media types, ranges and conditional requests.
import fs from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import path from 'node:path'
import { REVALIDATE, type FileAnswer } from '../negotiation/route.ts'
import { pageEtag } from './conditional.ts'

export interface FoundFile {
  path: string
  etag: string
}

const NO_SUCH_FILE = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EINVAL']

/** Finds a regular file that is inside the folder once symbolic links are resolved. */
export async function findFile(folder: string, name: string): Promise<FoundFile | undefined> {
  try {
    const root = await fs.realpath(folder)
    const file = path.join(root, name)
    const target = await fs.realpath(file)
    const stats = await fs.stat(target)
    if (!target.startsWith(path.join(root, path.sep)) || !stats.isFile()) return undefined
    // An unreadable file must fail before its caching headers are set, or the error page would get them.
    await fs.access(target, fs.constants.R_OK)
    return { path: file, etag: `"${stats.size}-${stats.mtimeMs}"` }
  } catch (error) {
    if (NO_SUCH_FILE.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined
    throw error
  }
}

/** Settles when the response has ended. */
export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  file: FoundFile,
  { locale, headers }: FileAnswer,
): Promise<void> {
  // Loaded on first use, so that a program that imports only `negotiate` does not wait for it.
  const { default: send } = await import('send')
  setHead(response, 200, {
    ETag: locale ? pageEtag(locale, file.etag) : file.etag,
    ...(!response.hasHeader('Cache-Control') && { 'Cache-Control': REVALIDATE }),
    ...headers,
  })
  // `send` would answer If-Unmodified-Since with 412, as we send no date, and `no-cache` with 200 in place of 304.
  const ignored = { 'if-unmodified-since': undefined, 'cache-control': undefined }
  const filtered = { method: request.method, headers: { ...request.headers, ...ignored } } as IncomingMessage
  const options = { acceptRanges: !locale, lastModified: false, dotfiles: 'allow' } as const

  await new Promise((resolve, reject) => {
    send(filtered, encodeURIComponent(file.path), options)
      .on('error', (error: Error & { status: number }) => {
        if (response.headersSent) return response.destroy()
        for (const name of ['Cache-Control', 'Content-Length', 'Content-Type', 'ETag'])
          response.removeHeader(name)
        if (error.status < 500) setHead(response, error.status, {}).end()
        else reject(error)
      })
      .pipe(response.once('close', resolve))
  })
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
