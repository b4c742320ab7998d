// Turns @fluent/syntax's tree into entries.

import type * as Ast from '@fluent/syntax'
import { fluentSyntax } from '../../../core/lazy.ts'
import { LIMITS } from '../../../core/limits.ts'
import type { Entry, Expression, Literal, Pattern } from '../translator.ts'
import type { FluentProblem } from './cut-short.ts'
import { explainJunk, findMisindentedLine, idAtStart } from './junk.ts'

/** Parses `block`, which starts at `offset` in its file and contains at most one entry, at its start. */
export function parseWithSyntax(
  block: string,
  offset: number,
  entries: Entry[],
  problems: FluentProblem[],
): void {
  try {
    let searchFrom = 0
    for (const node of fluentSyntax().parse(block, { withSpans: false }).body) {
      if (node.type === 'Message' || node.type === 'Term') entries.push(toEntry(node, offset))
      if (node.type !== 'Junk') continue
      const errorAt = node.annotations[0]!.span!.start
      const start = Math.max(searchFrom, block.lastIndexOf(node.content, errorAt))
      const found = explainJunk(node, errorAt - start)
      const junk = { text: node.content, offset: offset + start }
      problems.push({ ...found, offset: junk.offset + found.offset, junk })
      searchFrom = start + node.content.length
    }
    const misindented = searchFrom ? undefined : findMisindentedLine(block)
    if (misindented) problems.push({ ...misindented, offset: offset + misindented.offset })
  } catch (error) {
    // The parser recurses without a bound, so nesting far beyond ours ends in a RangeError too.
    if (!(error instanceof RangeError)) throw error
    problems.push({
      offset,
      id: idAtStart(block),
      message: `Placeables are nested more than ${LIMITS.nesting} deep.`,
      fix: 'Remove the extra braces, or split the message.',
      beyondLimit: true,
    })
  }
}

export function toEntry(node: Ast.Message | Ast.Term, offset: number): Entry {
  const id = node.type === 'Term' ? `-${node.id.name}` : node.id.name
  const entry: Entry = { id, value: node.value ? toPattern(node.value, 0) : undefined, offset }
  if (node.attributes.length) {
    entry.attributes = new Map(node.attributes.map(({ id, value }) => [id.name, toPattern(value, 0)]))
  }
  return entry
}

function toPattern({ elements }: Ast.Pattern, depth: number): Pattern {
  const parts = elements.map((element) =>
    element.type === 'TextElement' ? element.value : toExpression(element, depth),
  )
  return parts.length === 1 && typeof parts[0] === 'string' ? parts[0] : parts
}

function toExpression(node: Ast.Expression | Ast.Placeable, depth: number): Expression {
  if (depth > LIMITS.nesting) throw new RangeError('Nested too deeply')
  switch (node.type) {
    case 'Placeable':
      return toExpression(node.expression, depth + 1)
    case 'StringLiteral':
    case 'NumberLiteral':
      return toLiteral(node)
    case 'VariableReference':
      return { type: 'variable', name: node.id.name }
    case 'MessageReference':
      return { type: 'reference', id: node.id.name, attribute: node.attribute?.name }
    case 'TermReference':
      return {
        type: 'reference',
        id: `-${node.id.name}`,
        attribute: node.attribute?.name,
        named: toNamed(node.arguments),
      }
    case 'FunctionReference': {
      const positional = node.arguments.positional.map((argument) => toExpression(argument, depth + 1))
      return { type: 'call', name: node.id.name, positional, named: toNamed(node.arguments) }
    }
    case 'SelectExpression':
      return {
        type: 'select',
        selector: toExpression(node.selector, depth),
        variants: node.variants.map(({ key, value }) => ({
          key: key.type === 'Identifier' ? key.name : key.parse().value,
          value: toPattern(value, depth),
        })),
        default: node.variants.findIndex((variant) => variant.default),
      }
  }
}

function toLiteral(node: Ast.Literal): Literal {
  return node.type === 'StringLiteral'
    ? { type: 'string', ...node.parse() }
    : { type: 'number', ...node.parse() }
}

function toNamed(args: Ast.CallArguments | null): Map<string, Literal> | undefined {
  if (!args?.named.length) return undefined
  return new Map(args.named.map(({ name, value }) => [name.name, toLiteral(value)]))
}
