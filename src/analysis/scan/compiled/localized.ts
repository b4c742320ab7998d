// <Localized> as a call: `jsx(Localized, { id })`, `createElement`, `h`, and what Vue compiles the tag to.

import type { CallExpression, Node } from 'oxc-parser'
import { isNullish, literalOf, nameOf, unwrap } from '../../syntax/ast.ts'
import { helperCalledBy } from '../../values/evaluate.ts'
import { unsupported, type ScanContext } from '../context.ts'
import { calledElementOf, isElement } from '../jsx/script-element.ts'
import { componentValue, scanOurLocalized } from '../localized.ts'
import { writtenProps } from './elements.ts'

/** Returns whether the call renders our <Localized> or the compat library's, with an id that is written out. */
export function scanLocalizedCall(call: CallExpression, context: ScanContext): boolean {
  const [tag, object, children] = call.arguments
  const component = tag && object && componentValue(tag, context)
  if (!component) return false
  // The early pass has compiled this one as a tag.
  if (writtenProps(object).some(({ name }) => name === 'message' || name === 'table')) return true
  const element = calledElementOf(call)
  if (!element) return false
  if (component.compat) {
    // Any other function gets the component as a value.
    if (!isElement(call)) return false
    const { scanInScript } = context.options.compat!.components[component.compat]!
    scanInScript?.(element, context)
    return scanInScript !== undefined
  }

  const { prop, hasSpread } = element
  if (helperCalledBy(call, context) === 'lazy-element') {
    unsupported(
      context,
      prop('id')!.value!,
      'In Vapor mode, <Localized> is compiled only in the HTML template of a .vue file.',
      'Move it to such a component.',
    )
    return true
  }

  const valueOf = (name: string): Node | undefined => prop(name)?.value
  const supplied = [valueOf('elems'), valueOf('children'), children].map(suppliedTags)
  const isKnown = !hasSpread && supplied.every((tags) => tags !== undefined)
  scanOurLocalized(element, isKnown ? supplied.flat() : undefined, context)
  return true
}

/** The names in an object of elements or of slots, or undefined if they are only known at run time. */
function suppliedTags(wrapped: Node | undefined): string[] | undefined {
  const node = wrapped && unwrap(wrapped)
  if (!node || isNullish(node) || literalOf(node) !== undefined) return []
  if (node.type === 'UnaryExpression' && node.operator === 'void') return []
  if (node.type.includes('Function')) return ['default']
  if (node.type !== 'ObjectExpression') return undefined
  const names = node.properties.map(nameOf)
  // Vue keeps a flag under `_`.
  return names.every((name) => name !== undefined) ? names.filter((name) => name !== '_') : undefined
}
