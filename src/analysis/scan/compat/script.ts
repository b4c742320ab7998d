// Scans the uses of a library in a script: calls, functions that are used as values, set-up and imports.

import type { CallExpression, NewExpression, Node } from 'oxc-parser'
import type { TableRequest } from '../../../messages/compiler/request.ts'
import { addTable, rangeOf, replaceByTable, report, type ScanContext } from '../context.ts'
import { propertiesOf, stringOf, unwrap } from '../script/ast.ts'
import { force, UNKNOWN, type Binding, type FunctionBinding } from '../script/bindings.ts'
import { readArguments, renderingOf, scanCall, type AttributeAccess } from '../script/call.ts'
import { idPatterns, literalIds } from '../script/ids.ts'
import { bindingOf } from '../script/scopes.ts'
import { walk } from '../script/walk.ts'
import { ANY_ID } from '../sites.ts'
import { scanBundleMember, scanLostBundleMember } from './bundles.ts'
import { flowOf } from './flow.ts'
import { isImportOf, type Library } from './libraries.ts'
import { wrapWithLocale, wrapWithTable } from './wrap.ts'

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
    if (mayBeLibrary(callee.object, library)) wrapWithTable(callee.object, ids, context, library)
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

/** Many objects have a `getString`. One of unknown origin is the library's only if its name or the app suggests so. */
function mayBeLibrary(wrapped: Node, library: Library): boolean {
  const object = unwrap(wrapped)
  const name = object.type === 'MemberExpression' ? object.property : object
  return (name.type === 'Identifier' && /l10n|locali[sz]/i.test(name.name)) || library.isPassedOn()
}

/** Scans the library's object where it is used as a value. */
function scanContextObject(node: Node, context: ScanContext, library: Library): void {
  const flow = flowOf(node, library.context, context, library)
  if (flow === 'local' || flow === 'tracked') return
  const parent = context.parents.get(node)
  const use = typeof flow === 'object' ? flow : undefined
  const { members } = library.context
  const refused = [...(use?.members ?? [])].find(
    (name) => members.get(name)?.kind === 'bundles' && (name !== 'bundles' || use?.needsBundles),
  )
  if (refused) return report(context, 'run-time-bundles', node, { name: refused })

  // fluent-vue's functions go by names that are compiled wherever they are, except for `format`.
  const needsTable = use
    ? use.members.has(library.name === 'fluent-vue' ? 'format' : 'getElement') ||
      (use.isLost && library.name !== 'fluent-vue')
    : flow === 'escapes'
  const ids = needsTable ? [ANY_ID] : (use?.ids ?? [])
  const needsLocale = !use || use.isLost || use.members.has('bundles')
  if (flow === 'loose') context.scan.passesLibraryOn = true
  if (parent?.type === 'ExportSpecifier') return
  const label =
    parent?.type === 'Property' && parent.shorthand && node.type === 'Identifier' ? `${node.name}:` : ''
  if (needsLocale) wrapWithLocale(node, context, label)
  if (ids.length) wrapWithTable(node, ids, context, library, needsLocale ? '' : label)
}

const VALUE_NODES = /^(Identifier|(Member|Call|New)Expression)$/

/** Scans an expression that may hold a library value. Returns true if its children need no scanning. */
export function scanLibraryValue(node: Node, context: ScanContext, library: Library): boolean {
  if (!VALUE_NODES.test(node.type)) return false
  const binding = bindingOf(node, context) ?? UNKNOWN
  if (node.type === 'CallExpression' || node.type === 'NewExpression')
    reportUnusedBundles(node, context, library)
  if (binding.kind === 'bundles') {
    const object = scanBundleMember(node, context)
    if (object) walk(object, context, node)
    return true
  }
  if (binding === library.context) {
    scanContextObject(node, context, library)
    return node.type === 'Identifier'
  }
  scanLostBundleMember(node, context, library)
  if ((binding.kind !== 'function' && binding.kind !== 'localized') || !binding.isLibrary) return false

  const flow = context.untranslated ? 'local' : flowOf(node, binding, context, library)
  if (flow === 'loose') context.scan.passesLibraryOn = true
  if (flow === 'escapes')
    replaceByTable(node, tableRequest(escapedShape(binding), [ANY_ID], context), context)
  // The shim installs no `$t` on components, so the value that is passed on may not exist. A placeholder is passed
  // instead.
  else if (flow !== 'local' && binding.kind === 'function' && (context.syntax || node.type !== 'Identifier'))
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
