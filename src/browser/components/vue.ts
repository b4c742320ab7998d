// <Localized> for Vue.

import {
  Comment,
  defineComponent,
  getCurrentInstance,
  h,
  type DefineSetupFnComponent,
  type PublicProps,
  type Slot,
  type VNode,
} from 'vue'
import type { ArgumentsProp, MessageId, TextId } from '../call-types.ts'
import { markupOf, renderMarkup, suppliedFor, textOf, VOID_TAGS, type CompiledProps } from './nodes.ts'

export type LocalizedProps<Id extends string = MessageId> = { id: TextId<Id> } & ArgumentsProp<Id>

/** The props of a slot: the content between its tags in the message. */
export interface LocalizedSlotProps {
  text: string
  /** The content with its nested markup, for `<component :is="children" />`. */
  children: () => (VNode | string)[]
}

/** vue-tsc reads the slots of a generic component from this type, through `__ctx`. */
interface Context {
  slots: Record<string, ((props: LocalizedSlotProps) => unknown) | undefined>
}

/**
 * A message with markup. A slot supplies the element for the tag of its name; an empty one gets the tag's content.
 *
 * @example <Localized id="terms"><template #link><a href="/terms" /></template></Localized>
 */
export const Localized = /* @__PURE__ */ defineComponent(
  (props: CompiledProps, { slots }) => {
    // A message's own elements belong to the template that shows it, and get its scoped styles.
    const { scopeId } = getCurrentInstance()!.vnode
    return () =>
      renderMarkup<VNode>(markupOf(props), ({ name, tag, children: content }, children) => {
        const slot = suppliedFor(slots as Record<string, Slot | undefined>, name)
        if (typeof slot !== 'function')
          return tag ? [Object.assign(h(tag, children.length ? children : undefined), { scopeId })] : children
        const nodes = slot({ text: textOf(content), children: () => children })
        return children.length ? fill(nodes, children) : nodes
      })
  },
  { name: 'Localized', props: ['id', 'args', 'message', 'table'], inheritAttrs: false },
) as unknown as <Id extends string>(
  props: LocalizedProps<Id> & PublicProps,
  context?: Context,
) => VNode & { __ctx?: Context & { props: LocalizedProps<Id> & PublicProps } }

/**
 * If a slot renders a single empty element, copies it with these children. The copy has no patch flags, which would
 * make Vue skip the children on update.
 */
function fill(nodes: VNode[], children: (VNode | string)[]): (VNode | string)[] {
  const [node, another] = nodes.filter(({ type }) => type !== Comment)
  if (!node) return children
  if (another || node.children || typeof node.type === 'symbol') return nodes
  if (typeof node.type === 'string' && VOID_TAGS.test(node.type)) return [node, ...children]
  const filled =
    typeof node.type === 'string'
      ? h(node.type, node.props, children)
      : h(node.type as DefineSetupFnComponent<object>, node.props, () => children)
  const { ref, dirs, scopeId } = node
  return [Object.assign(filled, { ref, dirs, scopeId })]
}
