// An element in a script, be it written as JSX or as the call that JSX is compiled to.

import type { CallExpression, JSXElement, Node } from 'oxc-parser'
import { jsxAttribute, nameOf, plainProperties, unwrap } from '../../syntax/ast.ts'
import { writtenProps } from '../compiled/elements.ts'
import type { ComponentUse } from '../component-use.ts'

export interface ScriptElement extends ComponentUse {
  /** Its children, be they given as such or as a prop, without blank text and comments. */
  children: Node[]
}

export function jsxElementOf(node: JSXElement): ScriptElement {
  const { attributes, name } = node.openingElement
  const prop: ScriptElement['prop'] = (name) => {
    const attribute = jsxAttribute(node, name)
    return attribute && { ...attribute, value: attribute.value ?? undefined }
  }
  const written = node.children.filter((child) => child.type !== 'JSXText' || child.value.trim())
  return {
    start: node.start,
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
  const prop: ScriptElement['prop'] = (name) => props.findLast((each) => each.name === name)?.node
  const id = prop('id')
  if (!id) return undefined
  // What follows the props of `jsx` is a key, and notes for a debugger.
  const children = prop('children') ? [prop('children')!.value!] : /jsx/i.test(calleeName(node)) ? [] : rest
  return {
    start: node.start,
    prop,
    hasSpread: !hasOnlyWrittenProps(object!),
    children: children.map(unwrap),
    propsAt: id.start,
    isCall: true,
  }
}

/** For a target without object spread, TypeScript adds the children with `Object.assign` or `__assign`. */
function hasOnlyWrittenProps(wrapped: Node): boolean {
  const node = unwrap(wrapped)
  if (node.type !== 'CallExpression') return plainProperties(node) !== undefined
  return /^_*assign$/.test(calleeName(node)) && node.arguments.every(hasOnlyWrittenProps)
}

export function isElement(node: Node): boolean {
  if (node.type === 'CallExpression') return /^_*(?:jsxs?|jsxDEV|createElement|h)$/.test(calleeName(node))
  return node.type === 'JSXElement' || node.type === 'JSXFragment'
}

function calleeName({ callee }: CallExpression): string {
  const node = unwrap(callee)
  return nameOf(node.type === 'SequenceExpression' ? node.expressions.at(-1)! : node) ?? ''
}
