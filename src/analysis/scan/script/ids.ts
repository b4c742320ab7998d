// Static analysis of the id in a call.

import type { Node } from 'oxc-parser'
import type { IdPattern } from '../../../messages/compiler/request.ts'
import { ANY_ID } from '../sites.ts'
import { isNullish, literalOf, stringOf, unwrap } from './ast.ts'

export interface LiteralId {
  id: string
  node: Node
}

/** Returns the literals of an id that is a literal or a conditional between literals, and otherwise undefined. */
export function literalIds(wrapped: Node): LiteralId[] | undefined {
  const node = unwrap(wrapped)
  const id = stringOf(node)
  if (id !== undefined) return [{ id, node: wrapped }]
  if (node.type !== 'ConditionalExpression') return undefined
  const [yes, no] = [literalIds(node.consequent), literalIds(node.alternate)]
  return yes && no && [...yes, ...no]
}

/** Conditionals inside a concatenation multiply the patterns. Beyond this many, a piece is treated as unknown. */
const MAX_PATTERNS = 64

/** Returns patterns that together match every id that the expression can evaluate to. The empty id stands for no id. */
export function idPatterns(wrapped: Node): IdPattern[] {
  const node = unwrap(wrapped)
  if (isNullish(node)) return [['']]
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(idPatterns)
  if (node.type !== 'LogicalExpression') return textPatterns(node)
  return [...(node.operator === '&&' ? [['']] : idPatterns(node.left)), ...idPatterns(node.right)]
}

/** Returns the patterns for an expression whose value is converted to a string. */
function textPatterns(wrapped: Node): IdPattern[] {
  const node = unwrap(wrapped)
  const literal = literalOf(node)
  if (literal !== undefined) return [[`${literal}`]]
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(textPatterns)
  if (node.type === 'LogicalExpression' && node.operator !== '&&')
    return [node.left, node.right].flatMap(textPatterns)
  if (node.type === 'BinaryExpression' && node.operator === '+' && isText(node))
    return join([node.left, node.right].map(textPatterns))
  if (node.type !== 'TemplateLiteral') return [ANY_ID]
  return join(
    node.quasis.flatMap(({ value }, at) => [
      [[value.cooked ?? '']],
      ...node.expressions.slice(at, at + 1).map(textPatterns),
    ]),
  )
}

/** Whether an expression is certain to be a string, so that `+` concatenates it. */
function isText(wrapped: Node): boolean {
  const node = unwrap(wrapped)
  if (node.type === 'BinaryExpression')
    return node.operator === '+' && (isText(node.left) || isText(node.right))
  if (node.type === 'ConditionalExpression') return isText(node.consequent) && isText(node.alternate)
  return node.type === 'TemplateLiteral' || stringOf(node) !== undefined
}

function join(pieces: IdPattern[][]): IdPattern[] {
  return pieces.reduce((heads, choices) => {
    const tails = heads.length * choices.length > MAX_PATTERNS ? [ANY_ID] : choices
    return heads.flatMap((head) =>
      tails.map(([first, ...rest]) => [...head.slice(0, -1), head.at(-1)! + first, ...rest]),
    )
  })
}
