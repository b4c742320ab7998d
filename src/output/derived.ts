// Mends what other plugins derived from the bundle before it was linked: integrity digests and compressed copies.

import { createHash } from 'node:crypto'
import zlib from 'node:zlib'
import { fail } from '../diagnostics/diagnostic.ts'
import { isPage, textOf, type OutputFile } from './files.ts'
import type { LinkedFile } from './link.ts'

const DIGEST = /sha(256|384|512)-[\w+/]{40,}={0,2}/g

function digestOf(content: string | Uint8Array, bits: string): string {
  return `sha${bits}-${createHash(`sha${bits}`).update(content).digest('base64')}`
}

/** The name of the replaced file behind each digest that the bundle holds. A digest can only be mended in a page. */
export function findDigests(files: OutputFile[], replaced: Set<string>): Map<string, string> {
  const holders = new Map(
    files.flatMap((file) =>
      [...(textOf(file)?.matchAll(DIGEST) ?? [])].map(([digest]) => [digest, file.name] as const),
    ),
  )
  const sizes = new Set([...holders.keys()].map((digest) => digest.slice(3, 6)))
  const names = new Map<string, string>()
  for (const { name, content } of files.filter(({ name }) => replaced.has(name))) {
    for (const digest of [...sizes]
      .map((bits) => digestOf(content, bits))
      .filter((digest) => holders.has(digest))) {
      const script = files.find((file) => !isPage(file.name) && textOf(file)?.includes(digest))
      if (script) {
        const message = `${script.name} holds an integrity digest of ${name}, which another plugin made before the locales were linked.`
        fail('unsupported-setup', undefined, {
          message,
          fix: `Set strategy: 'separate' in the options of fluent-inline.`,
        })
      }
      names.set(digest, name)
    }
  }
  return names
}

export function mendDigests(html: string, digests: Map<string, string>, linked: LinkedFile[]): string {
  if (!digests.size) return html
  return html.replace(DIGEST, (digest, bits: string) => {
    const file = linked.find(({ from }) => from === digests.get(digest))
    return file ? digestOf(file.content, bits) : digest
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
