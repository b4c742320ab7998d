// Turns a file, as an editor saved it, into text with no byte-order mark and with LF line ends.

import { isAscii, isUtf8, transcode } from 'node:buffer'
import fs from 'node:fs'
import { problem } from '../diagnostics/diagnostic.ts'
import type { Report } from '../diagnostics/reporter.ts'
import { Source } from '../diagnostics/source.ts'
import { LIMITS } from '../limits.ts'

/** Gives nothing, and reports why, for a file that cannot be read without guessing. */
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

  const { text, fault } = decode(bytes)
  if (!fault) return new Source(file, normalize(text))
  const place = new Source(file, normalize(text)).at(normalize(text.slice(0, fault.at)).length)
  return void report(problem('bad-encoding', place, fault, locale))
}

function decode(bytes: Buffer): { text: string; fault?: { at: number; cause: string } } {
  if (/^(fffe0000|0000feff|..000000|000000..)$/.test(bytes.toString('hex', 0, 4)))
    return { text: '', fault: { at: 0, cause: 'The file is UTF-32 or not text' } }

  const order = utf16Order(bytes)
  if (order) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1))
    const text = (order === 'be' ? units.swap16() : units).toString('utf16le')
    const at = bytes.length % 2 ? text.length : text.search(/\p{Cs}/u)
    return at < 0
      ? { text }
      : { text, fault: { at, cause: 'The file is UTF-16 that is cut short or damaged here' } }
  }

  if (isAscii(bytes)) return { text: bytes.toString('latin1') }
  // Three times as fast as V8's own decoder.
  if (isUtf8(bytes)) return { text: transcode(bytes, 'utf8', 'utf16le').toString('utf16le') }
  const text = bytes.toString('utf8')
  // The first replacement character that the file does not itself hold.
  let at = text.indexOf('\uFFFD')
  let offset = Buffer.byteLength(text.slice(0, at))
  while (bytes.toString('hex', offset, offset + 3) === 'efbfbd') {
    const next = text.indexOf('\uFFFD', at + 1)
    offset += Buffer.byteLength(text.slice(at, next))
    at = next
  }
  const byte = `0x${bytes[offset]!.toString(16).toUpperCase()}`
  const cause = `The byte ${byte} is not UTF-8: the file looks like Windows-1252 or another legacy encoding`
  return { text, fault: { at, cause } }
}

/** Files that were joined end to end have a byte-order mark at the start of a line, too. */
export function normalize(text: string): string {
  const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
  return lines.includes('\uFEFF') ? lines.replace(/(?<=^|\n)\uFEFF+/g, '') : lines
}

/** Without a byte-order mark, the zero byte of the first character tells: every format starts with ASCII. */
function utf16Order([first, second]: Buffer): 'le' | 'be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'be'
  return undefined
}
