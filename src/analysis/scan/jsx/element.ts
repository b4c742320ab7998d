// Scans a JSX element: its `lang` and `translate` attributes, and `<Localized>`.

import type { JSXElement } from 'oxc-parser'
import { jsxAttribute, plainProperties, stringOf } from '../../syntax/ast.ts'
import { enterElement, type ScanContext } from '../context.ts'
import { componentValue, scanOurLocalized } from '../localized.ts'
import { jsxElementOf } from './script-element.ts'

/** Returns the context for the element's attributes and children. */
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
