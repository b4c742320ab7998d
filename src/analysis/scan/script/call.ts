// Turns one call of `t`, `ta`, `hasMessage` or `msg` into call sites.

import type { CallExpression, Node } from 'oxc-parser'
import { gapsOf } from '../../../core/range.ts'
import type { Operands } from '../../../messages/compiler/emit.ts'
import {
  isAnyId,
  type IdPattern,
  type MessageRequest,
  type RenderOptions,
  type RequestKind,
  type TableRequest,
} from '../../../messages/compiler/request.ts'
import {
  isNullish,
  literalOf,
  pathOf,
  plainProperties,
  propertyOf,
  stringOf,
  unwrap,
} from '../../syntax/ast.ts'
import { idPatterns, literalIds, type LiteralId } from '../../values/strings.ts'
import type { LookUpShape } from '../../values/value.ts'
import { addEdit, addTable, rangeOf, report, unsupported, type ScanContext } from '../context.ts'
import type { ExpressionSite } from '../sites.ts'

/** `ta('id').label` is read as one call, for that attribute's text. */
export interface AttributeAccess {
  attribute: string
  node: Node
}

export interface CallExtras {
  access?: AttributeAccess
  /** The text of the third argument, where that is a fallback and not the options. */
  fallback?: string
  /** Where the code to replace starts, if a part of the callee is kept. */
  start?: number
}

/** Returns the expressions that stay in the code, which may contain further calls. */
export function scanCall(
  call: CallExpression,
  requestKind: RequestKind | 'msg',
  context: ScanContext,
  { access, fallback, start = call.start }: CallExtras = {},
): Node[] {
  const [id, args, third, extra] = call.arguments
  const options = fallback === undefined ? third : undefined
  const unexpected = extra ?? call.arguments.find(({ type }) => type === 'SpreadElement')
  if (!id || unexpected) {
    const message = 'This call does not have the form (id, arguments, options).'
    const fix = `Write the id and the arguments out, as in t('id', { name }).`
    unsupported(context, unexpected ?? call, message, fix)
    return []
  }
  if (requestKind === 'msg') return scanMsg(call, id, context)

  if (args && requestKind !== 'has' && (literalOf(args) ?? undefined) !== undefined) {
    unsupported(context, args, 'The arguments are not an object.', `Name each, as in t('id', { count: 3 }).`)
    return []
  }

  const defaultText = requestKind === 'text' ? propertyOf(options, 'default')?.value : undefined
  const rendering = renderingOf(options, context, defaultText !== undefined)
  fallback ??= defaultText && stringOf(defaultText)
  if (context.html?.includes(access?.node ?? call) && (access || requestKind === 'text'))
    rendering.as = 'html'
  const ids = literalIds(id)
  // A default that is computed stays in the call, where a look-up reads it.
  if (!ids || (defaultText && fallback === undefined)) {
    const request: TableRequest = { kind: 'table', of: requestKind, ...runTimeIds(id, context), ...rendering }
    if (ids) request.args = readArguments(args, false).args
    addTable({ start, end: call.callee.end }, request, context, { at: id })
    return [id, args, defaultText].filter((node) => node !== undefined)
  }

  const given = requestKind === 'has' ? undefined : args
  const { operands, nodes, ...passed } = readArguments(given, !rendering.as)
  const requestFor = ({ id }: LiteralId): MessageRequest =>
    access
      ? { kind: 'text', id: `${id}.${access.attribute}`, ...passed, ...rendering }
      : { kind: requestKind, id, ...passed, ...rendering, ...((fallback || defaultText) && { fallback }) }
  const siteOf = (choice: LiteralId): Pick<ExpressionSite, 'at' | 'syntax' | 'request' | 'operands'> => ({
    at: context.offset(choice.node.start),
    syntax: context.syntax,
    request: requestFor(choice),
    operands,
  })
  const whole = rangeOf({ start, end: (access?.node ?? call).end }, context)
  const ranges = nodes.map((node) => rangeOf(node, context))
  // The code may start with a bracket or a backtick, which would continue a line above that has no semicolon.
  const before = context.statement === start ? '0,' : ''

  if (ids.length === 1) {
    context.scan.sites.push({ form: 'call', ...whole, ...siteOf(ids[0]!), ranges, before })
    return nodes
  }
  // The id is a conditional, and each of its literals becomes that message. With arguments it becomes a function, so
  // that the arguments are written only once.
  for (const choice of ids) {
    const site = { ...rangeOf(choice.node, context), ...siteOf(choice) }
    if (nodes.length) context.scan.sites.push({ form: 'function', ...site })
    else context.scan.sites.push({ form: 'call', ...site, ranges: [] })
  }
  const separators = [`${before}(`, ...nodes.map((_, at) => (at ? ',' : ')(')), ')']
  const gaps = gapsOf(whole, [rangeOf(id, context), ...ranges])
  context.scan.edits.push(...gaps.map((gap, at) => ({ ...gap, text: separators[at]! })))
  return [id, ...nodes]
}

