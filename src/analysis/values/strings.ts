// The strings that an expression can be, as patterns.

import type { Node } from 'oxc-parser'
import { ANY_ID, type IdPattern } from '../../messages/compiler/request.ts'
import { isNullish, literalOf, operandsOf, stringOf, unwrap } from '../syntax/ast.ts'
import type { Environment } from './environment.ts'
import { evaluate } from './evaluate.ts'
import { optionsOf, union, type Value } from './value.ts'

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
  return patternsOf(evaluate(node, environment))
}

/**
 * The patterns that a program is not likely to make: with the text of a missing value, or from two choices that may
 * depend on each other. Their messages ship, but need not exist.
 */
const unlikely = new WeakSet<IdPattern>()

/** The patterns for a value that is converted to a string. */
export function patternsOf(value: Value): IdPattern[] {
  const patterns = optionsOf(value).flatMap((option) => {
    if (option.kind !== 'literal') return option.kind === 'strings' ? option.patterns() : [ANY_ID]
    const pattern = [`${option.value}`]
    if (!option.value) unlikely.add(pattern)
    return [pattern]
  })
  return distinct(patterns)
}

function distinct(patterns: IdPattern[]): IdPattern[] {
  return [...new Map(patterns.map((pattern) => [JSON.stringify(pattern), pattern])).values()]
}

export interface ProvedIds {
  /** Together they match every id that the value can be. */
  ids: IdPattern[]
  /** The exact ones that should have a message. */
  expected: string[]
}

/** A table's ids are a part of its module's name, which must fit into a URL. Beyond this, ids give way to prefixes. */
const MAX_IDS_LENGTH = 4000

export function provedIds(value: Value): ProvedIds {
  const patterns = patternsOf(union(optionsOf(value).filter((each) => each.kind !== 'literal' || each.value)))
  let ids = patterns.filter((pattern) => pattern.length > 1 || pattern[0])
  const expected = ids.filter((pattern) => pattern.length === 1 && !unlikely.has(pattern)).flat()
  for (let length = 32; length && JSON.stringify(ids).length > MAX_IDS_LENGTH; length--)
    ids = distinct(ids.map((pattern) => (pattern[0] ? [pattern[0].slice(0, length), ''] : pattern)))
  return { ids, expected }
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

export function join(pieces: IdPattern[][]): IdPattern[] {
  return pieces.reduce((heads, choices) => {
    const multiplies = [heads, choices].every((side) => side.filter((each) => !unlikely.has(each)).length > 1)
    const isTooMany = heads.length * choices.length > Math.max(MAX_PATTERNS, heads.length, choices.length)
    return heads.flatMap((head) =>
      (isTooMany ? [ANY_ID] : choices).map((tail) => {
        const pattern = [...head.slice(0, -1), head.at(-1)! + tail[0], ...tail.slice(1)]
        if (multiplies || unlikely.has(head) || unlikely.has(tail)) unlikely.add(pattern)
        return pattern
      }),
    )
  })
}
