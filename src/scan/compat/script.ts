// Scans the uses of a library in a script: calls, functions that are used as values, set-up and imports.

import type { CallExpression, NewExpression, Node } from 'oxc-parser'
import type { TableRequest } from '../../compiler/request.ts'
import { keyOf, propertiesOf, stringOf, unwrap } from '../script/ast.ts'
import { force, UNKNOWN, type Binding, type FunctionBinding } from '../script/bindings.ts'
import { readArguments, renderingOf, scanCall, type AttributeAccess } from '../script/call.ts'
import { addTable, rangeOf, replaceByTable, report, type ScanContext } from '../context.ts'
import { idPatterns, literalIds } from '../script/ids.ts'
import { ANY_ID } from '../sites.ts'
import { flowOf } from './flow.ts'
import { isImportOf, type Library } from './libraries.ts'
import { bindingOf } from '../script/scopes.ts'

type TableShape = Omit<TableRequest, 'kind' | 'ids'>

function shapeOf({ requestKind, adapter }: FunctionBinding): TableShape {
  if (adapter === 'getStringOf') return { of: 'entry', adapter, attributes: [] }
  return { of: requestKind as TableShape['of'], adapter, ...(adapter === 'getElementOf' && { as: 'markup' }) }
}

function tableRequest(shape: TableShape, ids: TableRequest['ids'], context: ScanContext): TableRequest {
  return { kind: 'table', ids, ...shape, ...renderingOf(undefined, context) }
}

/** Returns the expressions that stay in the code. */
export function scanLibraryCall(
  call: CallExpression,
  binding: FunctionBinding,
  context: ScanContext,
  library: Library,
  access?: AttributeAccess,
): Node[] {
  const { adapter, requestKind } = binding
  const [id, args, third] = call.arguments.slice(adapter === 'getElementOf' ? 1 : 0)
  const isSpread = call.arguments.some(({ type }) => type === 'SpreadElement')
  const callee = unwrap(call.callee)
  const ids = id && !isSpread ? idPatterns(id) : [ANY_ID]

  if (
    adapter === 'getStringOf' &&
    callee.type === 'MemberExpression' &&
    isOwnerUnknown(callee.object, context)
  ) {
    wrapObject(callee.object, ids, context, library)
    return [callee.object, ...call.arguments]
  }
  if (id && !isSpread && (!adapter || adapter === 'getStringOf')) {
    const fallback = adapter && third && literalIds(id) && stringOf(third)
    if (!adapter || !third || fallback !== undefined)
      return scanCall(call, requestKind, context, { access, fallback })
  }
  const passed = isSpread || adapter === 'getElementOf' ? undefined : readArguments(args, false).args
  const request = tableRequest({ ...shapeOf(binding), args: passed }, ids, context)
  addTable({ start: call.start, end: call.callee.end }, request, context, { at: id ?? call })
  return call.arguments
}

/** Whether it cannot be known at build time if this object's `getString` is the library's. */
function isOwnerUnknown(wrapped: Node, context: ScanContext): boolean {
  const object = unwrap(wrapped)
  const name = object.type === 'MemberExpression' ? object.property : object
  if (name.type === 'Identifier' && name.name === 'props') return false
  const owner = force(bindingOf(object, context) ?? UNKNOWN)
  return owner.kind !== 'object' || force(owner.members.get('getString') ?? UNKNOWN) === UNKNOWN
}

function wrapObject(
  node: Node,
  ids: TableRequest['ids'],
  context: ScanContext,
  library: Library,
  before = '',
): void {
  const request = tableRequest(library.contextTable, ids, context)
  addTable({ start: node.start, end: node.start }, request, context, {
    before,
    after: '(',
    isPassedOn: ids[0] === ANY_ID,
  })
  const end = context.offset(node.end)
  context.scan.edits.push({ start: end, end, text: ')' })
}

const VALUE_NODES = /^(Identifier|(Member|Call|New)Expression)$/

/** Scans an expression that may hold a library value. Returns true if its children need no scanning. */
export function scanLibraryValue(node: Node, context: ScanContext, library: Library): boolean {
  if (!VALUE_NODES.test(node.type)) return false
  const binding = bindingOf(node, context) ?? UNKNOWN
  if (node.type === 'CallExpression' || node.type === 'NewExpression')
    reportUnusedBundles(node, context, library)
  const parent = context.parents.get(node)
  if (binding.kind === 'bundles') {
    const isDestructured =
      parent?.type === 'Property' && context.parents.get(parent)?.type === 'ObjectPattern'
    const key = node.type === 'MemberExpression' ? node.property : isDestructured ? parent.key : undefined
    if (key) report(context, 'run-time-bundles', key, { name: keyOf(key, false)! })
    return true
  }
  if (binding === library.context) {
    const label =
      parent?.type === 'Property' && parent.shorthand && node.type === 'Identifier' ? `${node.name}:` : ''
    if (flowOf(node, binding, context, library) === 'escapes')
      wrapObject(node, [ANY_ID], context, library, label)
    return node.type === 'Identifier'
  }
  if ((binding.kind !== 'function' && binding.kind !== 'localized') || !binding.isLibrary) return false

  const flow = context.untranslated ? 'local' : flowOf(node, binding, context, library)
  if (flow === 'escapes')
    replaceByTable(node, tableRequest(escapedShape(binding), [ANY_ID], context), context)
  // The shim installs no `$t` on components, so the value that is passed on may not exist. A placeholder is passed
  // instead.
  else if (
    flow === 'tracked' &&
    binding.kind === 'function' &&
    (context.syntax || node.type !== 'Identifier')
  )
    replaceByTable(node, { kind: 'table', of: 'text', ids: [], adapter: 'uncompiledOf' }, context)
  return true
}

function escapedShape(binding: Binding): TableShape {
  return binding.kind === 'function'
    ? shapeOf(binding)
    : { of: 'entry', adapter: 'localizedOf', as: 'either' }
}

/** Reports bundles that are still passed to the library. They would ship and have no effect. */
function reportUnusedBundles(
  node: CallExpression | NewExpression,
  context: ScanContext,
  library: Library,
): void {
  const callee = bindingOf(node.callee, context) ?? UNKNOWN
  const [first] = node.arguments
  if (callee.kind !== 'callable' || !callee.takesBundles || !first) return
  const options = unwrap(first)
  const given =
    options.type === 'ObjectExpression' ? propertiesOf(options).map(({ value }) => value) : [options]
  if (given.some((value) => value.type !== 'ArrayExpression' || value.elements.length))
    report(context, 'unused-set-up', first, { library: library.name })
}

/** Redirects an import of the library to our shim. */
export function redirectToShim(source: Node, context: ScanContext, library: Library): void {
  if (isImportOf(library, stringOf(source)))
    context.scan.edits.push({ ...rangeOf(source, context), text: '', module: library.shim })
}
