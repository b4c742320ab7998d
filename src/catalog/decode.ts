// Turns a file, as an editor saved it, into text with no byte-order mark and with LF line ends.

import { isUtf8 } from 'node:buffer'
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

  const utf16 = utf16Order(bytes)
  if (utf16) return new Source(file, normalize(new TextDecoder(utf16).decode(bytes)))
  const source = new Source(file, normalize(bytes.toString('utf8')))
  if (isUtf8(bytes)) return source
  const recoded = Buffer.from(bytes.toString('utf8'))
  const bad = bytes.findIndex((byte, index) => byte !== recoded[index])
  const offset = normalize(bytes.toString('utf8', 0, bad)).length
  return void report(problem('bad-encoding', source.at(offset), { byte: bytes.at(bad)! }, locale))
}

/** Files that were joined end to end have a byte-order mark at the start of a line, too. */
export function normalize(text: string): string {
  const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
  return lines.includes('\uFEFF') ? lines.replace(/(?<=^|\n)\uFEFF+/g, '') : lines
}

/** Without a byte-order mark, the zero byte of the first character tells: every format starts with ASCII. */
function utf16Order([first, second]: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return undefined
}
