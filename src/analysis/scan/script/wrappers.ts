// Finds the ids in calls of the app's own functions that the option `wrappers` names. The calls stay as they are.

import type { CallExpression, Node } from 'oxc-parser'
import type { ScanContext } from '../context.ts'
import { keyOf, unwrap } from './ast.ts'
import { literalIds } from './ids.ts'

export function scanWrapperCall(call: CallExpression, context: ScanContext): void {
  const { wrappers } = context.options
  if (!wrappers?.size) return
  const names = pathOf(call.callee)
  const at = names
    .map((_, from) => wrappers.get(names.slice(from).join('.')))
    .find((each) => each !== undefined)
  const argument = at === undefined ? undefined : call.arguments[at]
  for (const { id, node } of (argument && literalIds(argument)) ?? [])
    context.scan.msgIds.push({ id, at: context.offset(node.start), isWrapped: true })
}

/** The names at the end of a callee: `['l10n', 'getFragment']` for `this.l10n.getFragment`. */
function pathOf(wrapped: Node): string[] {
  const node = unwrap(wrapped)
  if (node.type === 'Identifier') return [node.name]
  const key = node.type === 'MemberExpression' ? keyOf(node.property, node.computed) : undefined
  return node.type === 'MemberExpression' && key !== undefined ? [...pathOf(node.object), key] : []
}
