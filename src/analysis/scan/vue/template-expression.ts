// Parses one expression of a Vue template, and maps its offsets back to the file.

import type { Node } from 'oxc-parser'
import { entities } from '../../../core/lazy.ts'
import { report, type ScanContext } from '../context.ts'
import { parseScript } from '../../syntax/parse.ts'

/** The part of Vue's node for an expression that is needed here. */
export interface TemplateExpression {
  content: string
  loc: { start: { offset: number }; end: { offset: number }; source: string }
}

const WRAPPERS = { expression: ['(', '\n)'], parameters: ['(', '\n)=>{}'], statements: ['', ''] } as const

export function parseExpression(
  expression: TemplateExpression,
  as: keyof typeof WRAPPERS,
  outer: ScanContext,
): { node: Node; context: ScanContext } | undefined {
  const { content } = expression
  const [open, close] = WRAPPERS[as]
  const inFile = offsetsOf(expression)
  const context = {
    ...outer,
    offset: (at: number) => inFile(Math.min(Math.max(at - open.length, 0), content.length)),
  }
  const code = open + content + close
  let parsed = parseScript(code, 'js')
  if (parsed.error) parsed = parseScript(code, 'ts')
  const { error } = parsed
  if (error)
    return void report(context, 'unparsable-source', { start: error.offset }, { cause: error.message })
  const [statement] = parsed.program.body
  if (as === 'statements' || statement?.type !== 'ExpressionStatement')
    return { node: parsed.program, context }
  const node = statement.expression
  return { node: node.type === 'ParenthesizedExpression' ? node.expression : node, context }
}

/** Vue has decoded the character references in an expression, which shifts the offsets after them. */
function offsetsOf({ content, loc }: TemplateExpression): (at: number) => number {
  const start = loc.start.offset
  if (content === loc.source) return (at) => start + at
  const offsets: number[] = []
  for (const { 0: token, index } of loc.source.matchAll(/&#?\w+;?|[^]/g)) {
    const isKept = token.length === 1 || (content.startsWith(token, offsets.length) && !token.endsWith(';'))
    const length = isKept ? token.length : entities().decodeHTML(token).length
    for (let n = 0; n < length; n++) offsets.push(start + index + (n && token.length - length + n))
  }
  return (at) => offsets[at] ?? loc.end.offset
}
