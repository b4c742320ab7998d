// Scans calls of `t`, `tc` and `te`. What an argument after the id means depends on its type. Where the syntax shows that,
// the call is read as one of ours. Any other arguments pass through the shim, which names them at run time.

import type { CallExpression, Node } from 'oxc-parser'
import {
  addEdit,
  addTable,
  importFromShim,
  passThroughShim,
  rangeOf,
  unsupported,
  type ScanContext,
} from '../../analysis/scan/context.ts'
import {
  lookUpRequest,
  readArguments,
  renderingOf,
  runTimeIds,
  scanCall,
} from '../../analysis/scan/script/call.ts'
import { literalOf, plainProperties, propertyOf, stringOf, unwrap } from '../../analysis/syntax/ast.ts'
import { literalIds } from '../../analysis/values/strings.ts'
import type { LookUpShape } from '../../analysis/values/value.ts'
import { ANY_ID } from '../../messages/compiler/request.ts'
import { PLURAL_ARGUMENT } from '../../messages/formats/vue-i18n/message.ts'
import { isLocale } from './switches.ts'

export const TRANSLATE: LookUpShape = { of: 'entry', valueOnly: true, adapter: 'translateOf' }

export function scanT(call: CallExpression, outer: ScanContext): Node[] {
  const [id, , options] = call.arguments
  const locale = propertyOf(options, 'locale')
  if (!locale) return scanTranslate(call, outer, 'translateOf', 'argumentsOf')
  if (stringOf(locale.value) !== undefined) {
    addEdit(locale.node, '...{}', outer)
    const context = { ...outer, ...renderingOf(objectNode([['locale', locale.value]]), outer) }
    return scanTranslate(call, context, 'translateOf', 'argumentsOf')
  }
  if (stringOf(id!) === undefined || outer.html?.includes(call)) {
    const message =
      'A locale that is only known at run time needs a literal id, and cannot be used in v-html.'
    unsupported(outer, locale.node, message, 'Write the id or the locale out.')
    return []
  }
  importFromShim('translateIn', call.callee, outer, { after: '(' })
  addEveryLocale(id!, stringOf(id!)!, call.callee.end, outer, { before: '', after: ')' })
  return call.arguments
}

export function scanTc(call: CallExpression, context: ScanContext): Node[] {
  return scanTranslate(call, context, 'chooseOf', 'choiceOf')
}

/** Only the source locale's ids are known at run time. */
export function scanTe(call: CallExpression, context: ScanContext): Node[] {
  const { catalog } = context.options
  const [, locale] = call.arguments
  if (
    !locale ||
    isLocale(locale, context) ||
    catalog().find(stringOf(locale) ?? '') === catalog().sourceLocale
  )
    return scanCall({ ...call, arguments: call.arguments.slice(0, 1) }, 'has', context)
  const message = 'te() cannot ask about one locale, since a missing translation is replaced at build time.'
  unsupported(context, locale, message, 'Leave the locale out. "fluent-inline missing" lists what it lacks.')
  return []
}

/** `adapter` builds the function from a look-up, and `normalizer` turns what follows the id into named arguments. */
function scanTranslate(
  call: CallExpression,
  context: ScanContext,
  adapter: string,
  normalizer: string,
): Node[] {
  const [id, ...rest] = call.arguments
  const isHtml = context.html?.includes(call)
  const isChoice = adapter === 'chooseOf'
  const named = isChoice ? undefined : namedArguments(rest)
  // The shim decides what an unknown id shows. A component's blocks are read after its calls.
  const isKnown = ({ id }: { id: string }): boolean =>
    context.options.hasMessage(id) || /<i18n[\s>]/.test(context.scan.source.text)

  if (id && literalIds(id)?.every(isKnown) && (named || rest.length)) {
    const range = { start: rest[0]?.start ?? 0, end: rest.at(-1)?.end ?? 0 }
    if (!named) passThroughShim(normalizer, range, context)
    const args = named ?? { type: 'SequenceExpression', ...range, expressions: rest }
    const ours = { ...call, arguments: [id, args] } as CallExpression
    const kept = scanCall(ours, 'text', isHtml ? { ...context, html: [ours] } : context)
    return named ? kept : rest.concat(kept.includes(id) ? id : [])
  }
  const found = id && id.type !== 'SpreadElement' ? runTimeIds(id, context) : { ids: [ANY_ID] }
  const toDotted = (pieces: string[]): string[] => dotted(pieces.join('\0')).split('\0')
  const ids = found.ids.map(toDotted)
  const shape: LookUpShape = { ...TRANSLATE, adapter, args: named && readArguments(named, false).args }
  // An argument that is not named may be a default message.
  if (found.proof)
    shape.proof = {
      written: found.proof.written.map(toDotted),
      expected: named ? found.proof.expected.map(dotted) : [],
    }
  if (isHtml) Object.assign(shape, { as: 'html', adapter: adapter.replace(/Of$/, 'HtmlOf') })
  addTable({ start: call.start, end: call.callee.end }, lookUpRequest(shape, ids, context), context, {
    at: id ?? call,
  })
  return call.arguments
}

/** `steps[0]` is `steps.0`. A null character stands for an index that is only known at run time. */
function dotted(id: string): string {
  return id.replace(/\[([\d\0]+)\]/g, '.$1')
}

/** The arguments after the id as one object literal, if their syntax shows what each is. */
function namedArguments(given: Node[]): Node | undefined {
  const entries = given.map((wrapped, at): [string, Node][] | undefined => {
    const node = unwrap(wrapped)
    if (typeof literalOf(node) === 'number') return [[PLURAL_ARGUMENT, node]]
    if (at) return undefined
    if (node.type !== 'ArrayExpression') return plainProperties(node)?.map(({ name, value }) => [name, value])
    const isPlain = node.elements.every((item) => item && item.type !== 'SpreadElement')
    return isPlain ? node.elements.map((item, index) => [`${index}`, item!]) : undefined
  })
  return entries.every((each) => each !== undefined) ? objectNode([...new Map(entries.flat())]) : undefined
}

function objectNode(entries: [string, Node][]): Node {
  const properties = entries.map(([name, value]) => ({
    type: 'Property',
    kind: 'init',
    key: { type: 'Identifier', name },
    value,
  }))
  return { type: 'ObjectExpression', properties } as Node
}

/** Inserts an array with one message in each locale, as functions in the order of the site's locales. */
export function addEveryLocale(
  blamed: Node,
  id: string,
  position: number,
  context: ScanContext,
  around: { before: string; after: string },
): void {
  const { locales } = context.options.catalog()
  for (const [at, locale] of locales.entries()) {
    context.scan.sites.push({
      form: 'function',
      ...rangeOf({ start: position, end: position }, context),
      at: context.offset(blamed.start),
      syntax: context.syntax,
      request: { kind: 'text', id, locale },
      operands: 'object',
      before: at ? ',' : `${around.before}[`,
      after: at === locales.length - 1 ? `]${around.after}` : '',
    })
  }
}
