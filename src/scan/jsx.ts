// What a JSX element means for the calls in it.

import type { JSXAttribute, JSXElement } from 'oxc-parser'
import { plainProperties, stringOf } from './ast.ts'
import type { Binding } from './bindings.ts'
import { enterElement, rangeOf, unsupported, type Context } from './context.ts'
import { idPatterns } from './ids.ts'
import { NO_ID, scanLocalized } from './localized.ts'

/** Gives the context for the element's attributes and children. `tag` is what its name is bound to. */
export function enterJsx(element: JSXElement, tag: Binding | undefined, outer: Context): Context {
  const { attributes } = element.openingElement
  const find = (wanted: string): JSXAttribute | undefined =>
    attributes.find((node): node is JSXAttribute => node.type === 'JSXAttribute' && node.name.name === wanted)
  const context = enterElement(outer, (name) => {
    const attribute = find(name)
    return attribute && (attribute.value ? stringOf(attribute.value) : '')
  })
  if (tag?.kind !== 'localized') return context

  const id = find('id')
  if (!id?.value) {
    unsupported(context, element, ...NO_ID)
    return context
  }
  const hasSpread = attributes.some(({ type }) => type === 'JSXSpreadAttribute')
  const elems = find('elems')?.value
  // Vue's JSX takes slots as children.
  const hasSlots = find('v-slots') || element.children.some(({ type }) => type === 'JSXExpressionContainer')
  const supplied =
    hasSpread || hasSlots ? undefined : elems ? plainProperties(elems)?.map(({ name }) => name) : []
  scanLocalized(
    {
      attribute: rangeOf(id, context),
      ids: idPatterns(id.value),
      args: find('args')?.value ?? undefined,
      hasSpread,
      supplied,
    },
    context,
  )
  return context
}
