// @fluent/react's <Localized>. It gets its message as a function of its `vars`, or a table for its `id`.

import type { JSXElement, Node } from 'oxc-parser'
import type { RenderOptions } from '../../../messages/compiler/request.ts'
import { rangeOf, type ScanContext } from '../context.ts'
import { addMessageProp } from '../localized.ts'
import { jsxAttribute, literalOf, plainProperties, stringOf, unwrap } from '../script/ast.ts'
import { readArguments } from '../script/call.ts'
import { idPatterns } from '../script/ids.ts'
import { ANY_ID } from '../sites.ts'

export function scanLibraryLocalized(element: JSXElement, context: ScanContext): void {
  const { attributes, name } = element.openingElement
  const hasSpread = attributes.some(({ type }) => type === 'JSXSpreadAttribute')
  const valueOf = (prop: string): Node | undefined => jsxAttribute(element, prop)?.value ?? undefined
  const keysOf = (prop: string): string[] | undefined => {
    const value = valueOf(prop)
    if (hasSpread || !value) return hasSpread ? undefined : []
    return plainProperties(value)
      ?.filter((property) => literalOf(property.value) !== false)
      .map((property) => property.name)
  }

  const id = jsxAttribute(element, 'id')
  const as = renderingFor(element, hasSpread)
  const end = context.offset(name.end)
  addMessageProp(
    {
      kind: 'entry',
      // The `id` prop is kept, because it is rendered if the message has no value and there is no fallback.
      range: { start: end, end },
      at: rangeOf(id ?? element, context).start,
      ids: id?.value ? idPatterns(id.value) : hasSpread ? [ANY_ID] : [['']],
      args: hasSpread ? undefined : readArguments(valueOf('vars'), false).args,
      rendering: { as, tags: as && keysOf('elems'), attributes: as ? keysOf('attrs') : [] },
    },
    context,
  )
}

/** The library reads a message's tags only if the child is an element. */
function renderingFor(element: JSXElement, hasSpread: boolean): RenderOptions['as'] {
  const [child] = element.children
    .filter((node) => node.type !== 'JSXText' || node.value.trim())
    .map(unwrap)
    .filter(({ type }) => type !== 'JSXEmptyExpression')
  if (!child) return hasSpread || jsxAttribute(element, 'children') ? 'either' : undefined
  if (child.type === 'JSXElement' || child.type === 'JSXFragment') return 'markup'
  return child.type === 'JSXText' || stringOf(child) !== undefined ? undefined : 'either'
}
