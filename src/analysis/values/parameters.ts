// What one of the app's functions does with a parameter that is given the library's object under another name.

import type { Node } from 'oxc-parser'
import { ANY_ID } from '../../messages/compiler/request.ts'
import { forEachChild, isNamed, isPropertyName, mentions, nameOf, unwrap } from '../syntax/ast.ts'
import type { Environment } from './environment.ts'
import { evaluate } from './evaluate.ts'
import { idPatterns } from './strings.ts'
import { force, hasCommonName, type FunctionNode, type ParameterUse, type Value } from './value.ts'

/** Returns undefined unless the callee is one of the app's functions. */
export function useOf(callee: Value, at: number): ParameterUse | undefined {
  if (callee.kind !== 'callable' || !callee.addUseOf) return undefined
  const use: ParameterUse = { members: new Set(), ids: [], needsBundles: false, isLost: false }
  callee.addUseOf(at, use, 0)
  return use
}

/** The parameter that gets an argument. */
export function parameterAt({ params }: FunctionNode, at: number): Node | undefined {
  return (
    params.filter((each) => !isNamed(each, 'this'))[at] ?? params.find(({ type }) => type === 'RestElement')
  )
}

/** How many calls deep an object is followed. This also ends a recursion. */
const MAX_DEPTH = 4

export function addParameterUse(
  fn: FunctionNode,
  inside: Environment,
  at: number,
  use: ParameterUse,
  depth: number,
): void {
  const needsIds = (key = ''): boolean => hasCommonName(inside.module.compat?.context.members.get(key))
  const addMember = (key: string | undefined, isAssigned = false): void => {
    if (key === undefined) use.isLost = true
    else use.members.add(key)
    if (key === 'bundles') use.needsBundles ||= isAssigned || !readsOnlyLocale(fn, true)
  }
  const addPattern = (pattern: Node): void => {
    if (pattern.type !== 'ObjectPattern') return void (use.isLost = true)
    for (const property of pattern.properties) {
      const key = nameOf(property)
      addMember(key)
      // Under its own name, such a method is compiled where it is called.
      if (needsIds(key) && !(property as { shorthand: boolean }).shorthand) use.ids.push(ANY_ID)
    }
  }
  const addReference = (node: Node, ancestors: Node[]): void => {
    const [parent, grandparent] = ancestors as [Node, Node?]
    if (parent.type === 'MemberExpression' && unwrap(parent.object) === node) {
      const key = nameOf(parent)
      const outer = ancestors.find(({ type }) => type !== 'MemberExpression')
      addMember(key, outer?.type === 'AssignmentExpression' && outer.left.start === node.start)
      const isCalled = grandparent?.type === 'CallExpression' && unwrap(grandparent.callee) === parent
      const [id] = isCalled ? grandparent.arguments : []
      if (needsIds(key)) use.ids.push(...(id ? idPatterns(id, inside) : [ANY_ID]))
    } else if (parent.type === 'VariableDeclarator') addPattern(parent.id)
    else if (parent.type === 'CallExpression') {
      const callee = force(evaluate(parent.callee, inside))
      const position = parent.arguments.findIndex((argument) => unwrap(argument) === node)
      if (callee.kind === 'callable' && callee.addUseOf && depth < MAX_DEPTH)
        callee.addUseOf(position, use, depth + 1)
      else use.isLost = true
    } else if (!isOnlyTested(node, parent)) use.isLost = true
  }

  const written = parameterAt(fn, at)
  const parameter = written?.type === 'AssignmentPattern' ? written.left : written
  if (!parameter || !fn.body) return
  if (parameter.type !== 'Identifier') return addPattern(parameter)
  // The ancestors run from the nearest outwards, without parentheses and type assertions.
  const visit = (node: Node, ancestors: Node[]): void => {
    if (isNamed(node, parameter.name)) addReference(node, ancestors)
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

const BUNDLE_METHODS = /^(getMessage|hasMessage|formatPattern|addResource)$/

/**
 * Whether this code wants no more of a bundle than its `locales`. With `mayPassOn` it need not name them, since it may
 * be a helper that only picks the bundle.
 */
export function readsOnlyLocale(code: Node, mayPassOn = false): boolean {
  return !mentions(code, BUNDLE_METHODS) && (mayPassOn || mentions(code, /^locales$/))
}
