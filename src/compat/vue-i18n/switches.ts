// With the library, a locale that was imported statically shows as soon as it is assigned. For us it may be a pack that has
// yet to load. So the code that follows a switch is made to wait for that, wherever it is asynchronous already.

import type { AssignmentExpression, Node } from 'oxc-parser'
import {
  importFromShim,
  insert,
  passThroughShim,
  textOf,
  visitedAbove,
  type ScanContext,
} from '../../analysis/scan/context.ts'
import {
  childrenOf,
  functionOf,
  isNamed,
  nameOf,
  propertiesOf,
  propertyOf,
  unwrap,
  type Property,
} from '../../analysis/syntax/ast.ts'
import { evaluate } from '../../analysis/values/evaluate.ts'
import { force } from '../../analysis/values/value.ts'

/** What an app calls its own copy of the locale. A watcher that is taken for one of those by mistake only runs later. */
const LANGUAGE = /locale|lang/i

export function scanSwitches(node: Node, context: ScanContext): void {
  if (node.type === 'AssignmentExpression') scanAssignment(node, context)
  if (node.type === 'CallExpression' && /^\$?watch$/.test(nameOf(node.callee) ?? '')) {
    const [source, callback] = node.arguments
    if (callback && LANGUAGE.test(textOf(source!, context))) passThroughShim('afterPack', callback, context)
  }
  const isRouter = node.type === 'CallExpression' && nameOf(node.callee) === 'createRouter'
  if (isRouter && context.scan.source.text.includes('vue-router'))
    passThroughShim('navigateAfterPack', node, context)
  if (node.type === 'Property' && nameOf(node) === 'watch')
    for (const watcher of propertiesOf(node.value))
      if (LANGUAGE.test(watcher.name)) wrapHandler(propertyOf(watcher.value, 'handler') ?? watcher, context)
}

function wrapHandler({ node, value }: Property, context: ScanContext): void {
  const key = `${textOf(node.key, context)}:`
  const keyword = node.method ? `${'async' in value && value.async ? 'async ' : ''}function` : ''
  importFromShim('afterPack', { start: node.start, end: value.start }, context, {
    text: key,
    after: `(${keyword}`,
  })
  insert(value.end, ')', context)
}

/** In a function that has an `await` before it, the statements after the assignment wait. */
function scanAssignment(node: AssignmentExpression, context: ScanContext): void {
  const ancestors = visitedAbove(node, context)
  if (ancestors[0]?.type !== 'ExpressionStatement' || !isLocale(node.left, context)) return
  const awaitsEarlier = (each: Node): boolean =>
    each.type === 'AwaitExpression'
      ? each.end <= node.end
      : !functionOf(each) && childrenOf(each).some(awaitsEarlier)
  const body = functionOf(ancestors.find(functionOf))?.body
  if (!body || !awaitsEarlier(body)) return
  // This adds `,pendingPack()&&await pendingPack()`. Even an await of nothing would let Vue render in between.
  const { end } = ancestors[0].expression
  for (const text of [',', '&&await '])
    importFromShim('pendingPack', { start: end, end }, context, { text, after: '()' })
}

/** Whether an expression is the library's current locale. A bare `locale` may well be a loop's variable. */
export function isLocale(wrapped: Node, context: ScanContext): boolean {
  const node = unwrap(wrapped)
  const ref = refReadBy(node)
  if (ref) return (isNamed(ref, 'locale') && isTakenFromUseI18n('locale', context)) || isLocale(ref, context)
  return node.type === 'MemberExpression' && nameOf(node) === 'locale' && isComposer(node.object, context)
}

/** Whether the file has `const { name } = useI18n()`. */
export function isTakenFromUseI18n(name: string, { scan }: ScanContext): boolean {
  return RegExp(String.raw`[{,]\s*${name}\s*(,[^{}]*)?\}\s*=\s*useI18n\b`).test(scan.source.text)
}

export function isComposer(node: Node, context: ScanContext): boolean {
  return force(evaluate(node, context)) === context.options.compat!.context
}

/** The `ref` in `ref.value` or in `unref(ref)`. */
function refReadBy(node: Node): Node | undefined {
  if (node.type === 'MemberExpression') return nameOf(node) === 'value' ? node.object : undefined
  const isUnref = node.type === 'CallExpression' && /^(unref|get|toValue)$/.test(nameOf(node.callee) ?? '')
  return isUnref ? node.arguments[0] : undefined
}
