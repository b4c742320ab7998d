// The interface of a built-in format. To add one, write a folder like these and list it in index.ts.

import type { Range } from '../../core/range.ts'
import type { Entry, FunctionCall, ParsedFile, Pattern, Translator, Variable } from './translator.ts'

export interface Format extends Translator, Dialect {
  parse(text: string, context?: FileContext): ParsedFile
  /** Returns a function that finds the spans of an entry of `text`. A build needs none, so `parse` records none. */
  spanReader(text: string, context?: FileContext): SpanReader
  /** Returns a function from the offset of an entry that `parse` has put off to its value. */
  valueReader?(text: string): (offset: number) => Pattern
}

/** Where a format's entries mean something else than Fluent's. */
export interface Dialect {
  /** An id that starts with `-` is a message like any other. */
  hasNoTerms?: boolean
  /** A message with an unknown id, variable or reference is reported, and shown all the same. */
  isLenient?: boolean
}

/** Where a text comes from. */
export interface FileContext {
  source?: { file: string }
  /** The project's root, if the file may lie outside it. */
  root?: string
  /** The language of a block, as an extension without its dot. */
  lang?: string
  /** The names that lead from a locale's folder to the file. A format may start its ids with them. */
  namespace?: string[]
  /** In a block with several locales, the top-level key of the one to read. */
  under?: string
  /** Lets a format put off simple entries, which a build needs only for a moment. They get no value and no attributes. */
  isLazy?: boolean
}

/** A call of one of the runtime's helpers. */
export interface HelperCall extends FunctionCall {
  name: 'pluralForm' | 'counted' | 'modify'
  isHelper: true
}

/** An argument of a helper that a call need not pass. */
export interface OptionalVariable extends Variable {
  isOptional: true
}

/** An array's item has the id `list.0`, which may be written `list[0]`. */
export function withDots(id: string): string {
  return id.replace(/\[(\d+)\]/g, '.$1')
}

export type SpanReader = (entry: Pick<Entry, 'id' | 'offset'>) => EntrySpans

export interface EntrySpans {
  /** The entry with the comment that belongs to it, and without the line end or the comma after it. */
  entry: Range
  /** The id as it is written. In JSON that is the innermost key without its quotes, and an array's item has none. */
  id?: Range
}
