// Prints Fluent entries as a file to translate.

import type * as Ast from '@fluent/syntax'
import { fluentSyntax } from '../../../core/lazy.ts'
import { PLURAL_CATEGORIES } from '../plural-categories.ts'
import type { PluralCategories, Untranslated } from '../translator.ts'
import { commentOf, syntaxNodeAt } from './spans.ts'

export function printFluent(entries: Untranslated[], plurals: PluralCategories): string {
  const { Comment, Resource, serialize } = fluentSyntax()
  const nodes = entries.map(({ entry, text }) => {
    const node = syntaxNodeAt(text, entry.offset)
    const comment = commentOf(text, entry)
    if (comment) node.comment = new Comment(comment)
    for (const pattern of [node.value, ...node.attributes.map(({ value }) => value)])
      adaptPlurals(pattern, plurals)
    return node
  })
  return nodes.map((node) => serialize(new Resource([node]), {})).join('\n')
}

/** Rewrites each plural select to have the target language's categories. A new variant is a copy of the default. */
function adaptPlurals(
  node: Ast.Pattern | Ast.PatternElement | Ast.Expression | null,
  plurals: PluralCategories,
): void {
  if (node?.type === 'Pattern') node.elements.forEach((element) => adaptPlurals(element, plurals))
  if (node?.type === 'Placeable') adaptPlurals(node.expression, plurals)
  if (node?.type !== 'SelectExpression') return

  const { Identifier, Variant } = fluentSyntax()
  const { selector, variants } = node
  for (const { value } of variants) adaptPlurals(value, plurals)
  const call = selector.type === 'FunctionReference' && selector.id.name === 'NUMBER' ? selector : undefined
  const words = variants.flatMap(({ key }) => (key.type === 'Identifier' ? key.name : []))
  const isCounted = call || (selector.type === 'VariableReference' && variants.length > 1)
  if (!isCounted || !words.length || !words.every((word) => PLURAL_CATEGORIES.includes(word))) return

  const isOrdinal = call?.arguments.named.some(
    ({ name, value }) => name.name === 'type' && value.value === 'ordinal',
  )
  const fallback = variants.find((variant) => variant.default)!
  const exact = variants.filter(({ key }) => key.type === 'NumberLiteral')
  node.variants = [
    ...exact.map(({ key, value }) => new Variant(key, value, false)),
    ...plurals[isOrdinal ? 'ordinal' : 'cardinal'].map((category) => {
      const { value } =
        variants.find(({ key }) => key.type === 'Identifier' && key.name === category) ?? fallback
      return new Variant(new Identifier(category), value, category === 'other')
    }),
  ]
}
