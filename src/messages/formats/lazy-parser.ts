// A format of ours may put off parsing the values of its simple entries, most of which a build needs only for a moment.

import { fluent, lazyFluent } from './fluent/index.ts'
import type { ParsedFile, Pattern, Translator } from './translator.ts'

export interface LazyParser {
  /** Like a translator's, and finds the same problems. An entry that it puts off has no value and no attributes. */
  parse(text: string): ParsedFile
  /** Returns a function from the offset of such an entry in the text to its value. */
  valueReader(text: string): (offset: number) => Pattern
}

export function lazyParserOf(translator: Translator): LazyParser | undefined {
  return translator === fluent ? lazyFluent : undefined
}
