// Refuses catalogues that would not fit into Node's heap, since running out of it ends the process without a word.
// The limit follows the heap's size, so that a project of any size can still be built with a larger one.

import v8 from 'node:v8'
import { fail } from '../../core/diagnostics/diagnostic.ts'
import type { Source } from '../../core/diagnostics/source.ts'

/** Measured on short messages, with a margin. */
export const HEAP_BYTES = {
  /** For each line and placeable of a parsed file. */
  parsed: 250,
  /** For each source message that `check`, `compile` or `types` works on. */
  sourceMessage: 2000,
  /** For each translation that they work on. `compile` needs the most, as it writes each in two forms. */
  translation: 1000,
}

/** Smaller files are not counted: it would take thousands of them to matter, and counting takes time. */
const LARGE_FILE = 256 * 1024

/** An estimate of the heap that a file takes once it is parsed. */
export function parsedSize({ text }: Source): number {
  if (text.length < LARGE_FILE) return 0
  let items = 0
  for (const character of '\n{') for (let at = 0; (at = text.indexOf(character, at) + 1);) items++
  return 2 * text.length + items * HEAP_BYTES.parsed
}

/** `source` is the file to blame. */
export function requireHeap(bytes: number, source: Source): void {
  const limit = v8.getHeapStatistics().heap_size_limit
  if (bytes <= limit) return
  const megabytes = (count: number): number => Math.ceil(count / 2 ** 20)
  fail('limit-exceeded', source.at(0), {
    message: `The catalogues need about ${megabytes(bytes)} MB of memory, and Node's heap has ${megabytes(limit)} MB.`,
    fix: `Run with NODE_OPTIONS=--max-old-space-size=${2 ** Math.ceil(Math.log2(megabytes(bytes)))}, or remove messages.`,
  })
}
