// Helpers for reading the nodes of a Vue template.

import type { Range } from '../../../core/range.ts'
import type { ComponentUse, Prop } from '../component-use.ts'
import type { ScanContext } from '../context.ts'
import { parseExpression, type TemplateExpression } from './template-expression.ts'

/** Vue's `NodeTypes`, which @vue/compiler-sfc does not export. */
export const [ELEMENT, TEXT, COMMENT, INTERPOLATION, ATTRIBUTE, DIRECTIVE] = [1, 2, 3, 5, 6, 7] as const

/** Two of Vue's `ElementTypes`. */
export const [COMPONENT, SLOT] = [1, 2] as const

// The types below have the parts of Vue's nodes that the scanner reads.

type Location = TemplateExpression['loc']

export type TemplateChildNode =
  | ElementNode
  | { type: typeof TEXT; content: string; loc: Location }
  | { type: typeof INTERPOLATION; content: TemplateExpression; loc: Location }
  | { type: typeof COMMENT; loc: Location }

export interface ElementNode {
  type: typeof ELEMENT
  tag: string
  tagType: number
  props: (AttributeNode | DirectiveNode)[]
  children: TemplateChildNode[]
  isSelfClosing?: boolean
  loc: Location
}

export interface AttributeNode {
  type: typeof ATTRIBUTE
  name: string
  value?: TemplateExpression
  loc: Location
}

export interface DirectiveNode {
  type: typeof DIRECTIVE
  name: string
  arg?: TemplateExpression & { isStatic: boolean }
  exp?: TemplateExpression
  /** Before Vue 3.5 they are strings. */
  modifiers: (string | { content: string })[]
  forParseResult?: Loop
  loc: Location
}

/** The parts of `(value, key, index) in source`. */
export interface Loop {
  source: TemplateExpression
  value?: TemplateExpression
  key?: TemplateExpression
  index?: TemplateExpression
}

export type TemplateNode = TemplateChildNode | AttributeNode | DirectiveNode

/** Lists these nodes and all below them, each element with its attributes and directives. */
export function templateNodesIn(children: TemplateChildNode[]): TemplateNode[] {
  return children.flatMap((node) =>
    node.type === ELEMENT ? [node, ...node.props, ...templateNodesIn(node.children)] : node,
  )
}

/** The code of an interpolation or a directive. For `v-for`, it is what the loop runs over. */
export function expressionOf(node: TemplateNode): TemplateExpression | undefined {
  if (node.type === INTERPOLATION) return node.content
  return node.type === DIRECTIVE ? (node.forParseResult?.source ?? node.exp) : undefined
}

/** Whether a tag is a component or a slot outlet, whose attributes are props. */
export function isComponent({ tagType }: ElementNode): boolean {
  return tagType === COMPONENT || tagType === SLOT
}

export function componentUseOf(node: ElementNode, context: ScanContext): ComponentUse {
  const { start } = locationOf(node)
  return {
    start,
    prop: (name) => propOf(node, name, context),
    hasSpread: directivesNamed(node, 'bind').some(({ arg }) => !arg),
    propsAt: start + '<'.length + node.tag.length,
  }
}

function propOf(node: ElementNode, name: string, context: ScanContext): Prop | undefined {
  const prop = node.props.find((each) =>
    each.type === ATTRIBUTE ? each.name === name : each.name === 'bind' && staticArgument(each) === name,
  )
  if (prop?.type !== DIRECTIVE) return prop && { ...locationOf(prop), text: prop.value?.content ?? '' }
  const parsed = parseExpression((prop.exp ?? prop.arg)!, 'expression', context)
  // An expression that cannot be parsed has been reported, and is read as an empty text.
  return {
    ...locationOf(prop),
    ...(parsed ? { value: parsed.node, offset: parsed.context.offset } : { text: '' }),
  }
}

export function directivesNamed({ props }: ElementNode, ...names: string[]): DirectiveNode[] {
  return props.filter((prop): prop is DirectiveNode => prop.type === DIRECTIVE && names.includes(prop.name))
}

/** The names of the slots that an element fills, or undefined if any is dynamic. */
export function slotsOf(node: ElementNode): string[] | undefined {
  const templates = node.children.filter(
    (child): child is ElementNode => child.type === ELEMENT && child.tag === 'template',
  )
  const slots = [node, ...templates].flatMap((each) => directivesNamed(each, 'slot'))
  const names = slots.map((slot) => (slot.arg ? staticArgument(slot) : 'default'))
  return names.every((name) => name !== undefined) ? names : undefined
}

export function attributeOf(node: ElementNode, name: string): string | undefined {
  const attribute = node.props.find((prop) => prop.type === ATTRIBUTE && prop.name === name)
  return attribute?.type === ATTRIBUTE ? (attribute.value?.content ?? '') : undefined
}

export function staticArgument({ arg }: DirectiveNode): string | undefined {
  return arg?.isStatic ? arg.content : undefined
}

export function locationOf({ loc }: Pick<TemplateExpression, 'loc'>): Range {
  return { start: loc.start.offset, end: loc.end.offset }
}
