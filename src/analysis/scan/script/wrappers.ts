// Finds the ids in calls of the app's own functions that the option `wrappers` names. The calls stay as they are.

import type { CallExpression } from 'oxc-parser'
import { pathOf } from '../../syntax/ast.ts'
import { literalIds } from '../../values/strings.ts'
import type { ScanContext } from '../context.ts'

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
