// Parses a Fluent file. Nine entries in ten are one line of text and plain references. A fast path parses those, ten
// times as fast as @fluent/syntax, which parses the rest. A property test checks that the two agree.

import type { Entry, Pattern } from '../translator.ts'
import type { FluentProblem, ParsedFluent } from './cut-short.ts'
import { plainPattern, type PlaceableCache } from './plain.ts'
import { parseWithSyntax } from './syntax.ts'

/** The end of a line and the blank lines after it, where the next line cannot continue an entry. */
const ENTRY_END = String.raw`(?:\n[ \n]*(?:(?<=\n)(?=[-a-zA-Z#])|$)|$)`

/** A one-line entry or comment. */
const SINGLE_LINE = new RegExp(
  String.raw`(?:(-?[a-zA-Z][\w-]*) *= *(?! )([^\n]*)|#{1,3}(?: [^\n]*)?)${ENTRY_END}`,
  'y',
)

const MESSAGE_ID = /[a-zA-Z][\w-]*/y

/** What follows the id of a one-line message that is sure to be valid: text, variables, and terms without parameters. */
const SIMPLE_VALUE = new RegExp(
  String.raw` *= *(?=[^ \n])[^\n{}]*(?:\{ *[$-][a-zA-Z][\w-]* *\}[^\n{}]*){0,50}${ENTRY_END}`,
  'y',
)

/** A line that no valid entry can contain, even inside a placeable, so the text can be cut before it. */
const NEXT_ENTRY = /\n(?=-?[a-zA-Z][\w-]* *=|#)/g

/** With `isLazy`, a simple message gets no value. `valueReader` parses that. */
export function parseFluent(text: string, isLazy = false): ParsedFluent {
  const entries: Entry[] = []
  const problems: FluentProblem[] = []
  const placeables: PlaceableCache = new Map()
  for (let offset = 0; offset < text.length;) {
    MESSAGE_ID.lastIndex = offset
    if (isLazy && MESSAGE_ID.test(text)) {
      SIMPLE_VALUE.lastIndex = MESSAGE_ID.lastIndex
      if (SIMPLE_VALUE.test(text)) {
        entries.push({ id: text.slice(offset, MESSAGE_ID.lastIndex), value: undefined, offset })
        offset = SIMPLE_VALUE.lastIndex
        continue
      }
    }
    SINGLE_LINE.lastIndex = offset
    const line = SINGLE_LINE.exec(text)
    const id = line?.[1]
    const value = id && plainPattern(line[2]!, placeables)
    if (value) entries.push({ id, value, offset })
    if (value || (line && !id)) {
      offset = SINGLE_LINE.lastIndex
      continue
    }
    const end = entryEnd(text, offset)
    parseWithSyntax(text.slice(offset, end), offset, entries, problems)
    offset = end
  }
  return { entries, problems }
}

/** Returns a function that parses the value of the simple message at an offset. */
export function valueReader(text: string): (offset: number) => Pattern {
  const placeables: PlaceableCache = new Map()
  return (offset) => {
    let start = text.indexOf('=', offset) + 1
    while (text.charCodeAt(start) === 32) start++
    const end = text.indexOf('\n', start)
    return plainPattern(text.slice(start, end < 0 ? text.length : end), placeables)!
  }
}

/** Where the next entry or comment after `offset` starts. */
export function entryEnd(text: string, offset: number): number {
  NEXT_ENTRY.lastIndex = offset
  return NEXT_ENTRY.test(text) ? NEXT_ENTRY.lastIndex : text.length
}
