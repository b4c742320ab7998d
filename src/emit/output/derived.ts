// Updates what other plugins derived from the bundle before it was linked: integrity digests and compressed copies.

import { createHash } from 'node:crypto'
import zlib from 'node:zlib'
import { failSetup } from '../../core/diagnostics/diagnostic.ts'
import { EditedText } from '../../core/edited-text.ts'
import { isPage, textOf, type LinkedFile, type OutputFile } from './files.ts'
import { parseElements } from './pages/html.ts'

const DIGEST = /sha(256|384|512)-[\w+/]{40,}={0,2}/g
/** A longer tag may be missed. Its digest then counts as stale, and the build fails. */
const MAX_TAG_LENGTH = 4096

function digestOf(content: string | Uint8Array, bits: string): string {
  return `sha${bits}-${createHash(`sha${bits}`).update(content).digest('base64')}`
}

/** Replaces the start tag of each `<script>` and `<link>` that has an `integrity` attribute. */
function replaceIntegrityTags(html: string, replace: (tag: string) => string): string {
  const lastDigest = [...html.matchAll(DIGEST)].at(-1)
  if (!lastDigest) return html
  // This runs for each locale, so a long body after the last digest is not parsed.
  const prefix = html.slice(0, lastDigest.index + MAX_TAG_LENGTH)
  const edited = new EditedText(html)
  for (const { tagName, sourceCodeLocation: location } of parseElements(prefix)) {
    if (!['script', 'link'].includes(tagName) || !location?.attrs?.integrity) continue
    const { startOffset: start, endOffset: end } = location.startTag!
    edited.replace({ start, end }, replace(html.slice(start, end)))
  }
  return edited.toString()
}

/** Fails if the digest of a file that linking replaces stands anywhere but in a tag, where it can be updated. */
export function refuseStaleDigests(files: OutputFile[], replaced: Set<string>): void {
  for (const holder of files) {
    const text = textOf(holder) ?? ''
    const digests = [...(isPage(holder.name) ? replaceIntegrityTags(text, () => '') : text).matchAll(DIGEST)]
    if (!digests.length) continue
    const sizes = [...new Set(digests.map(([, bits]) => bits!))]
    const digested = files.find(
      ({ name, content }) =>
        replaced.has(name) && sizes.some((bits) => text.includes(digestOf(content, bits))),
    )
    if (!digested) continue
    failSetup(
      `${holder.name} holds an integrity digest of ${digested.name}, which another plugin made before the locales were linked.`,
      `Set strategy: 'separate' in the options of fluent-inline.`,
    )
  }
}

/** Recomputes the digests in a page's tags from the linked files that they name. */
export function updateDigests(html: string, linked: LinkedFile[]): string {
  return replaceIntegrityTags(html, (tag) => {
    const file = linked.find(({ name }) => [...`/"'=`].some((before) => tag.includes(before + name)))
    return file ? tag.replace(DIGEST, (_, bits: string) => digestOf(file.content, bits)) : tag
  })
}

/** A page's Content-Security-Policy lists the digests of its inline scripts and styles. Updates those that have changed. */
export function updatePolicy(before: string, after: string): string {
  const sizes = new Set([...before.matchAll(DIGEST)].map(([, bits]) => bits!))
  if (!sizes.size || before === after || !/content-security-policy/i.test(before)) return after
  const [old, current] = [before, after].map((html) =>
    parseElements(html).flatMap(({ tagName, childNodes: [text] }) =>
      ['script', 'style'].includes(tagName) && text && 'value' in text ? [text.value] : [],
    ),
  ) as [string[], string[]]
  const changed = current.filter((code) => !old.includes(code))
  const digests = new Map(
    old
      .filter((code) => !current.includes(code))
      .flatMap((code, at) =>
        [...sizes].map((bits) => [digestOf(code, bits), digestOf(changed[at] ?? code, bits)]),
      ),
  )
  return after.replace(DIGEST, (digest) => digests.get(digest) ?? digest)
}

const COMPRESSORS: Record<string, (content: string) => Uint8Array> = {
  '.gz': (content) => zlib.gzipSync(content, { level: 9 }),
  '.br': (content) => zlib.brotliCompressSync(content),
}

export const COMPRESSED = [...Object.keys(COMPRESSORS), '.zst']

/** Compresses a linked file in each format that the bundle has of its original, if Node can write that format. */
export function compressedCopies(file: LinkedFile, bundle: Set<string>): OutputFile[] {
  return Object.entries(COMPRESSORS).flatMap(([extension, compress]) =>
    bundle.has(file.from + extension)
      ? [{ name: file.name + extension, content: compress(file.content), naming: file.naming }]
      : [],
  )
}
