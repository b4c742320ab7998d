// The compiled form of a message with markup, and the rendering shared by every <Localized> component.

import type { Arguments } from '../runtime/arguments.ts'

export interface MarkupElement {
  /** In lower case. In a table, a tag's `data-l10n-name` and its own name are both here, with a space between. */
  name: string
  /** The text-level element to render where the app supplies none. */
  tag?: string
  children?: Markup
  /** In a table, the tags as written, unless they are `<name>` and `</name>`. With no name, `open` is an entity. */
  open?: string
  close?: string
}

export type Markup = string | MarkupElement | Markup[]

/**
 * The props of <Localized> after compilation: the build adds `message` for a static id, or `table` for a dynamic
 * one.
 */
export interface CompiledProps {
  id?: string
  args?: Arguments
  message?: (args: Arguments) => Markup
  table?: (id: string, args: Arguments) => Markup
}

export function markupOf({ id, args, message, table }: CompiledProps): Markup {
  if (message) return message(args)
  if (table) return table(id!, args)
  throw new Error(
    `fluent-inline: <Localized id="${id}"> was not compiled. Add the plugin to your bundler, as in plugins: [fluent()].`,
  )
}

/**
 * Renders markup to framework nodes. Adjacent strings are joined and empty ones dropped, so that hydration matches
 * server-rendered HTML.
 */
export function renderMarkup<Node>(
  markup: Markup | undefined,
  element: (node: MarkupElement, children: (Node | string)[]) => (Node | string)[],
): (Node | string)[] {
  const nodes: (Node | string)[] = []
  const add = (node: Node | string): void => {
    if (typeof node === 'string' && typeof nodes[nodes.length - 1] === 'string')
      nodes.push((nodes.pop() as string) + node)
    else if (node !== '') nodes.push(node)
  }
  const visit = (node: Markup): void => {
    if (Array.isArray(node)) node.forEach(visit)
    else if (typeof node === 'object' && node)
      element(node, renderMarkup(node.children, element)).forEach(add)
    else add(`${node}`)
  }
  visit(markup ?? '')
  return nodes
}

export function textOf(markup: Markup | undefined): string {
  return renderMarkup<string>(markup, (_, children) => children).join('')
}

/** Finds the slot or element that the app supplies for a tag. Names are case-insensitive, as in HTML. */
export function suppliedFor<T>(supplied: Record<string, T> | undefined, name: string): T | undefined {
  for (const each of name.split(' '))
    for (const key in supplied) if (key.toLowerCase() === each) return supplied[key]
}

export const VOID_TAGS = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/
