// Scope analysis: what the names and expressions of a script refer to.

import type { Node } from 'oxc-parser'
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
const lexicalScopes: ScopeAnalysis = {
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

export function bindingOf(expression: Node, context: ScanContext): Binding | undefined {
  return (context.options.extension?.scopes ?? lexicalScopes).bindingOf(expression, context)
}
