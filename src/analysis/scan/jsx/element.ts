// Scans a JSX element: its `lang` and `translate` attributes, and `<Localized>`.

import type { JSXElement } from 'oxc-parser'
import { jsxAttribute, plainProperties, stringOf } from '../../syntax/ast.ts'
import { idPatterns } from '../../values/strings.ts'
import { enterElement, rangeOf, unsupported, type ScanContext } from '../context.ts'
import { addMessageProp, componentValue, NO_ID } from '../localized.ts'
import { readArguments } from '../script/call.ts'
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
  else if (tag) localized(element, context)
  return context
}

function localized(element: JSXElement, context: ScanContext): void {
  const id = jsxAttribute(element, 'id')
  if (!id?.value) return unsupported(context, element, ...NO_ID)
  const hasSpread = element.openingElement.attributes.some(({ type }) => type === 'JSXSpreadAttribute')
  const elems = jsxAttribute(element, 'elems')?.value
  // Vue's JSX takes slots as children.
  const hasSlots =
    jsxAttribute(element, 'v-slots') || element.children.some(({ type }) => type === 'JSXExpressionContainer')
  const tags =
    hasSpread || hasSlots ? undefined : elems ? plainProperties(elems)?.map(({ name }) => name) : []
  const range = rangeOf(id, context)
  addMessageProp(
    {
      kind: 'text',
      range,
      at: range.start,
      ids: idPatterns(id.value, context),
      args: hasSpread
        ? undefined
        : readArguments(jsxAttribute(element, 'args')?.value ?? undefined, false).args,
      rendering: { as: 'markup', tags },
    },
    context,
  )
}
