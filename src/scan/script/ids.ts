// What the source tells about the id in a call.

import type { Node } from 'oxc-parser'
import type { IdPattern } from '../../compiler/request.ts'
import { isNothing, literalOf, stringOf, unwrap } from './ast.ts'
import { ANY_ID } from '../sites.ts'

export interface LiteralId {
  id: string
  node: Node
}

/** The literals of an id that is a literal, or a choice between literals; else nothing. */
export function literalIds(wrapped: Node): LiteralId[] | undefined {
  const node = unwrap(wrapped)
  const id = stringOf(node)
  if (id !== undefined) return [{ id, node: wrapped }]
  if (node.type !== 'ConditionalExpression') return undefined
  const [yes, no] = [literalIds(node.consequent), literalIds(node.alternate)]
  return yes && no && [...yes, ...no]
}

/** Choices inside a concatenation multiply. Beyond this many, a piece counts as unknown. */
const MOST_PATTERNS = 64

/** Patterns that between them match every id that the expression can give. The empty id stands for none. */
export function idPatterns(wrapped: Node): IdPattern[] {
  const node = unwrap(wrapped)
  if (isNothing(node)) return [['']]
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(idPatterns)
  if (node.type !== 'LogicalExpression') return textPatterns(node)
  return [...(node.operator === '&&' ? [['']] : idPatterns(node.left)), ...idPatterns(node.right)]
}

/** For an expression that is turned into text, whatever its value. */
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

/** Whether a sum is certain to join text rather than add numbers. */
function isText(wrapped: Node): boolean {
  const node = unwrap(wrapped)
  if (node.type === 'BinaryExpression')
    return node.operator === '+' && (isText(node.left) || isText(node.right))
  if (node.type === 'ConditionalExpression') return isText(node.consequent) && isText(node.alternate)
  return node.type === 'TemplateLiteral' || stringOf(node) !== undefined
}

function join(pieces: IdPattern[][]): IdPattern[] {
  return pieces.reduce((heads, choices) => {
    const tails = heads.length * choices.length > MOST_PATTERNS ? [ANY_ID] : choices
    return heads.flatMap((head) =>
      tails.map(([first, ...rest]) => [...head.slice(0, -1), head.at(-1)! + first, ...rest]),
    )
  })
}
