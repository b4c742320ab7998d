// An element in a script, be it written as JSX or as the call that JSX is compiled to.

import type { CallExpression, JSXElement, Node } from 'oxc-parser'
import { jsxAttribute, pathOf, plainProperties, unwrap, type Property } from '../../syntax/ast.ts'
import { writtenProps } from '../compiled/elements.ts'

export interface ScriptElement {
  node: JSXElement | CallExpression
  /** A prop that is written out. It has no value if it is a bare JSX attribute. */
  prop(name: string): { node: Node; value: Node | undefined } | undefined
  /** Whether it may have other props than those that are written out. */
  hasSpread: boolean
  /** Its children, be they given as such or as a prop, without blank text and comments. */
  children: Node[]
  /** Where another prop can be inserted. */
  propsAt: number
}

export function jsxElementOf(node: JSXElement): ScriptElement {
  const { attributes, name } = node.openingElement
  const prop: ScriptElement['prop'] = (name) => {
    const attribute = jsxAttribute(node, name)
    return attribute && { node: attribute, value: attribute.value ?? undefined }
  }
  const written = node.children.filter((child) => child.type !== 'JSXText' || child.value.trim())
  return {
    node,
    prop,
    hasSpread: attributes.some(({ type }) => type === 'JSXSpreadAttribute'),
    children: [...written, prop('children')?.value ?? []]
      .flat()
      .map(unwrap)
      .filter(({ type }) => type !== 'JSXEmptyExpression'),
    propsAt: name.end,
  }
}

/** For `jsx(Tag, props)`, `createElement(Tag, props, child)` and `h`. Returns undefined unless it writes out an `id`. */
export function calledElementOf(node: CallExpression): ScriptElement | undefined {
  const [, object, ...rest] = node.arguments
  const props = writtenProps(object)
  const prop = (name: string): Property | undefined => props.findLast((each) => each.name === name)
  const id = prop('id')
  if (!id) return undefined
  // What follows the props of `jsx` is a key, and notes for a debugger.
  const children = prop('children') ? [prop('children')!.value] : /jsx/i.test(calleeName(node)) ? [] : rest
  return {
    node,
    prop,
    hasSpread: !hasOnlyWrittenProps(object!),
    children: children.map(unwrap),
    propsAt: id.node.start,
  }
}

/** For a target without object spread, TypeScript adds the children with `Object.assign` or `__assign`. */
function hasOnlyWrittenProps(wrapped: Node): boolean {
  const node = unwrap(wrapped)
  if (node.type !== 'CallExpression') return plainProperties(node) !== undefined
  return /^_*assign$/.test(calleeName(node)) && node.arguments.every(hasOnlyWrittenProps)
}

export function isElement(node: Node): boolean {
  if (node.type === 'CallExpression') return /^_*(?:jsxs?|jsxDEV|createElement)$/.test(calleeName(node))
  return node.type === 'JSXElement' || node.type === 'JSXFragment'
}

function calleeName({ callee }: CallExpression): string {
  const node = unwrap(callee)
  return pathOf(node.type === 'SequenceExpression' ? node.expressions.at(-1)! : node).at(-1) ?? ''
}
