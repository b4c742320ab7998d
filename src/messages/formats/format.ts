// The interface of a built-in format. To add one, write a folder like these and list it in index.ts.

import type { Range } from '../../core/range.ts'
import type { Entry, ParsedFile, Pattern, Translator } from './translator.ts'

export interface Format extends Translator {
  /** Returns a function that finds the spans of an entry of `text`. A build needs none, so `parse` records none. */
  spanReader(text: string): SpanReader
  lazyParser?: LazyParser
}

export type SpanReader = (entry: Pick<Entry, 'id' | 'offset'>) => EntrySpans

export interface EntrySpans {
  /** The entry with the comment that belongs to it, and without the line end or the comma after it. */
  entry: Range
  /** The id as it is written. In JSON that is the innermost key without its quotes, and an array's item has none. */
  id?: Range
}

/** Puts off parsing the values of simple entries, most of which a build needs only for a moment. */
export interface LazyParser {
  /** Like a translator's, and finds the same problems. An entry that it puts off has no value and no attributes. */
  parse(text: string): ParsedFile
  /** Returns a function from the offset of such an entry in the text to its value. */
  valueReader(text: string): (offset: number) => Pattern
}
