// Links a syntax tree upwards: where each node stands, and which identifiers name the same variable.

import type { Node, Program } from 'oxc-parser'
import { getOrCompute, weaklyCached } from '../../core/objects.ts'
import { forEachValueChild, unwrap } from './ast.ts'
import { declaredIn, hoistedIn, namesIn } from './declarations.ts'

/** Where a node stands, apart from parentheses and type assertions. */
export interface Place {
  parent: Node
  /** The parent's type and its key for the node, such as `CallExpression.callee`. */
  role: string
}

/** The labels of a Vue template that is written as a script. Only that of a `<script setup>` sees the script's names. */
export const [TEMPLATE, SETUP_TEMPLATE] = ['__template', '__setup_template']

const places = new WeakMap<Node, Place>()
const identifiers = new WeakMap<Program, Map<string, Node[]>>()

/** The other functions of this module take only nodes of a linked program. Returns the names that it uses. */
export function link(program: Program): string[] {
  const byName = new Map<string, Node[]>()
  const visit = (parent: Node): void =>
    forEachValueChild(parent, (wrapped, key) => {
      if (key === 'imported') return
      const node = unwrap(wrapped)
      places.set(node, { parent, role: `${parent.type}.${key}` })
      const isVariable = node.type === 'Identifier' || (node.type === 'JSXIdentifier' && key === 'object')
      if (isVariable) getOrCompute(byName, node.name, () => []).push(node)
      if (!(node.type === 'ExportNamedDeclaration' && node.source)) visit(node)
    })
  visit(program)
  identifiers.set(program, byName)
  return [...byName.keys()]
}

export function placeOf(node: Node): Place {
  return places.get(node)!
}

/** The position of a node in a list of its parent's, such as the arguments. */
export function positionIn(list: (Node | null)[], node: Node): number {
  return list.findIndex((each) => each && unwrap(each) === node)
}

/** From the nearest outwards. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = []
  for (let at = places.get(node); at; at = places.get(at.parent)) ancestors.push(at.parent)
  return ancestors
}

export function programOf(node: Node): Program {
  return (ancestorsOf(node).at(-1) ?? node) as Program
}

function isLabeled(node: Node, label: string): boolean {
  return node.type === 'LabeledStatement' && node.label.name === label
}

/** The node that declares an identifier's variable. A global has none, nor has a member of a TypeScript namespace. */
export function scopeOf(identifier: Node): Node | undefined {
  const { name } = identifier as { name: string }
  const scope = ancestorsOf(identifier)
    .slice(placeOf(identifier).role === 'FunctionDeclaration.id' ? 1 : 0)
    .find((node) => isLabeled(node, TEMPLATE) || variablesAt(identifier.start, node).includes(name))
  return scope?.type === 'LabeledStatement' || scope?.type === 'TSModuleBlock' ? undefined : scope
}

/** The variables that code at an offset sees. A function's head and a switch's value see none of the body's. */
function variablesAt(at: number, scope: Node): string[] {
  if (scope.type === 'SwitchStatement' && at < scope.discriminant.end) return []
  if ('params' in scope && 'expression' in scope && at < scope.body!.start)
    return [scope.type === 'FunctionExpression' ? scope.id : null, ...scope.params].flatMap(namesIn)
  return variablesOf(scope)
}

/** A `var` belongs to its function, and a function's own name to the scope around it. */
const variablesOf = weaklyCached((scope: Node): string[] => {
  const names = declaredIn(scope).slice(scope.type === 'FunctionDeclaration' && scope.id ? 1 : 0)
  const hoisted = names.length && scope.type.endsWith('Statement') ? hoistedIn(scope) : []
  return names.filter((name) => !hoisted.includes(name))
})

/** The identifiers that declare, assign or read a variable. Without a scope, it is the global of that name in `program`. */
export function occurrencesOf(name: string, scope: Node | undefined, program = programOf(scope!)): Node[] {
  return (identifiers.get(program)!.get(name) ?? []).filter((each) => scopeOf(each) === scope)
}

/** Whether a template reads a variable of its script here, and so gets the value of a ref. */
export function isUnwrapped(identifier: Node): boolean {
  return (
    scopeOf(identifier)?.type === 'Program' &&
    ancestorsOf(identifier).some((node) => isLabeled(node, SETUP_TEMPLATE))
  )
}

const TARGET =
  /^(Assignment\w+|For\w+)\.left$|^(UpdateExpression|RestElement|ArrayPattern|Import\w*Specifier)\.|\.(id|params?|parameter)$/

/** Whether a variable or a member is declared, assigned or deleted here. */
export function isTarget(node: Node): boolean {
  const { parent, role } = placeOf(node)
  if (role === 'Property.value') return placeOf(parent).parent.type === 'ObjectPattern'
  return TARGET.test(role) || (parent.type === 'UnaryExpression' && parent.operator === 'delete')
}
