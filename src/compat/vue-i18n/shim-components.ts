// The library's components, and `v-t`.

import {
  defineComponent,
  Fragment,
  h,
  type Component,
  type ObjectDirective,
  type Slots,
  type VNode,
  type VNodeArrayChildren,
} from 'vue'
import type { EntryLookUp } from '../../browser/components/uncompiled.ts'
import type { Arguments } from '../../browser/runtime/arguments.ts'
import { d, n, type Formatter } from './shim-formats.ts'
import { t, translateOf } from './shim-translate.ts'

interface Props {
  tag?: string | Component
  locale?: string
  keypath: string
  plural?: number | string
  value: unknown
  format?: string | object
  /** The build adds one of these. */
  message?: (args: Arguments) => string
  table?: (id: string, args: Arguments) => string
}

/** A component that puts its content and its attributes on `tag`. Without one, the attributes are dropped with no warning. */
function component(own: string[], content: (props: Props, slots: Slots) => VNodeArrayChildren): Component {
  return defineComponent(
    (props: Props, { attrs, slots }) =>
      () => {
        const children = (): VNodeArrayChildren => content(props, slots)
        return typeof props.tag == 'object'
          ? h(props.tag, { ...attrs }, children)
          : h((props.tag ?? Fragment) as string, { ...attrs }, children())
      },
    { props: ['tag', 'locale', 'scope', 'i18n', ...own] as never, inheritAttrs: false },
  )
}

/** Delimits a child's number in the formatted text, to mark where that child goes. */
const CHILD = '\uFFFF'

export function translationOf(lookUp: NonNullable<Props['table']>): Component {
  return component(
    ['keypath', 'plural', 'message', 'table'],
    ({ keypath, plural, message, table }, slots) => {
      const names = Object.keys(slots).filter((name) => name[0] != '_')
      const isList = `${names}` == 'default'
      const children = isList
        ? slots.default!().flatMap((child) => (child.type == Fragment ? (child.children as VNode[]) : child))
        : names.map((name) => slots[name]?.())
      const marks = children.map((_, at) => [isList ? at : names[at], CHILD + at + CHILD])
      const args = { ...Object.fromEntries(marks), '#': plural === undefined ? plural : +plural }
      const text = message ? message(args) : (table ?? lookUp)(keypath, args)
      return `${text}`.split(CHILD).flatMap((piece, at) => (at % 2 ? children[+piece] : piece || []))
    },
  )
}

/** Each part of the formatted value may have a slot, which is named after its type. */
function formatComponent(format: Formatter): Component {
  return component(['value', 'format'], (props, slots) => {
    const parts = format(props.value, props.format, props.locale, { part: true })
    if (typeof parts == 'string') return [parts]
    return parts.map(({ type, value }, index) => slots[type]?.({ [type]: value, index, parts }) ?? value)
  })
}

export const I18nT = /* @__PURE__ */ translationOf((id, args) => t(id, args, args!['#']))
export const I18nN = /* @__PURE__ */ formatComponent(n)
export const I18nD = /* @__PURE__ */ formatComponent(d)
export { I18nT as Translation, I18nN as NumberFormat, I18nD as DatetimeFormat }

/** The value of `v-t`. The build replaces it with the `text`. */
type Binding = string | { path?: string; args?: object; choice?: number; plural?: number; text?: string }

function textOf(value: Binding, translate = t): string {
  if (typeof value == 'string') return translate(value)
  return value.text ?? translate(value.path!, value.args, value.plural ?? value.choice)
}

export function directiveOf(table: EntryLookUp): (value: Binding) => Binding {
  return (value) => ({ text: textOf(value, translateOf(table)) })
}

export function vTDirective(): ObjectDirective<Element, Binding> {
  const show = (element: Element, { value }: { value: Binding }): void =>
    void (element.textContent = textOf(value))
  return { created: show, beforeUpdate: show, getSSRProps: ({ value }) => ({ textContent: textOf(value) }) }
}
