// What the formats share whose files are trees of keys, with each message in a string.

import { LIMITS } from '../../core/limits.ts'
import type { EntrySpans } from './format.ts'
import type { Entry, ParsedFile, Pattern, SyntaxProblem } from './translator.ts'

export interface CatalogString {
  /** The keys that lead to it, outermost first. */
  path: (string | number)[]
  value: unknown
  /** Where its key starts. */
  offset: number
  /** Where its value starts. */
  start: number
  /** Set by a reader that learns them anyway. */
  spans?: EntrySpans
}

/** `index` is in the file if a reader throws it, and in the message if a parser does. */
export class CatalogSyntaxError extends Error {
  readonly index: number
  readonly details: Partial<SyntaxProblem>
  constructor(message: string, index: number, details: Partial<SyntaxProblem> = {}) {
    super(message)
    this.index = index
    this.details = details
  }
}

export function checkNesting(path: unknown[], offset: number): void {
  if (path.length > LIMITS.nesting)
    throw new CatalogSyntaxError(`Keys are nested more than ${LIMITS.nesting} deep.`, offset)
}

interface StringParser {
  read(): CatalogString[]
  parse(value: unknown): Pattern
  /** Maps an index in a string's value to an offset in the file. */
  locate(string: CatalogString, index: number): number
  /** How to mend a message, where the error does not say. */
  fix: string
}

export function parseStrings({ read, parse, locate, fix }: StringParser): ParsedFile {
  let strings: CatalogString[]
  try {
    strings = read()
  } catch (error) {
    if (!(error instanceof CatalogSyntaxError)) throw error
    const { index: offset, message, details } = error
    const fix = 'Correct it. Until then, none of the file is read.'
    return { entries: [], problems: [{ offset, message, fix, wholeFile: true, ...details }] }
  }

  const entries: Entry[] = []
  const problems: SyntaxProblem[] = []
  for (const string of strings) {
    const id = string.path.join('.')
    try {
      entries.push({ id, value: parse(string.value), offset: string.offset })
    } catch (error) {
      if (!(error instanceof CatalogSyntaxError)) throw error
      const { index, message, details } = error
      problems.push({ id, offset: locate(string, index), message, fix, ...details })
    }
  }
  return { entries, problems }
}
