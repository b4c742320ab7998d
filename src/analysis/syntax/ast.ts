// Helpers for reading a syntax tree.

import type {
  BinaryExpression,
  Expression,
  JSXAttribute,
  JSXElement,
  LogicalExpression,
  Node,
  ObjectExpression,
} from 'oxc-parser'
import { oxcParser } from '../../core/lazy.ts'

/** `a + b + c` nests to the left, so recursing into a much longer chain than this would overflow the stack. */
const MAX_NESTED_OPERATORS = 200

/** The two operands of an operator. For a very long chain of that operator, it is all operands of the chain. */
export function operandsOf(node: BinaryExpression | LogicalExpression): Node[] {
  const chain: Node[] = []
  let left: Node = node
  for (; left.type === node.type && left.operator === node.operator; left = left.left) chain.push(left.right)
  return chain.length > MAX_NESTED_OPERATORS ? [left, ...chain.reverse()] : [node.left, node.right]
}

export function forEachChild(node: Node, visit: (child: Node, key: string) => void): void {
  if ((node.type === 'BinaryExpression' || node.type === 'LogicalExpression') && node.left.type === node.type)
    return operandsOf(node as BinaryExpression).forEach((operand, at) =>
      visit(operand, at ? 'right' : 'left'),
    )
  for (const key of oxcParser().visitorKeys[node.type] ?? []) {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key]
    if (Array.isArray(child)) {
      for (const item of child) if (item) visit(item, key)
    } else if (child) visit(child, key)
  }
}

/** The keys of child nodes that cannot refer to a value. */
const NON_VALUE_KEYS = new Set([
  'typeAnnotation',
  'typeArguments',
  'typeParameters',
  'returnType',
  'superTypeArguments',
  'implements',
  'label',
  'exported',
  'meta',
])
const TYPES_ONLY =
  /^TS(Interface|TypeAlias)Declaration$|^TS(DeclareFunction|IndexSignature|EmptyBodyFunctionExpression)$/

/** Leaves out the children that are only names or types. */
export function forEachValueChild(node: Node, visit: (child: Node, key: string) => void): void {
  forEachChild(node, (child, key) => {
    const isName = isPropertyName(node, key) || (key === 'id' && node.type === 'TSEnumMember')
    if (isName || NON_VALUE_KEYS.has(key)) return
    const isTypeOnly = TYPES_ONLY.test(child.type) || ('declare' in child && child.declare)
    if (!isTypeOnly) visit(child, key)
  })
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = []
  forEachChild(node, (child) => children.push(child))
  return children
}

/** Lists a node and then everything below it. */
export function nodesIn(root: Node): Node[] {
  const nodes: Node[] = []
  const add = (node: Node): void => {
    nodes.push(node)
    forEachChild(node, add)
  }
  add(root)
  return nodes
}

/** Whether a node, or anything below it, passes the test. */
export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  return test(root) || childrenOf(root).some((child) => someNode(child, test))
}

export function isNamed(node: Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name
}

/** Whether a node, or anything below it, is an identifier that matches. */
export function mentions(root: Node, pattern: RegExp): boolean {
  return someNode(root, (node) => node.type === 'Identifier' && pattern.test(node.name))
}

/** Whether the child under this key is only a name, as `b` is in `a.b` and in `{ b: 1 }`. */
export function isPropertyName(parent: Node, key: string): boolean {
  return (key === 'key' || key === 'property') && !('computed' in parent && parent.computed)
}

/** The expression inside parentheses and TypeScript's assertions. */
export function unwrap(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'JSXExpressionContainer':
      return unwrap(node.expression)
    default:
      return node
  }
}

export function literalOf(wrapped: Node): string | number | boolean | null | undefined {
  const node = unwrap(wrapped)
  if (node.type === 'TemplateLiteral')
    return node.expressions.length ? undefined : (node.quasis[0]!.value.cooked ?? undefined)
  if (node.type !== 'Literal' || 'regex' in node || 'bigint' in node) return undefined
  return node.value
}

export function isNullish(node: Node): boolean {
  return literalOf(node) === null || isNamed(node, 'undefined')
}

export function stringOf(node: Node): string | undefined {
  const value = literalOf(node)
  return typeof value === 'string' ? value : undefined
}

