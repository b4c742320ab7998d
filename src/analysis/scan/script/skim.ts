// Finds the strings and the brackets of JavaScript without building a syntax tree. A finished chunk is large and has few
// places of interest, and its tree takes several times as long. A test checks that the two agree.

import type { Range } from '../../../core/range.ts'
import type { Quote } from '../../../messages/compiler/escape.ts'
import { Slashes } from './slashes.ts'

export interface SkimVisitor {
  /** Gets the text of a string, or of one piece of a template literal, without its delimiters. */
  string?(start: number, end: number, quote: Quote, skimmed: Skimmed): void
  /** Gets a pair of brackets when it closes. `depth` counts those around it. */
  brackets?(open: number, close: number, depth: number, skimmed: Skimmed): void
}

/** What a visitor can ask about the code so far. */
export interface Skimmed {
  /** Goes back from a position over white space and comments. */
  tokenEndBefore(at: number): number
  /** The content of the brackets that are being visited, split at its commas. */
  items(): Range[]
}

const DELIMITER = /["'`/()[\]{},]/g

/** Finds a literal's next delimiter or escape. A pattern for a whole literal could overflow on a long one. */
const END_OR_ESCAPE: Record<Quote, RegExp> = { '"': /["\\]/g, "'": /['\\]/g, '`': /[`\\]|\$(?=\{)/g }

/** `code` must be valid JavaScript, without JSX. */
export function skim(code: string, visitor: SkimVisitor): void {
  const slashes = new Slashes(code)
  /** The open brackets, each followed by its commas so far. A template's `${` is listed by its `$`. */
  const stack: number[] = []
  /** The indexes of the brackets in `stack`. */
  const opens: number[] = []
  let at = code.startsWith('#!') ? slashes.skip(0) : 0

  const items = (): Range[] => {
    const edges = [...stack.slice(opens.at(-1)), at]
    const ranges = edges.slice(1).map((end, index) => {
      let start = edges[index]! + 1
      while (/\s/.test(code[start]!)) start++
      return { start, end: slashes.tokenEndBefore(end) }
    })
    return ranges.filter(({ start, end }) => start < end)
  }
  const skimmed: Skimmed = { items, tokenEndBefore: (position) => slashes.tokenEndBefore(position) }

  /** Reads the text after the delimiter at `at`. Returns the position of its closing quote, or of the `{` of a `${`. */
  const readText = (quote: Quote): number => {
    const delimiter = END_OR_ESCAPE[quote]
    let end = search(delimiter, code, at + 1)
    while (code[end] === '\\') end = search(delimiter, code, end + 2)
    visitor.string?.(at + 1, end, quote, skimmed)
    if (code[end] !== '$') return end
    opens.push(stack.push(end) - 1)
    return end + 1
  }

  for (; (at = search(DELIMITER, code, at)) < code.length; at++) {
    const character = code[at]!
    if (character === ',') stack.push(at)
    else if (character === '(' || character === '[' || character === '{') opens.push(stack.push(at) - 1)
    else if (character === ')' || character === ']' || character === '}') {
      const open = stack[opens.at(-1) ?? -1]
      if (open === undefined) continue
      const isTemplate = code[open] === '$'
      if (!isTemplate) visitor.brackets?.(open, at, opens.length - 1, skimmed)
      stack.length = opens.pop()!
      slashes.latestOpen = open
      if (isTemplate) at = readText('`')
    } else at = character === '/' ? slashes.skip(at) - 1 : readText(character as Quote)
  }
}

/** The position of the next match of a pattern for one character, or else the end of the code. */
function search(pattern: RegExp, code: string, from: number): number {
  pattern.lastIndex = from
  return pattern.test(code) ? pattern.lastIndex - 1 : code.length
}
