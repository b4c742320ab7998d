// What one of the app's functions does with a parameter that is given the library's object under another name.

import type { Node } from 'oxc-parser'
import type { IdPattern } from '../../../messages/compiler/request.ts'
import { forEachChild, isPropertyName, keyOf, unwrap } from '../script/ast.ts'
import type { Binding, CallableBinding } from '../script/bindings.ts'
import { idPatterns } from '../script/ids.ts'
import { ANY_ID } from '../sites.ts'
import { readsOnlyLocale } from './bundles.ts'

export type FunctionNode = Extract<Node, { params: unknown; body: unknown; async: boolean }>

export interface ParameterUse {
  /** The members that it reads. */
  members: Set<string>
  /** The ids that it passes to `getString`. */
  ids: IdPattern[]
  /** Set if it does more with `bundles` than learn the locale. */
  needsBundles: boolean
  /** Set if the object goes on to a place that the analysis cannot follow. */
  isLost: boolean
}

/** A function whose source the analysis has. */
export interface AppFunction extends CallableBinding {
  addUseOf(at: number, use: ParameterUse, depth: number): void
}

export function isAppFunction(binding: Binding): binding is AppFunction {
  return 'addUseOf' in binding
}

export function useOf(fn: AppFunction, at: number): ParameterUse {
  const use: ParameterUse = { members: new Set(), ids: [], needsBundles: false, isLost: false }
  fn.addUseOf(at, use, 0)
  return use
}

export function parameterAt({ params }: FunctionNode, at: number): Node | undefined {
  return params.filter((each) => !('name' in each) || each.name !== 'this')[at]
}

/** How many calls deep an object is followed. This also ends a recursion. */
const MAX_DEPTH = 4

/** `calleeOf` gives the binding of an expression inside the function. */
export function addParameterUse(
  fn: FunctionNode,
  at: number,
  use: ParameterUse,
  depth: number,
  calleeOf: (node: Node) => Binding,
): void {
  const addMember = (key: string | undefined, isAssigned = false): void => {
    if (key === undefined) use.isLost = true
    else use.members.add(key)
    if (key === 'bundles') use.needsBundles ||= isAssigned || !readsOnlyLocale(fn, true)
  }
  const addPattern = (pattern: Node): void => {
    if (pattern.type !== 'ObjectPattern') return void (use.isLost = true)
    for (const property of pattern.properties) {
      const key = property.type === 'Property' ? keyOf(property.key, property.computed) : undefined
      addMember(key)
      // Under its own name, `getString` is compiled where it is called.
      if (key === 'getString' && !(property as { shorthand: boolean }).shorthand) use.ids.push(ANY_ID)
    }
  }
  const addReference = (node: Node, ancestors: Node[]): void => {
    const [parent, grandparent] = ancestors as [Node, Node?]
    if (parent.type === 'MemberExpression' && unwrap(parent.object) === node) {
      const key = keyOf(parent.property, parent.computed)
      const outer = ancestors.find(({ type }) => type !== 'MemberExpression')
      addMember(key, outer?.type === 'AssignmentExpression' && outer.left.start === node.start)
      const isCalled = grandparent?.type === 'CallExpression' && unwrap(grandparent.callee) === parent
      const [id] = isCalled ? grandparent.arguments : []
      if (key === 'getString') use.ids.push(...(id ? idPatterns(id) : [ANY_ID]))
    } else if (parent.type === 'VariableDeclarator') addPattern(parent.id)
    else if (parent.type === 'CallExpression') {
      const callee = calleeOf(parent.callee)
      const position = parent.arguments.findIndex((argument) => unwrap(argument) === node)
      if (isAppFunction(callee) && depth < MAX_DEPTH) callee.addUseOf(position, use, depth + 1)
      else use.isLost = true
    } else if (!isOnlyTested(node, parent)) use.isLost = true
  }

  const written = parameterAt(fn, at) ?? fn.params.find(({ type }) => type === 'RestElement')
  const parameter = written?.type === 'AssignmentPattern' ? written.left : written
  if (!parameter || !fn.body) return
  if (parameter.type !== 'Identifier') return addPattern(parameter)
  // The ancestors run from the nearest outwards, without parentheses and type assertions.
  const visit = (node: Node, ancestors: Node[]): void => {
    if (node.type === 'Identifier' && node.name === parameter.name) addReference(node, ancestors)
    const inner = unwrap(node) === node ? [node, ...ancestors] : ancestors
    forEachChild(node, (child, key) => {
      if (!isPropertyName(node, key)) visit(child, inner)
    })
  }
  visit(fn.body, [fn])
}

function isOnlyTested(node: Node, parent: Node): boolean {
  if (parent.type === 'LogicalExpression') return parent.operator === '&&' && unwrap(parent.left) === node
  if (parent.type === 'ConditionalExpression') return unwrap(parent.test) === node
  return /^(Unary|Binary)Expression$|^IfStatement$/.test(parent.type)
}
