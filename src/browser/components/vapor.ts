// <Localized> for a Vue component that may be compiled in Vapor mode. The build puts it in place of the usual one.

// Vue's build for Node has no Vapor exports, so named imports would fail on a server, where they are not used.
import * as Vue from 'vue'
import {
  markupOf,
  renderMarkup,
  suppliedFor,
  textOf,
  type CompiledProps,
  type MarkupElement,
} from './nodes.ts'
import { Localized } from './vue.ts'

/** Vapor's term for what a component or a slot renders: DOM nodes, and fragments of them. */
type Block = object

/** The functions that Vapor's compiled templates call. The types of Vue before 3.6 lack them. */
interface VaporRuntime {
  template(html: string): () => Text
  setText(node: Text, text: string): void
  renderEffect(effect: () => void): void
  createIf(condition: () => boolean, render: () => Block): Block
  createKeyedFragment(key: () => string, render: () => Block): Block
  createPlainElement(tag: string, props: null, slots?: { default(): Block }): Element
}

interface VaporInstance {
  slots: Record<string, ((props: object) => Block) | undefined>
  /** The scope id of the component whose template has this one. */
  scopeId?: string
}

/** A message with its adjacent texts joined, and without the tags that render as their content. */
type Tree = (string | { element: MarkupElement; children: Tree })[]

const VaporLocalized = {
  name: 'Localized',
  props: ['id', 'args', 'message', 'table'],
  inheritAttrs: false,
  __vapor: true,
  // A server renders the usual component, as a fragment whose markers hydration has to expect.
  __multiRoot: true,
  setup: renderBlock,
}

/** Returns the component for the template that calls this. Only one that renders virtual nodes has a current instance. */
export function pickLocalized(): unknown {
  const instance = Vue.getCurrentInstance()
  return instance && !('vapor' in instance && instance.vapor) ? Localized : VaporLocalized
}

function renderBlock(props: CompiledProps, { slots, scopeId }: VaporInstance): Block {
  // Each is read by name, because a namespace that is used as a whole keeps all of Vue in the bundle.
  const template = (Vue as unknown as VaporRuntime).template
  const setText = (Vue as unknown as VaporRuntime).setText
  const renderEffect = (Vue as unknown as VaporRuntime).renderEffect
  const createIf = (Vue as unknown as VaporRuntime).createIf
  const createKeyedFragment = (Vue as unknown as VaporRuntime).createKeyedFragment
  const createPlainElement = (Vue as unknown as VaporRuntime).createPlainElement
  const tree = Vue.computed(() =>
    renderMarkup<Tree[number]>(markupOf(props), (element, children) =>
      element.tag || suppliedFor(slots, element.name) ? [{ element, children }] : children,
    ),
  )

  const render = (nodes: () => Tree): Block => {
    // Hydration needs a node to find its place by, which an empty branch has and an empty list has not.
    if (!nodes().length)
      return createIf(
        () => false,
        () => [],
      )
    return nodes().map((node, at) => {
      if (typeof node === 'string') {
        const text = template(' ')()
        renderEffect(() => setText(text, nodes()[at] as string))
        return text
      }
      const current = (): typeof node => nodes()[at] as typeof node
      const children = (): Block => render(() => current().children)
      const slot = suppliedFor(slots, node.element.name)
      if (slot)
        return slot({
          get text() {
            return textOf(current().element.children)
          },
          children: { __vapor: true, __multiRoot: true, setup: children },
        })
      const element = createPlainElement(
        node.element.tag!,
        null,
        node.children.length ? { default: children } : undefined,
      )
      // A message's own elements belong to the template that shows it, and get its scoped styles.
      if (scopeId) element.setAttribute(scopeId, '')
      return element
    })
  }

  // While the tags stay the same only the texts are updated, so an element in a slot keeps its state and its focus.
  return createKeyedFragment(
    () => shapeOf(tree.value),
    () => {
      const shape = shapeOf(tree.value)
      let nodes = tree.value
      // An effect may run once more before its nodes are replaced, and must then still see the tags that it knows.
      return render(() => (shapeOf(tree.value) === shape ? (nodes = tree.value) : nodes))
    },
  )
}

function shapeOf(tree: Tree): string {
  return tree
    .map((node) =>
      typeof node === 'string'
        ? '.'
        : `<${node.element.name} ${node.element.tag}>${shapeOf(node.children)}</>`,
    )
    .join('')
}
