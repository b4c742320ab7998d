// With the library, a locale that was imported statically shows as soon as it is assigned. For us it may be a pack that has
// yet to load. So the code that follows a switch is made to wait for that, wherever it is asynchronous already.

import type { AssignmentExpression, Node } from 'oxc-parser'
import {
  importFromShim,
  insert,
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
    if (callback && LANGUAGE.test(textOf(source!, context))) wrap(callback, 'afterPack', context)
  }
  const isRouter = node.type === 'CallExpression' && nameOf(node.callee) === 'createRouter'
  if (isRouter && context.scan.source.text.includes('vue-router')) wrap(node, 'navigateAfterPack', context)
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

function scanAssignment(node: AssignmentExpression, context: ScanContext): void {
  if (node.operator !== '=' || !isLocale(unwrap(node.left), context)) return
  const awaitsEarlier = (each: Node): boolean =>
    each.type === 'AwaitExpression'
      ? each.end <= node.end
      : !functionOf(each) && childrenOf(each).some(awaitsEarlier)
  const body = functionOf(visitedAbove(node, context).find(functionOf))?.body
  if (body && awaitsEarlier(body)) wrap(node.right, 'whenLoaded', context, ' await ')
}

export function isLocale(target: Node, context: ScanContext): boolean {
  if (target.type !== 'MemberExpression') return false
  if (nameOf(target) === 'locale') return isComposer(target.object, context)
  const ref = unwrap(target.object)
  const mayBeDestructured = isNamed(ref, 'locale') && context.scan.source.text.includes('useI18n')
  return nameOf(target) === 'value' && (mayBeDestructured || isLocale(ref, context))
}

export function isComposer(node: Node, context: ScanContext): boolean {
  return force(evaluate(node, context)) === context.options.compat!.context
}

/** Passes an expression through a function of the shim. */
function wrap({ start, end }: Node, name: string, context: ScanContext, text = ''): void {
  importFromShim(name, { start, end: start }, context, { text, after: '(' })
  insert(end, ')', context)
}
