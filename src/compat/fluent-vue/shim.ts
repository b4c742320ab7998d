// Replaces fluent-vue in an app. The exports that end in `Of` build the library's functions from a table of messages.

import { defineComponent, h } from 'vue'
import type { ComponentOptions, DirectiveBinding, ObjectDirective, VNode } from 'vue'
import { renderMarkup } from '../../browser/components/nodes.ts'
import type { Arguments } from '../../browser/runtime/arguments.ts'
import {
  entryOf,
  uncompiled,
  type CompiledEntryProps,
  type FormattedEntry,
  type EntryLookUp,
} from '../../browser/components/uncompiled.ts'

export { bundlesOf, uncompiledOf } from '../../browser/components/uncompiled.ts'

const context = {
  $t: uncompiled,
  $ta: uncompiled,
  format: uncompiled,
  formatAttrs: uncompiled,
  formatWithAttrs: uncompiled,
}

export function useFluent(): typeof context {
  return context
}

export function createFluentVue(): typeof context & { install(): void } {
  return { ...context, install() {} }
}

export function formatWithAttrsOf(table: EntryLookUp) {
  return (id: string, args?: Arguments): Required<Omit<FormattedEntry, 'text'>> & { hasValue: boolean } => {
    const { value, attributes = {} } = table(id, args)
    return { value: value ?? id, attributes, hasValue: value !== undefined }
  }
}

/**
 * Returns a function that replaces the `uncompiled` stubs on an object from `useFluent()`. Other objects are
 * returned unchanged.
 */
export function contextOf(table: EntryLookUp): (value?: Partial<typeof context>) => unknown {
  const formatWithAttrs = formatWithAttrsOf(table)
  const format = (id: string, args?: Arguments): string => formatWithAttrs(id, args).value
  const formatAttrs = (id: string, args?: Arguments): object => formatWithAttrs(id, args).attributes
  return (value) =>
    value?.format === uncompiled
      ? { ...value, $t: format, $ta: formatAttrs, format, formatAttrs, formatWithAttrs }
      : value
}

/** Delimits a slot's name in the formatted text, to mark where the slot goes. It is stripped from arguments. */
const SLOT = '\uFFFF'

interface I18nProps extends CompiledEntryProps {
  path: string
  tag: string | false
  args?: Arguments
  noTag: boolean
}

export const I18n = /* @__PURE__ */ defineComponent(
  (props: I18nProps, { slots }) =>
    () => {
      const args = Object.fromEntries([
        ...Object.entries(props.args ?? {}).map(([name, value]) => [
          name,
          typeof value === 'string' ? value.replaceAll(SLOT, '') : value,
        ]),
        ...Object.keys(slots).map((name) => [name, SLOT + name + SLOT]),
      ])
      const { value = props.path, attributes = {} } = entryOf(props, props.path, args)
      const withSlots = (nodes: (VNode | string)[]): (VNode | VNode[] | string | undefined)[] =>
        nodes.flatMap((node): ReturnType<typeof withSlots> =>
          typeof node === 'string'
            ? node.split(SLOT).map((piece, at) => (at % 2 ? slots[piece]?.(attributes) : piece))
            : [node],
        )
      const children = withSlots(
        renderMarkup<VNode>(value, ({ tag }, content) => (tag ? [h(tag, withSlots(content))] : content)),
      )
      return props.tag === false || props.noTag ? children : h(props.tag, children)
    },
  {
    name: 'i18n',
    props: {
      path: String,
      tag: { type: [String, Boolean], default: 'span' },
      args: Object,
      html: Boolean,
      noTag: Boolean,
      message: Function,
      table: Function,
    } as never,
  },
)

/** Matches "element attribute" for the attributes that `v-t` sets without a modifier. */
const LOCALIZABLE =
  /^(\S+ (title|aria-(label|valuetext|moz-hint))|(a|area) download|(area|img|input) alt|(input|textarea) placeholder|(menu|menuitem|optgroup|option|track) label|th abbr)$/

function isLocalizable(element: Element, name: string): boolean {
  const pair = `${element.localName} ${name.toLowerCase()}`
  return pair === 'input value'
    ? /^(submit|button|reset)$/.test((element as HTMLInputElement).type)
    : LOCALIZABLE.test(pair)
}

const translate = (element: Element, binding: DirectiveBinding<FormattedEntry>): void => {
  const { value, attributes = {} } = binding.value
  if (value !== undefined) element.textContent = value
  for (const [name, text] of Object.entries(attributes)) {
    if (binding.modifiers[name] === true || isLocalizable(element, name)) element.setAttribute(name, text)
    else console.warn(`fluent-inline: v-t sets "${name}" on <${element.localName}> only with .${name}`)
  }
}

/** The `v-t` directive. The build replaces its value with the formatted message. */
export const vT: ObjectDirective<Element, FormattedEntry> = {
  mounted: translate,
  updated: translate,
  getSSRProps: ({ value: { value, attributes } }) =>
    value === undefined ? attributes : { ...attributes, textContent: value },
}

/**
 * Registers components or directives on a component without `<script setup>`, whose template cannot see its
 * imports.
 */
export function register(
  kind: 'components' | 'directives',
  assets: object,
  component: ComponentOptions,
): ComponentOptions {
  return Object.assign(component, { [kind]: { ...assets, ...component[kind] } })
}
