// Scans an element in a script, be it JSX or a call: `jsx(Localized, { id })`, `createElement`, `h`, or Vue's own.

import type { CallExpression, JSXElement, Node } from 'oxc-parser'
import {
  isNullish,
  jsxAttribute,
  literalOf,
  nameOf,
  plainProperties,
  stringOf,
  unwrap,
} from '../../syntax/ast.ts'
import { helperCalledBy } from '../../values/evaluate.ts'
import { writtenProps } from '../compiled/elements.ts'
import { enterElement, unsupported, type ScanContext } from '../context.ts'
import { componentValue, scanOurLocalized } from '../localized.ts'
import { calledElementOf, isElement, jsxElementOf } from './script-element.ts'

/** Returns the context for the element's attributes and children, which follows its `lang` and `translate`. */
export function enterJsx(element: JSXElement, outer: ScanContext): ScanContext {
  const { name: tagName } = element.openingElement
  const attributeOf = (name: string): string | undefined => {
    const attribute = jsxAttribute(element, name)
    return attribute && (attribute.value ? stringOf(attribute.value) : '')
  }
  const isComponent =
    tagName.type === 'JSXMemberExpression' ||
    (tagName.type === 'JSXIdentifier' && !/^[a-z]/.test(tagName.name))
  const tag = isComponent ? componentValue(tagName, outer) : undefined
  const context = enterElement(outer, attributeOf, isComponent && !tag)
  if (tag?.compat)
    context.options.compat!.components[tag.compat]!.scanInScript?.(jsxElementOf(element), context)
  else if (tag) scanOurLocalized(jsxElementOf(element), suppliedTags(element), context)
  return context
}

function suppliedTags(element: JSXElement): string[] | undefined {
  const { prop, hasSpread } = jsxElementOf(element)
  // Vue's JSX takes slots as children.
  const hasSlots = prop('v-slots') || element.children.some(({ type }) => type === 'JSXExpressionContainer')
  if (hasSpread || hasSlots) return undefined
  const elems = prop('elems')?.value
  return elems ? plainProperties(elems)?.map(({ name }) => name) : []
}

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
    const message = 'In Vapor mode, <Localized> is compiled only in the HTML template of a .vue file.'
    unsupported(context, prop('id')!.value!, message, 'Move it to such a component.')
    return true
  }

  const valueOf = (name: string): Node | undefined => prop(name)?.value
  const supplied = [valueOf('elems'), valueOf('children'), children].map(tagsIn)
  const isKnown = !hasSpread && supplied.every((tags) => tags !== undefined)
  scanOurLocalized(element, isKnown ? supplied.flat() : undefined, context)
  return true
}

/** The names in an object of elements or of slots, or undefined if they are only known at run time. */
function tagsIn(wrapped: Node | undefined): string[] | undefined {
  const node = wrapped && unwrap(wrapped)
  if (!node || isNullish(node) || literalOf(node) !== undefined) return []
  if (node.type === 'UnaryExpression' && node.operator === 'void') return []
  if (node.type.includes('Function')) return ['default']
  if (node.type !== 'ObjectExpression') return undefined
  const names = node.properties.map(nameOf)
  // Vue keeps a flag under `_`.
  return names.every((name) => name !== undefined) ? names.filter((name) => name !== '_') : undefined
}
