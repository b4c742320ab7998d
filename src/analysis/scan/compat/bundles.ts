// An app's uses of a library's bundles. A build has none, so all that `bundles` can answer is the locale. Any other use
// stops the build.

import type { Node } from 'oxc-parser'
import { keyOf, mentions, nameOf, pathOf, someNode, unwrap } from '../../syntax/ast.ts'
import { evaluate } from '../../values/evaluate.ts'
import { readsOnlyLocale } from '../../values/parameters.ts'
import { force, UNKNOWN } from '../../values/value.ts'
import { report, visitedAbove, type ScanContext } from '../context.ts'
import type { Compat } from './library.ts'
import { wrapWithLocale } from './wrap.ts'

/** Scans `bundles`, or a member that works with them, on the library's object. Returns what is left to scan. */
export function scanBundleMember(node: Node, context: ScanContext): Node[] {
  const scanRead = (object: Node | null, key: Node): boolean => {
    const name = keyOf(key, false)!
    const wantsLocale =
      name === 'bundles' && !isAssigned(node, context) && readsOnlyLocale(scopeOf(node, context))
    if (object && wantsLocale) wrapWithLocale(object, context)
    else report(context, 'run-time-bundles', key, { name })
    return wantsLocale
  }
  if (node.type === 'MemberExpression') return scanRead(node.object, node.property) ? [node.object] : []
  const [property, pattern, declarator] = visitedAbove(node, context)
  if (property?.type === 'Property' && pattern?.type === 'ObjectPattern')
    scanRead(declarator?.type === 'VariableDeclarator' ? declarator.init : null, property.key)
  return []
}

/**
 * Reports such a member on an object that the analysis has lost, if the code around it is about Fluent. An app that
 * makes bundles of its own for another purpose is left alone.
 */
export function scanLostBundleMember(node: Node, context: ScanContext, compat: Compat): void {
  if (node.type !== 'MemberExpression' || unwrap(node.object).type === 'ThisExpression') return
  const name = nameOf(node) ?? ''
  const member = compat.context.members.get(name)
  if (member?.kind !== 'bundles' || !member.isDistinctive) return
  const readsText = !readsOnlyLocale(scopeOf(node, context), true)
  if (name === 'bundles' && !readsText && !isAssigned(node, context)) return
  const program = visitedAbove(node, context).at(-1) ?? node
  const makesBundles = (each: Node): boolean =>
    each.type === 'NewExpression' && pathOf(each.callee)[0] === 'FluentBundle'
  if (!(readsText || mentions(program, /fluent|l10n|locale/i)) || someNode(program, makesBundles)) return
  if (force(evaluate(node.object, context)) === UNKNOWN)
    report(context, 'run-time-bundles', node.property, { name })
}

/** Whether the member is replaced or changed, as in `bundles = …` and `bundles.value = …`. */
function isAssigned(node: Node, context: ScanContext): boolean {
  const parent = context.parents.get(node)
  if (parent?.type === 'MemberExpression' && parent.object === node) return isAssigned(parent, context)
  return parent?.type === 'AssignmentExpression' && parent.left === node
}

/** The function around a node, or else its whole script or template expression. */
function scopeOf(node: Node, context: ScanContext): Node {
  const ancestors = visitedAbove(node, context)
  return ancestors.find((each) => 'params' in each) ?? ancestors.at(-1) ?? node
}
