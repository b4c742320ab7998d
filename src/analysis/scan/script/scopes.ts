// Scope analysis: what the names and expressions of a script refer to.

import type { Node } from 'oxc-parser'
import { helperCalledBy } from '../compiled/helpers.ts'
import type { ScanContext } from '../context.ts'
import { withThisAliases } from '../vue/this-aliases.ts'
import { keyOf, unwrap } from './ast.ts'
import { declaredIn, type Binding } from './bindings.ts'

export interface ScopeAnalysis {
  /** Returns the context inside a node, with the names that the node declares. */
  enterScope(node: Node, context: ScanContext): ScanContext
  bindingOf(expression: Node, context: ScanContext): Binding | undefined
}

/** The default analysis. A declaration shadows a name, and values are not followed through variables. */
export const lexicalScopes: ScopeAnalysis = {
  enterScope(node, context) {
    const bindings = context.bindings.shadow(declaredIn(node))
    return withThisAliases(node, bindings === context.bindings ? context : { ...context, bindings })
  },

  bindingOf(expression, context) {
    const node = unwrap(expression)
    if (node.type === 'Identifier') return context.bindings.get(node.name)
    if (node.type === 'ThisExpression') return context.bindings.get('this')
    if (node.type !== 'MemberExpression') return undefined
    const object = lexicalScopes.bindingOf(node.object, context)
    return object?.kind === 'object'
      ? object.members.get(keyOf(node.property, node.computed) ?? '')
      : undefined
  },
}

export function enterScope(node: Node, context: ScanContext): ScanContext {
  return (context.options.extension?.scopes ?? lexicalScopes).enterScope(node, context)
}

/** Sees through what compilers put around a name: `unref(t)` and `(0, t)`. */
export function bindingOf(expression: Node, context: ScanContext): Binding | undefined {
  const node = unwrap(expression)
  if (node.type === 'SequenceExpression' && node.expressions[0]!.type === 'Literal' && !node.expressions[2])
    return bindingOf(node.expressions[1]!, context)
  if (node.type === 'CallExpression' && node.arguments[0] && helperCalledBy(node, context) === 'unref') {
    const [value] = node.arguments
    // The early pass has removed or redirected the script's imports, so only its own bindings show what this name is.
    const inSource = value.type === 'Identifier' ? context.templateBindings?.get(value.name) : undefined
    return inSource ?? bindingOf(value, context)
  }
  const object = node.type === 'MemberExpression' ? compiledObject(node.object, context) : undefined
  if (node.type === 'MemberExpression' && object?.kind === 'object')
    return object.members.get(keyOf(node.property, node.computed) ?? '')
  return (context.options.extension?.scopes ?? lexicalScopes).bindingOf(expression, context)
}

/** The binding of an object that a compiled template reads: `unref(object)`, or a namespace by its bare name. */
function compiledObject(node: Node, context: ScanContext): Binding | undefined {
  if (node.type !== 'Identifier')
    return helperCalledBy(node, context) === 'unref' ? bindingOf(node, context) : undefined
  const binding = context.templateBindings?.get(node.name)
  return binding?.kind === 'object' && binding.isNamespace ? binding : undefined
}