/** The ids that a table needs for an expression. Where its syntax leaves them open, a proof may narrow them. */
export function runTimeIds(id: Node, context: ScanContext): Pick<TableRequest, 'ids' | 'proof'> {
  const written = idPatterns(id, context)
  const isOpen = written.some(({ length }) => length > 1)
  const proved =
    isOpen && context.options.proveIds(context.scan.source, rangeOf(unwrap(id), context), context.compiledTo)
  if (!proved || (proved.ids.some(isAnyId) && !written.some(isAnyId))) return { ids: written }
  return { ids: proved.ids, proof: { written, expected: proved.expected } }
}

function scanMsg(call: CallExpression, id: Node, context: ScanContext): Node[] {
  const ids = literalIds(id)
  if (!ids) {
    const fix = 'Write the id out, or list a pattern for it in the "dynamicIds" option.'
    unsupported(context, id, 'msg() marks a literal id, and this is not one.', fix)
    return []
  }
  for (const { id, node } of ids) context.scan.msgIds.push({ id, at: context.offset(node.start) })
  const [open, close] = gapsOf(call, [id])
  addEdit(open!, context.statement === call.start ? '0,(' : '(', context)
  addEdit(close!, ')', context)
  return [id]
}

/** Marks the ids in a call of one of the app's functions that the option `wrappers` names. The call stays as it is. */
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

interface CallArguments extends Pick<MessageRequest, 'args' | 'literals'> {
  operands: Operands
  nodes: Node[]
}

/** Reads a call's second argument. `foldLiterals` is false for markup, where a folded literal would be parsed for tags. */
export function readArguments(args: Node | undefined, foldLiterals: boolean): CallArguments {
  const node = args && unwrap(args)
  if (!node || isNullish(node)) return { args: [], operands: [], nodes: [] }
  const properties = plainProperties(node)
  if (!properties) return { operands: 'object', nodes: [args] }

  const passed = { args: properties.map(({ name }) => name), operands: [] as string[], nodes: [] as Node[] }
  const literals: NonNullable<CallArguments['literals']> = []
  for (const { name, value } of properties) {
    const literal = foldLiterals ? literalOf(value) : undefined
    if (typeof literal === 'string' || Number.isFinite(literal))
      literals.push([name, literal as string | number])
    else {
      passed.operands.push(name)
      passed.nodes.push(value)
    }
  }
  return literals.length ? { ...passed, literals } : passed
}

/** The request for a look-up at a place without options of its own. */
export function lookUpRequest(shape: LookUpShape, ids: IdPattern[], context: ScanContext): TableRequest {
  return { kind: 'table', ids, ...shape, ...renderingOf(undefined, context) }
}

/** Reads a call's third argument. */
export function renderingOf(
  options: Node | undefined,
  context: ScanContext,
  hasDefault = false,
): RenderOptions {
  const rendering: RenderOptions = context.locale ? { locale: context.locale } : {}
  if (hasDefault) rendering.hasDefault = true
  const properties = options ? plainProperties(options) : []
  const refuse = (node: Node): void => {
    const fix = `Write them as in { locale: 'fr', isolate: false }. The only other is the "default" of t().`
    unsupported(context, node, `A call's options are read at build time, so they must be written out.`, fix)
  }
  if (!properties) refuse(options!)

  for (const { name, value, node } of properties ?? []) {
    if (name === 'default' && hasDefault) continue
    const spelling = name === 'locale' ? stringOf(value) : undefined
    const isolate = name === 'isolate' ? literalOf(value) : undefined
    if (typeof isolate === 'boolean') rendering.isolate = isolate
    else if (spelling === undefined) refuse(node)
    else {
      const catalog = context.options.catalog()
      rendering.locale = catalog.find(spelling)
      if (!rendering.locale)
        report(context, 'unknown-locale', value, { locale: spelling, known: catalog.locales })
    }
  }
  return rendering
}