/** The name of a property or member, if it is known statically. */
export function keyOf(key: Node, computed: boolean): string | undefined {
  if (key.type === 'Identifier' && !computed) return key.name
  const value = literalOf(key)
  return value === undefined ? undefined : `${value}`
}

/** The last name of a variable, a member, a property or a JSX attribute, if it is known statically. */
export function nameOf(wrapped: Node): string | undefined {
  const node = unwrap(wrapped)
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') return node.name
  if (node.type === 'JSXAttribute') return nameOf(node.name)
  if (node.type === 'JSXMemberExpression') return node.property.name
  if (node.type === 'MemberExpression') return keyOf(node.property, node.computed)
  return 'key' in node ? keyOf(node.key, 'computed' in node && node.computed) : undefined
}

export interface Property {
  name: string
  value: Expression
  node: Extract<ObjectExpression['properties'][number], { type: 'Property' }>
}

/** The properties and methods of an object literal whose names are known statically. */
export function propertiesOf(wrapped: Node | null | undefined): Property[] {
  const object = wrapped && unwrap(wrapped)
  if (object?.type !== 'ObjectExpression') return []
  return object.properties.flatMap((node) => {
    const name = nameOf(node)
    return node.type === 'Property' && name !== undefined ? [{ name, value: node.value, node }] : []
  })
}

export function propertyOf(object: Node | undefined, name: string): Property | undefined {
  return propertiesOf(object).findLast((property) => property.name === name)
}

/**
 * The properties of an object literal, or undefined if it has a spread, a method, an accessor, a dynamic key or a
 * duplicate key.
 */
export function plainProperties(wrapped: Node): Property[] | undefined {
  const object = unwrap(wrapped)
  if (object.type !== 'ObjectExpression') return undefined
  const properties = propertiesOf(object).filter(({ node }) => node.kind === 'init' && !node.method)
  const names = new Set(properties.map(({ name }) => name))
  return names.size === object.properties.length ? properties : undefined
}

/** The expressions whose values become, or become part of, the value of this one. */
export function resultsOf(wrapped: Node): Node[] {
  const node = unwrap(wrapped)
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(resultsOf)
  if (node.type === 'TemplateLiteral') return node.expressions.flatMap(resultsOf)
  if (node.type === 'ArrayExpression') return node.elements.flatMap((item) => (item ? resultsOf(item) : []))
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') {
    const keepsText = /^(join|concat|trim|replace|replaceAll)$/.test(nameOf(node.callee) ?? '')
    if (keepsText) return resultsOf(node.callee.object)
  }
  const joins =
    node.type === 'LogicalExpression' || (node.type === 'BinaryExpression' && node.operator === '+')
  return joins ? operandsOf(node).flatMap(resultsOf) : [node]
}

/** The function that an expression is, if it is written there. */
export function functionOf(wrapped: Node | undefined): (Node & { body: Node }) | undefined {
  const node = wrapped && unwrap(wrapped)
  return node && 'params' in node && 'body' in node && node.body ? (node as Node & { body: Node }) : undefined
}

export const HOLDS_STATEMENTS = /Statement$|^SwitchCase$|^CatchClause$/

/** The values that a function with this body returns. */
export function returnedBy(body: Node): Node[] {
  if (body.type === 'ReturnStatement') return body.argument ? [body.argument] : []
  if (!HOLDS_STATEMENTS.test(body.type)) return [body]
  return childrenOf(body).flatMap((child) => (HOLDS_STATEMENTS.test(child.type) ? returnedBy(child) : []))
}

export function jsxAttribute({ openingElement }: JSXElement, name: string): JSXAttribute | undefined {
  return openingElement.attributes.findLast(
    (node): node is JSXAttribute => node.type === 'JSXAttribute' && node.name.name === name,
  )
}

/** The names at the end of a chain of members: `['l10n', 'getFragment']` for `this.l10n.getFragment`. */
export function pathOf(wrapped: Node): string[] {
  const node = unwrap(wrapped)
  if (node.type === 'Identifier') return [node.name]
  const key = nameOf(node)
  return node.type === 'MemberExpression' && key !== undefined ? [...pathOf(node.object), key] : []
}
