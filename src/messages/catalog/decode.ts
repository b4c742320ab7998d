// Decodes a file, in whichever Unicode encoding it was saved, into text with LF line ends and no byte-order mark.

import { isAscii, isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import type { Report } from '../../core/diagnostics/reporter.ts'
import { Source } from '../../core/diagnostics/source.ts'
import { LIMITS } from '../../core/limits.ts'

/** Reports a problem and returns undefined if the file is unreadable, too large or in an unknown encoding. */
export function readSource(file: string, locale: string, report: Report): Source | undefined {
  const start = new Source(file, '').at(0)
  let bytes: Buffer
  try {
    const { size } = fs.statSync(file)
    if (size > LIMITS.fileSize) {
      const message = `The file is larger than ${LIMITS.fileSize / 2 ** 20} MB, and is not read.`
      return void report(
        problem('limit-exceeded', start, { message, fix: 'Split it into smaller files.' }, locale),
      )
    }
    bytes = readBytes(file, size)
  } catch (error) {
    return void report(problem('unreadable-file', start, { cause: (error as Error).message }, locale))
  }

  const { text, invalid } = decode(bytes)
  if (!invalid) return new Source(file, normalize(text))
  const location = new Source(file, normalize(text)).at(normalize(text.slice(0, invalid.at)).length)
  return void report(problem('bad-encoding', location, invalid, locale))
}

/** All but the largest files pass through this buffer, since one for each file would stay until a garbage collection. */
const sharedBuffer = Buffer.allocUnsafeSlow(1024 * 1024)

/** The result is valid until the next call. */
function readBytes(file: string, size: number): Buffer {
  const descriptor = fs.openSync(file, 'r')
  try {
    const isWhole =
      size < sharedBuffer.length && fs.readSync(descriptor, sharedBuffer, { position: 0 }) === size
    return isWhole ? sharedBuffer.subarray(0, size) : fs.readFileSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

function decode(bytes: Buffer): { text: string; invalid?: { at: number; cause: string } } {
  if (/^(fffe0000|0000feff|..000000|000000..)$/.test(bytes.toString('hex', 0, 4)))
    return { text: '', invalid: { at: 0, cause: 'The file is UTF-32 or not text' } }

  const order = utf16Order(bytes)
  if (order) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1))
    const text = (order === 'be' ? units.swap16() : units).toString('utf16le')
    const at = bytes.length % 2 ? text.length : text.search(/\p{Cs}/u)
    return at < 0
      ? { text }
      : { text, invalid: { at, cause: 'The file is UTF-16 that is cut short or damaged here' } }
  }

  if (isAscii(bytes)) return { text: bytes.toString('latin1') }
  // With `stream`, Node decodes with ICU, which is faster than V8 and leaves no buffer behind.
  if (isUtf8(bytes))
    return { text: new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes, { stream: true }) }
  const text = bytes.toString('utf8')
  // Find the first U+FFFD that comes from an invalid byte, skipping those that the file really contains.
  let at = text.indexOf('\uFFFD')
  let offset = Buffer.byteLength(text.slice(0, at))
  while (bytes.toString('hex', offset, offset + 3) === 'efbfbd') {
    const next = text.indexOf('\uFFFD', at + 1)
    offset += Buffer.byteLength(text.slice(at, next))
    at = next
  }
  const byte = `0x${bytes[offset]!.toString(16).toUpperCase()}`
  const cause = `The byte ${byte} is not UTF-8: the file looks like Windows-1252 or another legacy encoding`
  return { text, invalid: { at, cause } }
}

/**
 * Converts line ends to LF and removes byte-order marks. Concatenated files have them at the start of later lines
 * too.
 */
export function normalize(text: string): string {
  const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
  return lines.includes('\uFEFF') ? lines.replace(/(?<=^|\n)\uFEFF+/g, '') : lines
}

/**
 * Detects UTF-16 by its byte-order mark, or else by a zero byte in the first character, which is ASCII in every
 * format.
 */
function utf16Order([first, second]: Buffer): 'le' | 'be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'be'
  return undefined
}
