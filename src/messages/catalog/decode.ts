// Reads a file in UTF-8 or UTF-16 as text with LF line ends and no byte-order mark.

import fs from 'node:fs'
import { bisect } from '../../core/bisect.ts'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import type { Report } from '../../core/diagnostics/reporter.ts'
import { Source } from '../../core/diagnostics/source.ts'
import { LIMITS } from '../../core/limits.ts'

/** Reports a problem and returns undefined if the file is unreadable, too large or in an unknown encoding. */
export function readSource(file: string, locale: string, report: Report): Source | undefined {
  const start = new Source(file, '').at(0)
  let bytes: Buffer
  try {
    if (fs.statSync(file).size > LIMITS.fileSize) {
      const message = `The file is larger than ${LIMITS.fileSize / 2 ** 20} MB, and is not read.`
      return void report(
        problem('limit-exceeded', start, { message, fix: 'Split it into smaller files.' }, locale),
      )
    }
    bytes = fs.readFileSync(file)
  } catch (error) {
    return void report(problem('unreadable-file', start, { cause: (error as Error).message }, locale))
  }

  const encoding = encodingOf(bytes)
  const decodeLoosely = (end?: number): string => new TextDecoder(encoding).decode(bytes.subarray(0, end))
  if (decodeLoosely(4).slice(0, 2).includes('\0'))
    return void report(problem('bad-encoding', start, { cause: 'The file is UTF-32 or not text' }, locale))
  const text = decode(bytes, encoding)
  if (text !== undefined) return new Source(file, normalize(text))

  const valid = validStart(bytes, encoding)
  const byte = bytes[Buffer.byteLength(valid)]?.toString(16).toUpperCase()
  const cause =
    encoding === 'utf-8'
      ? `The byte 0x${byte} is not UTF-8: the file looks like Windows-1252 or another legacy encoding`
      : 'The file is UTF-16 that is cut short or damaged here'
  const location = new Source(file, normalize(decodeLoosely())).at(normalize(valid).length)
  return void report(problem('bad-encoding', location, { cause }, locale))
}

/** Every format starts with a byte-order mark or an ASCII character, and two bytes of UTF-8 are neither in UTF-16. */
export function encodingOf(bytes: Buffer): string {
  const startsAsCatalogue = (encoding: string): boolean =>
    /^[\uFEFF\t-~]/.test(decode(bytes.subarray(0, 2), encoding) ?? '')
  return ['utf-16le', 'utf-16be'].find(startsAsCatalogue) ?? 'utf-8'
}

/** Returns undefined if the bytes are not valid. With `isStart`, they may end inside a character. */
function decode(bytes: Buffer, encoding: string, isStart = false): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true })
  try {
    // With `stream`, Node decodes with ICU, which is faster than V8.
    return decoder.decode(bytes, { stream: true }) + decoder.decode(undefined, { stream: isStart })
  } catch {
    return undefined
  }
}

/** The text before the first invalid byte. TextDecoder does not say where that is, so this bisects. */
function validStart(bytes: Buffer, encoding: string): string {
  const decodeUpTo = (end: number): string | undefined => decode(bytes.subarray(0, end), encoding, true)
  return decodeUpTo(bisect(bytes.length, (at) => decodeUpTo(at + 1) === undefined))!
}

/**
 * Converts line ends to LF and removes byte-order marks. Concatenated files have them at the start of later lines
 * too.
 */
export function normalize(text: string): string {
  const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
  return lines.includes('\uFEFF') ? lines.replace(/(?<=^|\n)\uFEFF+/g, '') : lines
}
