// Scans a JSX element: its `lang` and `translate` attributes, and `<Localized>`.

import type { JSXElement } from 'oxc-parser'
import { enterElement, rangeOf, unsupported, type ScanContext } from '../context.ts'
import { addMessageProp, NO_ID } from '../localized.ts'
import { jsxAttribute, plainProperties, stringOf } from '../script/ast.ts'
import { force, type Binding } from '../script/bindings.ts'
import { readArguments } from '../script/call.ts'
import { idPatterns } from '../script/ids.ts'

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
  const tag = bindingOfTag(element, outer)
  const context = enterElement(outer, attributeOf, isComponent && tag?.kind !== 'localized')
  if (tag?.kind !== 'localized') return context
  if (tag.isLibrary) context.options.extension!.scanJsxElement(element, context)
  else localized(element, context)
  return context
}

function bindingOfTag(
  { openingElement: { name } }: JSXElement,
  { bindings }: ScanContext,
): Binding | undefined {
  if (name.type === 'JSXNamespacedName') return undefined
  const [first, last] = name.type === 'JSXIdentifier' ? [name, name] : [name.object, name.property]
  const found = first.type === 'JSXIdentifier' ? bindings.get(first.name) : undefined
  const binding = first === last ? found : found?.kind === 'object' ? found.members.get(last.name) : undefined
  return binding && last.name === 'Localized' ? force(binding) : binding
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
      ids: idPatterns(id.value),
      args: hasSpread
        ? undefined
        : readArguments(jsxAttribute(element, 'args')?.value ?? undefined, false).args,
      rendering: { as: 'markup', tags },
    },
    context,
  )
}
