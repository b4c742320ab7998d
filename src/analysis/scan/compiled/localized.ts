// <Localized> as a call: `jsx(Localized, { id })`, `createElement`, `h`, and what Vue compiles the tag to.

import type { CallExpression, Node } from 'oxc-parser'
import { rangeOf, unsupported, type ScanContext } from '../context.ts'
import { addMessageProp } from '../localized.ts'
import { isNullish, keyOf, literalOf, plainProperties, unwrap, type Property } from '../script/ast.ts'
import { readArguments } from '../script/call.ts'
import { idPatterns } from '../script/ids.ts'
import { bindingOf } from '../script/scopes.ts'
import { writtenProps } from './elements.ts'
import { helperCalledBy } from './helpers.ts'

/** Returns whether the call renders our <Localized> with an id that is written out. */
export function scanLocalizedCall(call: CallExpression, context: ScanContext): boolean {
  const [tag, object, children] = call.arguments
  const component = tag && object && bindingOf(tag, context)
  if (component?.kind !== 'localized' || component.isLibrary) return false
  const props = writtenProps(object)
  const propNamed = (name: string): Property | undefined => props.findLast((prop) => prop.name === name)
  // The early pass has compiled this one as a tag.
  if (propNamed('message') ?? propNamed('table')) return true
  const id = propNamed('id')
  if (!id) return false

  if (helperCalledBy(call, context) === 'lazy-element') {
    unsupported(
      context,
      id.value,
      'In Vapor mode, <Localized> is compiled only in the HTML template of a .vue file.',
      'Move it to such a component.',
    )
    return true
  }

  const valueOf = (name: string): Node | undefined => propNamed(name)?.value
  const hasSpread = !plainProperties(object!)
  const supplied = [valueOf('elems'), valueOf('children'), children].map(suppliedTags)
  const isKnown = !hasSpread && supplied.every((tags) => tags !== undefined)
  addMessageProp(
    {
      kind: 'text',
      range: rangeOf(id.node, context),
      at: context.offset(id.value.start),
      ids: idPatterns(id.value),
      args: hasSpread ? undefined : readArguments(valueOf('args'), false).args,
      rendering: { as: 'markup', tags: isKnown ? (supplied as string[][]).flat() : undefined },
      wrap: (name) => ({ before: `${name}:`, after: name === 'table' ? ',' : '' }),
    },
    context,
  )
  return true
}

/** The names in an object of elements or of slots, or undefined if they are only known at run time. */
function suppliedTags(wrapped: Node | undefined): string[] | undefined {
  const node = wrapped && unwrap(wrapped)
  if (!node || isNullish(node) || literalOf(node) !== undefined) return []
  if (node.type === 'UnaryExpression' && node.operator === 'void') return []
  if (node.type.includes('Function')) return ['default']
  if (node.type !== 'ObjectExpression') return undefined
  const names = node.properties.map((each) =>
    each.type === 'Property' ? keyOf(each.key, each.computed) : undefined,
  )
  // Vue keeps a flag under `_`.
  return names.every((name) => name !== undefined) ? names.filter((name) => name !== '_') : undefined
}
