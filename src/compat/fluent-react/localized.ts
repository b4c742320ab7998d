// @fluent/react's <Localized>. It gets its message as a function of its `vars`, or a table for its `id`.

import type { ScanContext } from '../../analysis/scan/context.ts'
import { isElement, type ScriptElement } from '../../analysis/scan/jsx/script-element.ts'
import { addMessageProp, argumentNames } from '../../analysis/scan/localized.ts'
import { literalOf, plainProperties, stringOf } from '../../analysis/syntax/ast.ts'
import type { RenderOptions } from '../../messages/compiler/request.ts'

export function scanLocalized(element: ScriptElement, context: ScanContext): void {
  const { prop, hasSpread } = element
  const keysOf = (name: string): string[] | undefined => {
    const value = prop(name)?.value
    if (hasSpread || !value) return hasSpread ? undefined : []
    return plainProperties(value)
      ?.filter((property) => literalOf(property.value) !== false)
      .map((property) => property.name)
  }

  const as = renderingFor(element)
  const rendering = { as, tags: as && keysOf('elems'), attributes: as ? keysOf('attrs') : [] }
  const args = argumentNames(element, 'vars')
  // The `id` prop is kept, because it is rendered if the message has no value and there is no fallback.
  addMessageProp(element, { kind: 'entry', id: prop('id'), args, ...rendering }, context)
}

/** The library reads a message's tags only if the child is an element. */
function renderingFor({ children: [child], hasSpread }: ScriptElement): RenderOptions['as'] {
  if (!child) return hasSpread ? 'either' : undefined
  if (isElement(child)) return 'markup'
  return child.type === 'JSXText' || stringOf(child) !== undefined ? undefined : 'either'
}
