// Says where the marks stand in a finished chunk, however the bundler and the minifier have printed them.

import { skim, type Skimmed } from '../../analysis/scan/script/skim.ts'
import { parseScript, stringOf } from '../../analysis/syntax/ast.ts'
import type { Range } from '../../core/range.ts'
import { matchAt } from '../../core/regexp.ts'
import type { Quote } from '../../messages/compiler/escape.ts'
import type { Request } from '../../messages/compiler/request.ts'
import { matchAcrossLines, withoutContinuations } from './continuations.ts'
import { CALL_MARK, MARK_PREFIX, readCallMark, readTextMark, TEXT_MARK, type CallMark } from './marks.ts'

export interface LocatedMarks {
  /** Where the prefix of a mark occurs, be the mark whole or not. */
  positions: number[]
  texts: MarkedText[]
  calls: MarkedCall[]
  /** The string literals that hold the source of a module with marks. */
  modules: (Range & { source: string })[]
}

export interface MarkedText extends Range {
  request: Request
  quote: Quote
  /** Whether the mark is the whole of its string. */
  isAlone: boolean
}

export interface MarkedCall extends Range {
  mark: CallMark
  guard: Range
  helpers: Range[]
  operands: Range[]
}

const NAME_BEFORE = /(?<=([\w$\x80-\uFFFF]+))/y
const END_OF_ARGUMENT = /\s*[,)]/y

/** Matches a whole text mark, and the prefix of any other. */
const ANY_MARK = new RegExp(`${TEXT_MARK.source}|${MARK_PREFIX}`, 'g')

export function hasMarks(text: string): boolean {
  return withoutContinuations(text).includes(MARK_PREFIX)
}

/** A mark that is damaged is only in `positions`. */
export function locateMarks(code: string): LocatedMarks {
  const marks = matchAcrossLines(code, ANY_MARK)
  const positions = marks.map(({ start }) => start)
  const found: LocatedMarks = { positions, texts: [], calls: [], modules: [] }
  const namesByEnd = new Map([...code.matchAll(CALL_MARK)].map((name) => [name.index + name[0].length, name]))
  let next = 0

  skim(code, {
    string(start, end, quote, skimmed) {
      while (positions[next]! < start) next++
      if (!(positions[next]! < end)) return
      const literal = { start: start - 1, end: end + 1 }
      if (isEvaluated(code, literal, skimmed))
        return void found.modules.push({
          ...literal,
          source: valueOfString(code.slice(literal.start, literal.end)),
        })
      const { length } = withoutContinuations(code.slice(start, end))
      for (; positions[next]! < end; next++) {
        const mark = marks[next]!
        const [whole, payload] = mark.match
        if (!payload) continue
        const isAlone = whole.length === length
        found.texts.push({ start: mark.start, end: mark.end, request: readTextMark(payload), quote, isAlone })
      }
    },
    brackets(open, close, _, skimmed) {
      const name = code[open] === '(' ? namesByEnd.get(skimmed.tokenEndBefore(open)) : undefined
      const call = name && markedCall(name, close + 1, skimmed)
      if (call) found.calls.push(call)
    },
  })
  return found
}

/** Returns undefined if the call is not as it was written. */
function markedCall(name: RegExpExecArray, end: number, skimmed: Skimmed): MarkedCall | undefined {
  const mark = readCallMark(name[0])!
  const count = mark.isFunction ? 0 : mark.operands === 'object' ? 1 : mark.operands.length
  const { length } = mark.helpers
  const start = startOfCallee(name.input, name.index + name[0].length, skimmed)
  const [guard, ...rest] = skimmed.items()
  if (start === undefined || !guard || rest.length !== length + count) return undefined
  return { start, end, mark, guard, helpers: rest.slice(0, length), operands: rest.slice(length) }
}

/**
 * The start of the name or the chain of names that ends here, since a template's mark is a property, as in `_ctx.mark`.
 * Returns undefined if the chain starts with anything else.
 */
function startOfCallee(code: string, end: number, skimmed: Skimmed): number | undefined {
  const name = matchAt(NAME_BEFORE, code, end)?.[1]
  if (!name) return undefined
  const start = end - name.length
  const before = skimmed.tokenEndBefore(start)
  const isMember = code[before - 1] === '.' && !code.endsWith('...', before)
  return isMember ? startOfCallee(code, skimmed.tokenEndBefore(before - 1), skimmed) : start
}

/** webpack's `eval` devtools put each module into a string. */
function isEvaluated(code: string, { start, end }: Range, skimmed: Skimmed): boolean {
  const open = skimmed.tokenEndBefore(start) - 1
  if (code[start] === '`' || code[open] !== '(' || !matchAt(END_OF_ARGUMENT, code, end)) return false
  const nameEnd = skimmed.tokenEndBefore(open)
  return code.endsWith('eval', nameEnd) && startOfCallee(code, nameEnd, skimmed) === nameEnd - 'eval'.length
}

function valueOfString(literal: string): string {
  const [statement] = parseScript(`(${literal})`, 'js').program.body
  return (statement?.type === 'ExpressionStatement' && stringOf(statement.expression)) || ''
}
