// What the names in a compiled Vue template refer to: `_ctx.t`, `$setup.t`, and the constants that the compiler adds.

import type { BlockStatement, Node, Program } from 'oxc-parser'
import { escapeRegExp } from '../../../core/regexp.ts'
import { childrenOf, isNamed, nodesIn, resultsOf, someNode, stringOf } from '../../syntax/ast.ts'
import { variablesIn } from '../../syntax/declarations.ts'
import { Bindings } from '../../values/bindings.ts'
import { evaluate, helperCalledBy } from '../../values/evaluate.ts'
import { LOCALIZED } from '../../values/imports.ts'
import { force, FOREIGN, type ObjectValue, type Value } from '../../values/value.ts'
import { addEdit, unsupported, type ComponentNames, type ScanContext } from '../context.ts'
import { needsLocalized } from '../undeclared.ts'
import { membersOf } from '../vue/instance.ts'

/**
 * For a module whose source is not known. A name that any component in it defines is left alone in all of them.
 * `inherited` has the imports of the source file, where this module is only a part of that.
 */
export function componentNamesIn(
  program: Program,
  context: ScanContext,
  inherited?: Bindings,
): ComponentNames {
  const objects = nodesIn(program).filter(({ type }) => type === 'ObjectExpression')
  const defined = objects.flatMap(membersOf).map(({ name }) => name)
  const isImported = (value: Value): boolean | undefined =>
    value.kind === 'component' ||
    (value.kind === 'function' && value.imported) ||
    (value.kind === 'object' && value.isNamespace)
  const visible = [...(inherited?.entries() ?? []), ...context.bindings.entries()]
  const imports = visible.filter(([, value]) => isImported(value))
  return { instance: context.options.globals.shadow(defined), setup: new Bindings(imports).shadow(defined) }
}

/** Returns the context inside a function or a block of a module that has compiled templates. */
export function enterCompiledScope(node: Node, context: ScanContext): ScanContext {
  if (node.type === 'BlockStatement')
    return context.isCompiled ? withCachedHtml(node, withConstants(node.body, context)) : context
  const [first] = 'params' in node && Array.isArray(node.params) ? (node.params as Node[]) : []
  if (first?.type !== 'Identifier' || !(first.name === '_ctx' || isMinifiedRender(node, context)))
    return context
  const { instance, setup } = context.componentNames!()
  const parameters = Object.entries({ [first.name]: instanceOf(instance), $setup: instanceOf(setup) })
  const bindings = new Bindings(parameters, context.bindings)
  return { ...context, isCompiled: true, isInRender: true, bindings }
}

function instanceOf(bindings: Bindings): ObjectValue {
  return { kind: 'object', members: new Map(bindings.entries()), isInstance: true }
}

/** The functions for slots and loops call the same helpers, but they are arguments, or lie inside a render function. */
function isMinifiedRender(fn: Node, context: ScanContext): boolean {
  if (context.isInRender || context.parents.get(fn)?.type === 'CallExpression') return false
  const callsHelper = (node: Node): boolean =>
    helperCalledBy(node, context) === 'render' ||
    childrenOf(node).some((child) => !child.type.includes('Function') && callsHelper(child))
  return callsHelper(fn)
}

/** Vue keeps a component that it finds by name in a constant, and Vapor does so with any name that it reads twice. */
function withConstants(statements: Node[], context: ScanContext): ScanContext {
  const aliases: [string, Value][] = []
  const skip = new Set(context.skip)
  for (const { id, init } of variablesIn(statements)) {
    const value = constantValue(id.name, init, context)
    if (!value) continue
    aliases.push([id.name, value])
    skip.add(id).add(init)
    if (value.kind === 'function') addEdit(init, 'void 0', context)
  }
  return aliases.length ? { ...context, skip, bindings: new Bindings(aliases, context.bindings) } : context
}

/**
 * Vapor keeps an expression that a template has twice in a constant. A call in `v-html` must be compiled as HTML all the
 * same, or its arguments would not be escaped. So inside a block, the constants that are used as HTML count as HTML.
 */
function withCachedHtml(block: BlockStatement, context: ScanContext): ScanContext {
  const html: Node[] = []
  for (const statement of block.body.toReversed()) {
    const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined
    if (call?.type === 'CallExpression' && helperCalledBy(call, context) === 'html')
      html.push(...call.arguments.flatMap(resultsOf))

    for (const { id, init } of variablesIn([statement]).toReversed()) {
      if (!html.some((node) => isNamed(node, id.name))) continue
      const results = resultsOf(init)
      html.push(...results)
      const call = results.find(
        (node) => node.type === 'CallExpression' && evaluate(node.callee, context).kind === 'function',
      )
      const isOtherUse = (node: Node): boolean =>
        isNamed(node, id.name) && node !== id && !html.includes(node)
      if (call?.type !== 'CallExpression' || !someNode(block, isOtherUse)) continue
      const message = 'Vapor mode makes one value of this call in v-html and the same call as text.'
      const fix = 'Move one of the two to a computed value, or to another component.'
      unsupported(context, call.arguments[0] ?? call, message, fix)
    }
  }
  return html.length ? { ...context, html } : context
}

/** The `id` props that the code gives to the component in this variable. */
function idsPassedTo(name: string, { scan }: ScanContext): (string | undefined)[] {
  const prop = String.raw`${escapeRegExp(name)},\s*(?:\w+\()?\{[^]*?\bid:\s*(?:['"]([^'"]*)['"])?`
  return [...scan.source.text.matchAll(new RegExp(prop, 'g'))].map((match) => match[1])
}

function constantValue(name: string, init: Node, context: ScanContext): Value | undefined {
  if (init.type === 'CallExpression' && helperCalledBy(init, context) === 'resolve-component') {
    const tag = (init.arguments[0] && stringOf(init.arguments[0])) ?? ''
    const registered = context.componentNames!().instance.get(tag.replace(/^\w/, (c) => c.toUpperCase()))
    if (/^localized$/i.test(tag) && needsLocalized(registered, idsPassedTo(name, context), context)) {
      addEdit(init, '', context, { imported: 'Localized' })
      return LOCALIZED
    }
    const value = force(registered ?? FOREIGN)
    return value.kind === 'component' && !value.compat ? value : undefined
  }
  const value = name.startsWith('_') ? evaluate(init, context) : undefined
  return value?.kind === 'function' ? value : undefined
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
    return ancestors.some((each) => each.type === 'VariableDeclarator' && isNamed(each.id, '__returned__'))
  const call = ancestors.find(({ type }) => !/^(Sequence|ArrowFunction)Expression$/.test(type))
  return helperCalledBy(call, context) === 'track'
}
