// The uses of a library's functions in a script that are more than a plain call.

import type { CallExpression, NewExpression, Node } from 'oxc-parser'
import type { TableRequest } from '../../compiler/request.ts'
import { keyOf, propertiesOf, stringOf, unwrap } from '../script/ast.ts'
import { force, UNKNOWN, type Binding, type FunctionBinding } from '../script/bindings.ts'
import { readArguments, renderingOf, scanCall, type AttributeAccess } from '../script/call.ts'
import { addTable, rangeOf, replaceByTable, report, type Context } from '../context.ts'
import { idPatterns, literalIds } from '../script/ids.ts'
import { ANY_ID } from '../sites.ts'
import { flowOf } from './flow.ts'
import { isImportOf, type Library } from './libraries.ts'
import { bindingOf } from '../script/scopes.ts'

type Shape = Omit<TableRequest, 'kind' | 'ids'>

function shapeOf({ want, adapter }: FunctionBinding): Shape {
  if (adapter === 'getStringOf') return { of: 'entry', adapter, attributes: [] }
  return { of: want as Shape['of'], adapter, ...(adapter === 'getElementOf' && { as: 'markup' }) }
}

function tableOf(shape: Shape, ids: TableRequest['ids'], context: Context): TableRequest {
  return { kind: 'table', ids, ...shape, ...renderingOf(undefined, context) }
}

/** Gives the expressions that stay in the code. */
export function scanLibraryCall(
  call: CallExpression,
  binding: FunctionBinding,
  context: Context,
  library: Library,
  access?: AttributeAccess,
): Node[] {
  const { adapter, want } = binding
  const [id, args, third] = call.arguments.slice(adapter === 'getElementOf' ? 1 : 0)
  const isSpread = call.arguments.some(({ type }) => type === 'SpreadElement')
  const callee = unwrap(call.callee)
  const ids = id && !isSpread ? idPatterns(id) : [ANY_ID]

  if (adapter === 'getStringOf' && callee.type === 'MemberExpression' && isInDoubt(callee.object, context)) {
    wrapObject(callee.object, ids, context, library)
    return [callee.object, ...call.arguments]
  }
  if (id && !isSpread && (!adapter || adapter === 'getStringOf')) {
    const fallback = adapter && third && literalIds(id) && stringOf(third)
    if (!adapter || !third || fallback !== undefined)
      return scanCall(call, want, context, { access, fallback })
  }
  const passed = isSpread || adapter === 'getElementOf' ? undefined : readArguments(args, false).args
  const request = tableOf({ ...shapeOf(binding), args: passed }, ids, context)
  addTable({ start: call.start, end: call.callee.end }, request, context, { at: id ?? call })
  return call.arguments
}

/** Whether only the running app can tell if this object's `getString` is the library's. */
function isInDoubt(wrapped: Node, context: Context): boolean {
  const object = unwrap(wrapped)
  const name = object.type === 'MemberExpression' ? object.property : object
  if (name.type === 'Identifier' && name.name === 'props') return false
  const owner = force(bindingOf(object, context) ?? UNKNOWN)
  return owner.kind !== 'object' || force(owner.members.get('getString') ?? UNKNOWN) === UNKNOWN
}

function wrapObject(
  node: Node,
  ids: TableRequest['ids'],
  context: Context,
  library: Library,
  before = '',
): void {
  const request = tableOf(library.contextTable, ids, context)
  addTable({ start: node.start, end: node.start }, request, context, {
    before,
    after: '(',
    isPassedOn: ids[0] === ANY_ID,
  })
  const end = context.offset(node.end)
  context.scan.edits.push({ start: end, end, text: ')' })
}

const VALUE_NODES = /^(Identifier|(Member|Call|New)Expression)$/

/** Looks at an expression that is not being called. Gives whether there is nothing more to find in it. */
export function scanLibraryValue(node: Node, context: Context, library: Library): boolean {
  if (!VALUE_NODES.test(node.type)) return false
  const binding = bindingOf(node, context) ?? UNKNOWN
  if (node.type === 'CallExpression' || node.type === 'NewExpression') reviewSetUp(node, context, library)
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

  const flow = context.untranslated ? 'stays' : flowOf(node, binding, context, library)
  if (flow === 'escapes') replaceByTable(node, tableOf(escapedShape(binding), [ANY_ID], context), context)
  // No plugin puts `$t` on components any more, so there may be nothing here to pass on.
  else if (
    flow === 'followed' &&
    binding.kind === 'function' &&
    (context.syntax || node.type !== 'Identifier')
  )
    replaceByTable(node, { kind: 'table', of: 'text', ids: [], adapter: 'uncompiledOf' }, context)
  return true
}

function escapedShape(binding: Binding): Shape {
  return binding.kind === 'function'
    ? shapeOf(binding)
    : { of: 'entry', adapter: 'localizedOf', as: 'either' }
}

/** Bundles that are still handed to the library would ship, and change nothing. */
function reviewSetUp(node: CallExpression | NewExpression, context: Context, library: Library): void {
  const callee = bindingOf(node.callee, context) ?? UNKNOWN
  const [first] = node.arguments
  if (callee.kind !== 'callable' || !callee.isSetUp || !first) return
  const options = unwrap(first)
  const given =
    options.type === 'ObjectExpression' ? propertiesOf(options).map(({ value }) => value) : [options]
  if (given.some((value) => value.type !== 'ArrayExpression' || value.elements.length))
    report(context, 'unused-set-up', first, { library: library.name })
}

/** Points an import of the library at our module that takes its place. */
export function redirectToShim(source: Node, context: Context, library: Library): void {
  if (isImportOf(library, stringOf(source)))
    context.scan.edits.push({ ...rangeOf(source, context), text: '', module: library.shim })
}
