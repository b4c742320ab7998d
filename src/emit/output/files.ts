// A bundler's finished files, in a form that every bundler can give.

import path from 'node:path'

export interface OutputFile {
  /** Relative to the output folder, with forward slashes. */
  name: string
  content: string | Uint8Array
  /** It is absent if the name has no hash. */
  naming?: Naming
  /** For a script that programs load by its name, and that no page loads: its key in the manifest. */
  entry?: string
  /** The name of its source map's file. */
  map?: string
  /** What linking has put in the place of its marks. */
  filledTexts?: string[]
}

/** What the hash in a file's name means for linking. */
export type Naming =
  /** The name is final and follows from the content: an image, a source map, a chunk that is linked already. */
  | { kind: 'final' }
  /** A chunk with the hash that the user's pattern asks for. Other files refer to it by the text in `reference`. */
  | { kind: 'chunk'; hash: string; reference: string }
  /** A chunk whose pattern has no hash. It has one of ours for now, which linking takes out or replaces. */
  | { kind: 'temporary'; hash: string; reference: string }

export type ChunkNaming = Exclude<Naming, { kind: 'final' }>

/** One locale's copy of a file. */
export interface LinkedFile extends OutputFile {
  content: string
  /** The name of the bundler's file that it was made from. */
  from: string
}

export const FINAL_HASH: Naming = { kind: 'final' }

/** Stands before a temporary hash, so that references to the file can be told from any other text. */
export const TEMPORARY_HASH = '.fluent-inline-'

/** The reference is as much of the name as every import has: AMD leaves out the extension, a relative path the folder. */
export function chunkNaming(name: string, hash: string): ChunkNaming {
  if (name.includes(TEMPORARY_HASH + hash))
    return { kind: 'temporary', hash, reference: TEMPORARY_HASH + hash }
  const { name: stem } = path.posix.parse(name)
  // Where the hash names a folder, files in it refer to each other without it, and all move together.
  return { kind: 'chunk', hash, reference: stem.includes(hash) && /^[\w.-]+$/.test(stem) ? stem : hash }
}

export function chunkNamingOf({ naming }: OutputFile): ChunkNaming | undefined {
  return naming?.kind === 'final' ? undefined : naming
}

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
