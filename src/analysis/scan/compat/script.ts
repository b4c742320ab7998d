// Scans the uses of the compat library in a script: calls, functions that are used as values, set-up and imports.

import type { CallExpression, MemberExpression, NewExpression, Node } from 'oxc-parser'
import { ANY_ID, type RequestKind } from '../../../messages/compiler/request.ts'
import { nameOf, propertiesOf, stringOf, unwrap } from '../../syntax/ast.ts'
import { evaluate } from '../../values/evaluate.ts'
import { literalIds } from '../../values/strings.ts'
import {
  force,
  hasCommonName,
  memberIn,
  UNKNOWN,
  type FunctionValue,
  type LookUpShape,
  type ParameterUse,
} from '../../values/value.ts'
import {
  addEdit,
  addTable,
  insert,
  replaceByTable,
  report,
  shorthandKey,
  type ScanContext,
} from '../context.ts'
import { lookUpRequest, readArguments, runTimeIds, scanCall, type AttributeAccess } from '../script/call.ts'
import { scanBundleMember, scanLostBundleMember } from './bundles.ts'
import { flowOf } from './flow.ts'
import type { Compat } from './library.ts'
import { wrapWithLocale, wrapWithTable } from './wrap.ts'

function lookUpOf({ requestKind, compat }: FunctionValue): LookUpShape {
  return compat?.lookUp ?? { of: requestKind as RequestKind }
}

/** Returns the expressions that stay in the code. */
export function scanCompatCall(
  call: CallExpression,
  fn: FunctionValue,
  context: ScanContext,
  access?: AttributeAccess,
): Node[] {
  const { name, parameters = ['id', 'args'], lookUp, ownerName } = fn.compat!
  if (name) return context.options.compat!.calls![name]!(call, context)
  const isSpread = call.arguments.some(({ type }) => type === 'SpreadElement')
  const argument = (role: (typeof parameters)[number]): Node | undefined =>
    call.arguments[parameters.indexOf(role)]
  const id = argument('id')
  const { ids, proof } = id && !isSpread ? runTimeIds(id, context) : { ids: [ANY_ID] }
  const callee = unwrap(call.callee)

  if (ownerName && callee.type === 'MemberExpression' && isOwnerUnknown(callee, context)) {
    // The method is the library's only if the object's name or the rest of the app suggests so.
    const isLikely = ownerName.test(nameOf(callee.object) ?? '')
    const scan = isLikely ? context.scan : { ...context.scan, ...context.scan.ifCompatValueEscapes }
    wrapWithTable(callee.object, ids, { ...context, scan })
    return [callee.object, ...call.arguments]
  }
  const hook = keepHook(call, (access?.node ?? call).end, context)
  const start = hook?.end ?? call.start
  if (id && !isSpread && (!lookUp || parameters.includes('fallback'))) {
    const given = argument('fallback')
    const fallback = given && literalIds(id) && stringOf(given)
    if (!given || fallback !== undefined)
      return scanCall(call, fn.requestKind, context, { access, fallback, start })
  }
  const args =
    isSpread || !parameters.includes('args') ? undefined : readArguments(argument('args'), false).args
  const request = lookUpRequest({ ...lookUpOf(fn), args, proof }, ids, context)
  addTable({ start, end: call.callee.end }, request, context, { at: id ?? call })
  return call.arguments
}

/**
 * A hook makes its component follow a switch in place. So `useLocalization().l10n.getString(id)` becomes
 * `(useLocalization(), message)`. Returns the hook's call, if the callee starts with one.
 */
function keepHook(call: CallExpression, end: number, context: ScanContext): Node | undefined {
  let hook: Node = call.callee
  while (hook.type === 'MemberExpression') hook = hook.object
  if (hook.type !== 'CallExpression' || !context.options.switchesInPlace || context.options.compat!.vue)
    return undefined
  insert(call.start, context.statement === call.start ? '0,(' : '(', context)
  insert(hook.end, ',', context)
  insert(end, ')', context)
  return hook
}

/** Whether it cannot be known at build time if this method is the library's. */
function isOwnerUnknown(method: MemberExpression, context: ScanContext): boolean {
  if (nameOf(method.object) === 'props') return false
  const owner = force(evaluate(method.object, context))
  return force(memberIn(owner, nameOf(method)) ?? UNKNOWN) === UNKNOWN
}

