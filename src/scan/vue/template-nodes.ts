// Helpers for reading the nodes of a Vue template.

import type { SFCTemplateBlock } from '@vue/compiler-sfc'
import type { Node } from 'oxc-parser'
import type { ScanContext } from '../context.ts'
import type { Range } from '../sites.ts'
import { parseExpression, type TemplateExpression } from './template-expression.ts'

export type TemplateChildNode = NonNullable<SFCTemplateBlock['ast']>['children'][number]
export type ElementNode = Extract<TemplateChildNode, { tag: string; props: unknown }>
export type DirectiveNode = Extract<ElementNode['props'][number], { modifiers: unknown }>

/** Vue's `NodeTypes`, which @vue/compiler-sfc does not export. */
export const [ELEMENT, TEXT, COMMENT, INTERPOLATION, ATTRIBUTE, DIRECTIVE] = [1, 2, 3, 5, 6, 7] as const

/** Whether a tag is a component or a slot outlet, whose attributes are props. `tagType` is Vue's `ElementTypes`. */
export function isComponent({ tagType }: ElementNode): boolean {
  return tagType === 1 || tagType === 2
}

/** The range of an element's prop. `value` is its expression, if the prop is bound. */
export function propOf(
  node: ElementNode,
  name: string,
  context: ScanContext,
): (Range & { value?: Node }) | undefined {
  const prop = node.props.find((each) =>
    each.type === ATTRIBUTE ? each.name === name : each.name === 'bind' && staticArgument(each) === name,
  )
  if (prop?.type !== DIRECTIVE) return prop && locationOf(prop)
  const parsed = parseExpression((prop.exp ?? prop.arg) as TemplateExpression, 'expression', context)
  return { ...locationOf(prop), value: parsed?.node }
}

/** Whether an object is bound to the element, so that it might have any prop. */
export function hasSpread(node: ElementNode): boolean {
  return node.props.some((prop) => prop.type === DIRECTIVE && prop.name === 'bind' && !prop.arg)
}

/** The names of the slots that an element fills, or undefined if any is dynamic. */
export function slotsOf(node: ElementNode): string[] | undefined {
  const templates = node.children.filter(
    (child): child is ElementNode => child.type === ELEMENT && child.tag === 'template',
  )
  const slots = [node, ...templates].flatMap(({ props }) =>
    props.filter((prop): prop is DirectiveNode => prop.type === DIRECTIVE && prop.name === 'slot'),
  )
  const names = slots.map((slot) => (slot.arg ? staticArgument(slot) : 'default'))
  return names.every((name) => name !== undefined) ? names : undefined
}

export function attributeOf(node: ElementNode, name: string): string | undefined {
  const attribute = node.props.find((prop) => prop.type === ATTRIBUTE && prop.name === name)
  return attribute?.type === ATTRIBUTE ? (attribute.value?.content ?? '') : undefined
}

export function staticArgument({ arg }: DirectiveNode): string | undefined {
  return arg && 'isStatic' in arg && arg.isStatic ? arg.content : undefined
}

export function locationOf({ loc }: Pick<TemplateExpression, 'loc'>): Range {
  return { start: loc.start.offset, end: loc.end.offset }
}

/** The static URLs that Vue turns into imports. */
export function assetUrlsOf(children: TemplateChildNode[]): (Range & { url: string })[] {
  return children.flatMap((child) => {
    if (child.type !== ELEMENT) return []
    const own = child.props.flatMap((prop) => {
      const isAsset =
        prop.type === ATTRIBUTE &&
        /^(img|video|source|image|use)$/.test(child.tag) &&
        /^(src|srcset|poster|href|xlink:href)$/.test(prop.name)
      return isAsset && prop.value ? [{ ...locationOf(prop.value), url: prop.value.content }] : []
    })
    return [...own, ...assetUrlsOf(child.children)]
  })
}
