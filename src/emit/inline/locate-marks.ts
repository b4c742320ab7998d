// Says where the marks stand in a finished chunk, however the bundler and the minifier have printed them.

import type { CallExpression, Node } from 'oxc-parser'
import { forEachChild, isNamed, parseScript, pathOf, someNode, stringOf } from '../../analysis/syntax/ast.ts'
import { bisect } from '../../core/bisect.ts'
import type { Range } from '../../core/range.ts'
import type { Quote } from '../../messages/compiler/escape.ts'
import type { Request } from '../../messages/compiler/request.ts'
import { matchAcrossLines, withoutContinuations } from './continuations.ts'
import { decode, MARK_PREFIX, readCallMark, TEXT_MARK, type CallMark } from './marks.ts'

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
  const firstFrom = (offset: number): number => bisect(positions.length, (at) => positions[at]! >= offset)

  const addTexts = (content: Range, quote: Quote): void => {
    const { length } = withoutContinuations(code.slice(content.start, content.end))
    for (const { start, end, match } of marks.slice(firstFrom(content.start), firstFrom(content.end))) {
      const [whole, payload] = match
      if (!payload) continue
      const request = decode<Request>(payload, 'base64url')
      found.texts.push({ start, end, request, quote, isAlone: whole.length === length })
    }
  }

  const visit = (node: Node): void => {
    const { start, end } = node
    if (firstFrom(start) === firstFrom(end)) return
    if (node.type === 'TemplateElement') return addTexts(node, '`')
    if (node.type === 'Literal' && typeof node.value === 'string')
      return addTexts({ start: start + 1, end: end - 1 }, code[start] as Quote)
    if (node.type === 'CallExpression') {
      const [first] = node.arguments
      // webpack's `eval` devtools put each module into a string.
      if (isNamed(node.callee, 'eval') && first?.type === 'Literal')
        return void found.modules.push({ start: first.start, end: first.end, source: stringOf(first) ?? '' })
      const call = markedCall(node)
      if (call) found.calls.push(call)
    }
    forEachChild(node, visit)
  }
  visit(parseScript(code, 'js').program)
  return found
}

/** Returns undefined for any other call, and if the call is not as it was written. */
function markedCall({ start, end, callee, arguments: given }: CallExpression): MarkedCall | undefined {
  // A template's mark is a property, as in `_ctx.mark`.
  const mark = readCallMark(pathOf(callee).at(-1) ?? '')
  if (!mark || someNode(callee, ({ type }) => type === 'CallExpression')) return undefined
  const count = mark.isFunction ? 0 : mark.operands === 'object' ? 1 : mark.operands.length
  const { length } = mark.helpers
  // Ranges are kept until every locale is written, and nodes would keep the whole tree.
  const [guard, ...rest] = given.map(({ start, end }) => ({ start, end }))
  if (!guard || rest.length !== length + count) return undefined
  return { start, end, mark, guard, helpers: rest.slice(0, length), operands: rest.slice(length) }
}