/** Scans the library's object where it is used as a value. */
function scanContextObject(node: Node, context: ScanContext, compat: Compat): void {
  const flow = flowOf(node, compat.context, context)
  if (flow === 'local' || flow === 'tracked') return
  const use = typeof flow === 'object' ? flow : undefined
  const { members } = compat.context
  const refused = [...(use?.members ?? [])].find(
    (name) => members.get(name)?.kind === 'bundles' && (name !== 'bundles' || use?.needsBundles),
  )
  if (refused) return report(context, 'run-time-bundles', node, { name: refused })

  const ids = (use ? needsEveryId(use, compat) : flow === 'escapes') ? [ANY_ID] : (use?.ids ?? [])
  const needsLocale = members.has('bundles') && (!use || use.isLost || use.members.has('bundles'))
  if (flow === 'may-escape') context.scan.compatValueEscapes = true
  if (context.parents.get(node)?.type === 'ExportSpecifier') return
  const label = shorthandKey(node, context)
  if (needsLocale) wrapWithLocale(node, context, label)
  if (ids.length) wrapWithTable(node, ids, context, needsLocale ? '' : label)
}

/** A method is compiled wherever it is called if its name gives it away. Any other needs a table on the object. */
function needsEveryId({ members, isLost }: ParameterUse, { context, byName }: Compat): boolean {
  return [...context.members].some(
    ([name, member]) =>
      (member.kind === 'function' || member === context) &&
      ((members.has(name) && !byName.has(name)) || (isLost && (member === context || hasCommonName(member)))),
  )
}

const VALUE_NODES = /^(Identifier|(Member|Call|New)Expression)$/

/** Scans an expression that may hold a value of the library. Returns what is left to scan, unless that is all of it. */
export function scanCompatValue(node: Node, context: ScanContext, compat: Compat): Node[] | undefined {
  const left = compat.scanNode?.(node, context)
  if (left || !VALUE_NODES.test(node.type)) return left
  const value = evaluate(node, context)
  if (node.type === 'CallExpression' || node.type === 'NewExpression') reportUnusedBundles(node, context)
  if (value.kind === 'bundles') return scanBundleMember(node, context)
  if (value === compat.context) {
    scanContextObject(node, context, compat)
    return node.type === 'Identifier' ? [] : undefined
  }
  scanLostBundleMember(node, context, compat)
  if ((value.kind !== 'function' && value.kind !== 'component') || !value.compat) return undefined
  const lookUp = value.kind === 'function' ? lookUpOf(value) : compat.components[value.compat]!.lookUp
  if (!lookUp) return []

  const flow = context.untranslated ? 'local' : flowOf(node, value, context)
  if (flow === 'may-escape') context.scan.compatValueEscapes = true
  // The shim installs no `$t` on components, so the value that is passed on may not exist, and a placeholder stands in.
  const mayBeMissing =
    value.kind === 'function' && (context.syntax || node.type !== 'Identifier' || value.destructuredBy)
  if (flow === 'escapes') replaceByTable(node, lookUpRequest(lookUp, [ANY_ID], context), context)
  else if (flow !== 'local' && mayBeMissing)
    replaceByTable(node, { kind: 'table', of: 'text', ids: [], adapter: 'uncompiledOf' }, context)
  return []
}

/** Reports bundles that are still passed to the library. They would ship and have no effect. */
function reportUnusedBundles(node: CallExpression | NewExpression, context: ScanContext): void {
  const callee = evaluate(node.callee, context)
  const [first] = node.arguments
  if (callee.kind !== 'callable' || !callee.takesBundles || !first) return
  const options = unwrap(first)
  const given =
    options.type === 'ObjectExpression'
      ? propertiesOf(options)
      : [{ name: 'bundles', value: options, node: first }]
  for (const { name, value, node: place } of given) {
    if (value.type === 'ArrayExpression' && !value.elements.length) continue
    const option = name === 'bundles' ? undefined : name
    report(context, 'unused-set-up', place, { library: context.options.compat!.name, option })
  }
}

/** Redirects an import of the library to its shim. */
export function redirectToShim(specifier: Node, context: ScanContext): void {
  const { shim, siteExports } = context.options.compat ?? {}
  if (context.module.compat?.specifiers.includes(stringOf(specifier) ?? ''))
    addEdit(specifier, '', context, { module: siteExports ? 'compat' : shim })
}
