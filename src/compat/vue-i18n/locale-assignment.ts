// An app skips its lazy import for a locale that it has imported statically, though for us that may be a pack too. So in a
// function that has awaited something already, `locale.value = next` becomes `locale.value = await whenLoaded(next)`.

import type { AssignmentExpression, Node } from 'oxc-parser'
import { importFromShim, insert, visitedAbove, type ScanContext } from '../../analysis/scan/context.ts'
import { childrenOf, functionOf, isNamed, nameOf, unwrap } from '../../analysis/syntax/ast.ts'
import { isComposer } from './set-up.ts'

export function scanLocaleAssignment(node: AssignmentExpression, context: ScanContext): void {
  if (node.operator !== '=' || !isLocale(unwrap(node.left), context)) return
  const awaitsEarlier = (each: Node): boolean =>
    each.type === 'AwaitExpression'
      ? each.end <= node.end
      : !functionOf(each) && childrenOf(each).some(awaitsEarlier)
  const body = functionOf(visitedAbove(node, context).find(functionOf))?.body
  if (!body || !awaitsEarlier(body)) return
  const { start, end } = node.right
  importFromShim('whenLoaded', { start, end: start }, context, { text: ' await ', after: '(' })
  insert(end, ')', context)
}

function isLocale(target: Node, context: ScanContext): boolean {
  if (target.type !== 'MemberExpression') return false
  if (nameOf(target) === 'locale') return isComposer(target.object, context)
  const ref = unwrap(target.object)
  const mayBeDestructured = isNamed(ref, 'locale') && context.scan.source.text.includes('useI18n')
  return nameOf(target) === 'value' && (mayBeDestructured || isLocale(ref, context))
}
