// An app's uses of a library's bundles. A build has none, so all that `bundles` can answer is the locale. Any other use
// stops the build.

import type { Node } from 'oxc-parser'
import { report, type ScanContext } from '../context.ts'
import { keyOf, someNode, unwrap } from '../script/ast.ts'
import { force, UNKNOWN } from '../script/bindings.ts'
import { bindingOf } from '../script/scopes.ts'
import type { Library } from './libraries.ts'
import { wrapWithLocale } from './wrap.ts'

const BUNDLE_METHODS = /^(getMessage|hasMessage|formatPattern|addResource)$/

/**
 * Whether this code wants no more of a bundle than its `locales`. With `mayPassOn` it need not name them, since it may
 * be a helper that only picks the bundle.
 */
export function readsOnlyLocale(code: Node, mayPassOn = false): boolean {
  return !mentions(code, BUNDLE_METHODS) && (mayPassOn || mentions(code, /^locales$/))
}

export function mentions(node: Node, pattern: RegExp): boolean {
  return someNode(node, (each) => each.type === 'Identifier' && pattern.test(each.name))
}

/** Scans `bundles`, or a member that works with them, on the library's object. Returns the node that is left to scan. */
export function scanBundleMember(node: Node, context: ScanContext): Node | undefined {
  const parent = context.parents.get(node)
  const pattern = parent?.type === 'Property' ? context.parents.get(parent) : undefined
  const key =
    node.type === 'MemberExpression'
      ? node.property
      : pattern?.type === 'ObjectPattern' && parent?.type === 'Property'
        ? parent.key
        : undefined
  if (!key) return undefined
  const name = keyOf(key, false)!
  const declarator = pattern && context.parents.get(pattern)
  const object =
    node.type === 'MemberExpression'
      ? node.object
      : declarator?.type === 'VariableDeclarator' && declarator.init
  if (name === 'bundles' && object && !isAssigned(node, context) && readsOnlyLocale(scopeOf(node, context))) {
    wrapWithLocale(object, context)
    return node.type === 'MemberExpression' ? object : undefined
  }
  report(context, 'run-time-bundles', key, { name })
  return undefined
}

/**
 * Reports such a member on an object that the analysis has lost, if the code around it is about Fluent. An app that
 * makes bundles of its own for another purpose is left alone.
 */
export function scanLostBundleMember(node: Node, context: ScanContext, library: Library): void {
  if (node.type !== 'MemberExpression' || unwrap(node.object).type === 'ThisExpression') return
  const name = keyOf(node.property, node.computed) ?? ''
  if (!/^(bundles|getBundle|mergedWith)$/.test(name) || !library.context.members.has(name)) return
  const readsText = !readsOnlyLocale(scopeOf(node, context), true)
  if (name === 'bundles' && !readsText && !isAssigned(node, context)) return
  const { text } = context.scan.source
  if (!(readsText || /fluent|l10n|locale/i.test(text)) || /\bnew FluentBundle\b/.test(text)) return
  if (force(bindingOf(node.object, context) ?? UNKNOWN) === UNKNOWN)
    report(context, 'run-time-bundles', node.property, { name })
}

/** Whether the member is replaced or changed, as in `bundles = …` and `bundles.value = …`. */
function isAssigned(node: Node, context: ScanContext): boolean {
  const parent = context.parents.get(node)
  if (parent?.type === 'MemberExpression' && parent.object === node) return isAssigned(parent, context)
  return parent?.type === 'AssignmentExpression' && parent.left === node
}

/** The function around a node, or else its whole script or template expression. */
function scopeOf(node: Node, { parents }: ScanContext): Node {
  let scope = node
  for (let parent; !('params' in scope) && (parent = parents.get(scope));) scope = parent
  return scope
}
