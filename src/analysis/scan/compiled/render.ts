// What the names in a compiled Vue template refer to: `_ctx.t`, `$setup.t`, and the constants that the compiler adds.

import type { Node, Program } from 'oxc-parser'
import { rangeOf, type ScanContext } from '../context.ts'
import { forEachChild, forEachNode, stringOf } from '../script/ast.ts'
import { Bindings, force, FOREIGN, type Binding, type ObjectBinding } from '../script/bindings.ts'
import { bindingOf } from '../script/scopes.ts'
import { membersOf } from '../vue/instance.ts'
import { withCachedHtml } from './cached-html.ts'
import { helperCalledBy } from './helpers.ts'

/** The names that a compiled template reads from its component. */
export interface ComponentNames {
  /** Those on the instance, which the template reads from its first parameter. */
  instance: Bindings
  /** Those of `<script setup>`. */
  setup: Bindings
}

/**
 * For a module whose source is not known. A name that any component in it defines is left alone in all of them.
 * `scopes` are searched for imports from fluent-inline.
 */
export function componentNamesIn(
  program: Program,
  globals: Bindings,
  scopes: (Bindings | undefined)[],
): ComponentNames {
  const defined: string[] = []
  forEachNode(program, (node) => {
    if (node.type === 'ObjectExpression') defined.push(...membersOf(node).map(({ name }) => name))
  })
  const imports = scopes.flatMap((scope) =>
    (scope?.names() ?? []).flatMap((name): [string, Binding][] => {
      const binding = scope!.get(name)!
      const isImported =
        binding.kind === 'localized' ||
        (binding.kind === 'function' && binding.imported) ||
        (binding.kind === 'object' && binding.isNamespace)
      return isImported ? [[name, binding]] : []
    }),
  )
  return { instance: globals.shadow(defined), setup: new Bindings(imports).shadow(defined) }
}

/** Returns the context inside a function or a block of a module that has compiled templates. */
export function enterCompiledScope(node: Node, context: ScanContext): ScanContext {
  if (node.type === 'BlockStatement')
    return context.isCompiled ? withCachedHtml(node, withConstants(node.body, context)) : context
  const [first] = 'params' in node && Array.isArray(node.params) ? (node.params as Node[]) : []
  if (first?.type !== 'Identifier' || !(first.name === '_ctx' || isMinifiedRender(node, context)))
    return context
  const { instance, setup } = context.componentNames!()
  const parameters: [string, Binding][] = [
    [first.name, objectOf(instance)],
    ['$setup', objectOf(setup)],
  ]
  return {
    ...context,
    isCompiled: true,
    isInRender: true,
    bindings: new Bindings(parameters, context.bindings),
  }
}

function objectOf(bindings: Bindings): ObjectBinding {
  const members = new Map(bindings.names().map((name) => [name, bindings.get(name)!]))
  return { kind: 'object', members, isInstance: true }
}

/** The functions for slots and loops call the same helpers, but they are arguments, or lie inside a render function. */
function isMinifiedRender(fn: Node, context: ScanContext): boolean {
  if (context.isInRender || context.parents.get(fn)?.type === 'CallExpression') return false
  const callsHelper = (node: Node): boolean => {
    let found = helperCalledBy(node, context) === 'render'
    forEachChild(node, (child) => (found ||= !child.type.includes('Function') && callsHelper(child)))
    return found
  }
  return callsHelper(fn)
}

/** Vue keeps a component that it finds by name in a constant, and Vapor does so with any name that it reads twice. */
function withConstants(statements: Node[], context: ScanContext): ScanContext {
  const aliases: [string, Binding][] = []
  const skip = new Set(context.skip)
  for (const statement of statements) {
    if (statement.type !== 'VariableDeclaration') continue
    for (const { id, init } of statement.declarations) {
      if (id.type !== 'Identifier' || !init) continue
      const binding = constantBinding(id.name, init, context)
      if (!binding) continue
      aliases.push([id.name, binding])
      skip.add(id).add(init)
      if (binding.kind === 'function') context.scan.edits.push({ ...rangeOf(init, context), text: 'void 0' })
    }
  }
  return aliases.length ? { ...context, skip, bindings: new Bindings(aliases, context.bindings) } : context
}

function constantBinding(name: string, init: Node, context: ScanContext): Binding | undefined {
  if (init.type === 'CallExpression' && helperCalledBy(init, context) === 'resolve-component') {
    const tag = (init.arguments[0] && stringOf(init.arguments[0])) ?? ''
    const registered = context.componentNames!().instance.get(tag.replace(/^\w/, (c) => c.toUpperCase()))
    const binding = force(registered ?? FOREIGN)
    return binding.kind === 'localized' ? binding : undefined
  }
  const binding = name.startsWith('_') ? bindingOf(init, context) : undefined
  return binding?.kind === 'function' ? binding : undefined
}

/**
 * Whether a compiler has put this reference here only to list it. Vue lists what `<script setup>` exposes, and Svelte
 * what an expression depends on.
 */
export function isOnlyListed(node: Node, context: ScanContext): boolean {
  const ancestors: Node[] = []
  for (let at = context.parents.get(node); at && ancestors.length < 7; at = context.parents.get(at))
    if (at.type !== 'ParenthesizedExpression') ancestors.push(at)
  const [parent] = ancestors
  if (parent?.type === 'SequenceExpression' && parent.expressions.at(-1) !== node) return true
  if (parent?.type === 'ReturnStatement')
    return ancestors.some(
      (each) => each.type === 'VariableDeclarator' && 'name' in each.id && each.id.name === '__returned__',
    )
  const call = ancestors.find(({ type }) => !/^(Sequence|ArrowFunction)Expression$/.test(type))
  return helperCalledBy(call, context) === 'track'
}
