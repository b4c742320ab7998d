// Mends what other plugins derived from the bundle before it was linked: integrity digests and compressed copies.

import { createHash } from 'node:crypto'
import zlib from 'node:zlib'
import { fail } from '../diagnostics/diagnostic.ts'
import { isPage, textOf, type OutputFile } from './files.ts'
import type { LinkedFile } from './link.ts'

const DIGEST = /sha(256|384|512)-[\w+/]{40,}={0,2}/g
const SEALED_TAG = /<(?:script|link)\b[^>]*\bintegrity=[^>]*>/gi

function digestOf(content: string | Uint8Array, bits: string): string {
  return `sha${bits}-${createHash(`sha${bits}`).update(content).digest('base64')}`
}

/** A digest of a file that linking replaces can only be mended in a page's tag. */
export function refuseStaleDigests(files: OutputFile[], replaced: Set<string>): void {
  for (const holder of files) {
    const text = textOf(holder) ?? ''
    const held = [...(isPage(holder.name) ? text.replace(SEALED_TAG, '') : text).matchAll(DIGEST)]
    if (!held.length) continue
    const sizes = [...new Set(held.map(([, bits]) => bits!))]
    const sealed = files.find(
      ({ name, content }) =>
        replaced.has(name) && sizes.some((bits) => text.includes(digestOf(content, bits))),
    )
    if (!sealed) continue
    fail('unsupported-setup', undefined, {
      message: `${holder.name} holds an integrity digest of ${sealed.name}, which another plugin made before the locales were linked.`,
      fix: `Set strategy: 'separate' in the options of fluent-inline.`,
    })
  }
}

export function mendDigests(html: string, linked: LinkedFile[]): string {
  return html.replace(SEALED_TAG, (tag) => {
    const file = linked.find(({ name }) => tag.includes(`/${name}`))
    return file ? tag.replace(DIGEST, (_, bits: string) => digestOf(file.content, bits)) : tag
  })
}

const COMPRESSORS: Record<string, (content: string) => Uint8Array> = {
  '.gz': (content) => zlib.gzipSync(content, { level: 9 }),
  '.br': (content) => zlib.brotliCompressSync(content),
}

export const COMPRESSED = [...Object.keys(COMPRESSORS), '.zst']

/** A compressed copy of the file for each that its original had. A kind that Node cannot write is left out. */
export function compressedCopies(file: LinkedFile, bundle: Set<string>): OutputFile[] {
  return Object.entries(COMPRESSORS).flatMap(([extension, compress]) =>
    bundle.has(file.from + extension)
      ? [{ name: file.name + extension, content: compress(file.content), hash: file.hash }]
      : [],
  )
}
