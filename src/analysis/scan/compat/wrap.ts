// Wraps an expression that may hold the library's object, to give that object the members that the build cannot compile
// where they are used. Any other value passes through unchanged.

import type { Node } from 'oxc-parser'
import { ANY_ID, type IdPattern, type TableRequest } from '../../../messages/compiler/request.ts'
import { addTable, insert, type ScanContext } from '../context.ts'
import { lookUpRequest } from '../script/call.ts'

/** Makes its functions work for these ids. */
export function wrapWithTable(node: Node, ids: IdPattern[], context: ScanContext, before = ''): void {
  wrap(node, lookUpRequest(context.options.compat!.contextLookUp, ids, context), context, before)
}

/** Makes its `bundles` tell the locale. */
export function wrapWithLocale(node: Node, context: ScanContext, before = ''): void {
  wrap(node, { kind: 'table', of: 'text', ids: [], adapter: 'bundlesOf' }, context, before)
}

function wrap(node: Node, request: TableRequest, context: ScanContext, before: string): void {
  const isPassedOn = request.ids.includes(ANY_ID)
  addTable({ start: node.start, end: node.start }, request, context, { before, after: '(', isPassedOn })
  insert(node.end, ')', context)
}
