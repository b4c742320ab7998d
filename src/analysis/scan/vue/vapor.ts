// What <Localized> needs in a component that is compiled in Vapor mode, which has no virtual nodes.

import type { SFCDescriptor } from '@vue/compiler-sfc'
import type { Range } from '../../../core/range.ts'
import { VOID_ELEMENTS } from '../../../messages/compiler/markup.ts'
import { addEdit, type ScanContext, type ScanOptions } from '../context.ts'
import type { Edit } from '../sites.ts'
import { vueCompilerOf } from './compiler.ts'
import { vueSyntax } from './syntax.ts'
import {
  COMMENT,
  directivesNamed,
  ELEMENT,
  isComponent,
  locationOf,
  TEXT,
  type ElementNode,
} from './template-nodes.ts'

/** A component asks for Vapor mode with an attribute, or the bundler's Vue plugin forces it on all that allow it. */
export function isVapor({ script, scriptSetup, template }: SFCDescriptor, isForced = false): boolean {
  const allowsIt = !script || scriptSetup !== null
  return (isForced && allowsIt) || [script, scriptSetup, template].some((block) => block?.attrs.vapor)
}

/** Where the Vue plugin does not tell whether it forces Vapor mode, any version of Vue that has the mode may. */
export function mayBeVapor(descriptor: SFCDescriptor, { forcesVapor, root }: ScanOptions): boolean {
  return isVapor(descriptor, forcesVapor ?? Number(vueCompilerOf(root).version.split('.')[1]) >= 6)
}

/** Rewrites a `<Localized>` so that it works with and without Vapor mode. */
export function adaptToVapor(node: ElementNode, context: ScanContext): void {
  importTag(node, 'pickLocalized', context)
  for (const child of node.children) if (child.type === ELEMENT) fillSlot(child, context)
}

/** Makes a tag a dynamic component, which needs no name in the script. */
export function importTag(node: ElementNode, imported: Edit['imported'], context: ScanContext): void {
  const nameAt = (start: number): Range => ({ start, end: start + node.tag.length })
  const reference = { imported, syntax: vueSyntax, after: imported === 'pickLocalized' ? '()"' : '"' }
  addEdit(nameAt(locationOf(node).start + '<'.length), 'component :is="', context, reference)
  if (!node.isSelfClosing) addEdit(nameAt(endTagOf(node, context) + '</'.length), 'component', context)
}

const CHILDREN = '__fluent_children'

/**
 * A slot with one empty element gets the content of the message's tag. Without virtual nodes that cannot be done at run
 * time, so the element is given the slot's `children` in the source.
 */
function fillSlot(template: ElementNode, context: ScanContext): void {
  const [slot] = directivesNamed(template, 'slot')
  const roots = template.children.filter(
    (child) => child.type !== COMMENT && (child.type !== TEXT || child.content.trim()),
  )
  // The branches of one `v-if` render a single element.
  const isSingle = roots.every(
    (root, at) => root.type === ELEMENT && (!at || directivesNamed(root, 'else-if', 'else').length),
  )
  if (!slot || !isSingle) return

  const { edits, source } = context.scan
  const insert = (at: number, text: string): void => void edits.push({ start: at, end: at, text })
  const parameter = slot.exp?.loc.source.trim() ?? ''
  const name = /^[\w$]+/.exec(parameter)?.[0]
  if (!slot.exp) insert(locationOf(slot).end, `="{children:${CHILDREN}}"`)
  else if (!name) insert(source.text.indexOf('{', locationOf(slot.exp).start) + 1, `children:${CHILDREN},`)
  const children = (attribute = ''): string =>
    `<component ${attribute}:is="${name ? `${name}.children` : CHILDREN}"/>`

  const fill = (element: ElementNode, content: string): void => {
    const { end } = locationOf(element)
    if (!element.isSelfClosing) insert(endTagOf(element, context), content)
    else edits.push({ start: end - '/>'.length, end, text: `>${content}</${element.tag}>` })
  }
  const elements = roots as ElementNode[]
  for (const element of elements) {
    if (element.children.length || /^(slot|template)$/.test(element.tag)) continue
    if (directivesNamed(element, 'for', 'html', 'text', 'slot').length) continue
    if (isComponent(element) || !VOID_ELEMENTS.has(element.tag)) fill(element, children())
  }
  // The content follows a void element, and stands alone where the slot renders nothing.
  const last = elements.at(-1)
  if (!last) fill(template, children())
  else if (elements.every((each) => !isComponent(each) && VOID_ELEMENTS.has(each.tag)))
    insert(locationOf(last).end, children())
  else if (directivesNamed(last, 'if', 'else-if').length) insert(locationOf(last).end, children('v-else '))
}

function endTagOf(node: ElementNode, { scan }: ScanContext): number {
  return scan.source.text.lastIndexOf('</', locationOf(node).end - 1)
}
