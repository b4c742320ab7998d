// A bundler's finished files, in a form that every bundler can give.

import path from 'node:path'

export interface OutputFile {
  /** From the output folder, with forward slashes. */
  name: string
  content: string | Uint8Array
  /** The bundler's hash in the name. Other files refer to this one by text that holds it. */
  hash?: string
  /** Set where that text is the hash alone, as in webpack's list of chunks. */
  isReferredToByHash?: boolean
  /** For a script that programs load by its name, as opposed to pages: its key in the manifest. */
  entry?: string
  /** The name of its source map's file. */
  map?: string
}

/**
 * Goes with a hash into a file-name pattern that has none, so that references to the file can be told from any
 * other text. Linking takes both out again.
 */
export const UNHASHED = '.fluent-inline-'

export function isPage(name: string): boolean {
  return name.endsWith('.html')
}

export function isScript(name: string): boolean {
  return /\.[cm]?js$/.test(name)
}

export function withSuffix(name: string, suffix: string): string {
  const { length } = path.posix.extname(name)
  return name.slice(0, name.length - length) + suffix + name.slice(name.length - length)
}

const BINARY =
  /\.(png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|eot|mp[34]|webm|ogg|wav|pdf|wasm|zip|gz|br|zst)$/i

/** The text of a file that could refer to another or hold a mark. */
export function textOf({ name, content }: OutputFile): string | undefined {
  if (typeof content === 'string') return content
  return BINARY.test(name)
    ? undefined
    : Buffer.from(content.buffer, content.byteOffset, content.length).toString()
}
