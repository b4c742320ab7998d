// The strings that an expression can be, as patterns.

import type { Node } from 'oxc-parser'
import { ANY_ID, type IdPattern } from '../../messages/compiler/request.ts'
import { isNullish, literalOf, operandsOf, stringOf, unwrap } from '../syntax/ast.ts'
import type { Environment } from './environment.ts'
import { evaluate } from './evaluate.ts'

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
export function idPatterns(wrapped: Node, environment: Environment): IdPattern[] {
  const node = unwrap(wrapped)
  const inner = (each: Node): IdPattern[] => idPatterns(each, environment)
  if (isNullish(node)) return [['']]
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(inner)
  if (node.type !== 'LogicalExpression') return textPatterns(node, environment)
  return [...(node.operator === '&&' ? [['']] : inner(node.left)), ...inner(node.right)]
}

/** Returns the patterns for an expression whose value is converted to a string. */
export function textPatterns(wrapped: Node, environment: Environment): IdPattern[] {
  const node = unwrap(wrapped)
  const inner = (each: Node): IdPattern[] => textPatterns(each, environment)
  const literal = literalOf(node)
  if (literal !== undefined) return [[`${literal}`]]
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(inner)
  if (node.type === 'LogicalExpression' && node.operator !== '&&') return operandsOf(node).flatMap(inner)
  if (node.type === 'BinaryExpression' && isText(node)) return join([node.left, node.right].map(inner))
  if (node.type === 'TemplateLiteral') {
    return join(
      node.quasis.flatMap(({ value }, at) => [
        [[value.cooked ?? '']],
        ...node.expressions.slice(at, at + 1).map(inner),
      ]),
    )
  }
  const value = evaluate(node, environment)
  return value.kind === 'strings' ? value.patterns() : [ANY_ID]
}

/** The one string that an expression can be, if there is only one. */
export function exactText(node: Node, environment: Environment): string | undefined {
  const value = evaluate(node, environment)
  const [pattern, another] = value.kind === 'strings' ? value.patterns() : []
  return pattern?.length === 1 && !another ? pattern[0] : undefined
}

/** Whether an expression's syntax makes it a string, so that `+` concatenates it. */
export function isText(wrapped: Node): boolean {
  const node = unwrap(wrapped)
  if (node.type === 'BinaryExpression') return node.operator === '+' && operandsOf(node).some(isText)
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
