// Replaces @fluent/react in an app. The exports that end in `Of` build the library's functions from a table of
// messages.

import { cloneElement, createElement, Fragment, isValidElement } from 'react'
import type { ComponentType, ReactElement, ReactNode } from 'react'
import { renderMarkup, suppliedFor, textOf, VOID_TAGS, type Markup } from '../../browser/components/nodes.ts'
import type { Arguments } from '../../browser/runtime/arguments.ts'
import {
  entryOf,
  uncompiled,
  type CompiledEntryProps,
  type FormattedEntry,
  type EntryLookUp,
} from '../../browser/components/uncompiled.ts'

export { bundlesOf, uncompiledOf } from '../../browser/components/uncompiled.ts'

export class ReactLocalization {
  getString = uncompiled

  getElement(source: ReactElement, id: string): ReactElement {
    uncompiled(id)
    return source
  }

  areBundlesEmpty(): boolean {
    return false
  }

  parseMarkup(html: string): Node[] {
    const template = document.createElement('template')
    template.innerHTML = html
    return [...template.content.childNodes]
  }

  reportError(error: Error): void {
    console.warn(error)
  }
}

const l10n = /* @__PURE__ */ new ReactLocalization()

export function useLocalization(): { l10n: ReactLocalization } {
  return { l10n }
}

export function LocalizationProvider({ children }: { children?: ReactNode }): ReactNode {
  return children
}

export function withLocalization(Inner: ComponentType<object>): ComponentType<object> {
  const WithLocalization = (props: object): ReactElement =>
    createElement(Inner, { getString: uncompiled, ...props } as object)
  WithLocalization.displayName = `WithLocalization(${Inner.displayName || Inner.name || 'Component'})`
  return WithLocalization
}

interface Overlay {
  vars?: Arguments
  attrs?: Record<string, boolean>
  elems?: Record<string, ReactElement>
}

interface FluentReactProps extends CompiledEntryProps, Overlay {
  id: string
  children?: ReactNode
}

export function Localized(props: FluentReactProps): ReactElement {
  const { id, children } = props
  if (Array.isArray(children) && children.length > 1)
    throw new Error('Expected to receive a single React element to localize.')
  const source: unknown = Array.isArray(children) ? children[0] : children
  const entry = entryOf(props, id, props.vars)
  if (isValidElement(source)) return overlay(source, entry, props)
  const fallback = (typeof source === 'string' && source) || id
  return createElement(Fragment, null, entry.text ?? textOf(entry.value ?? fallback))
}

function isVoid({ type }: ReactElement): boolean {
  return typeof type === 'string' && VOID_TAGS.test(type)
}

/** As in @fluent/react, a tag is an element only if `elems` has it, and holds only text. */
function overlay(
  source: ReactElement,
  entry: FormattedEntry<Markup>,
  { attrs, elems }: Overlay,
): ReactElement {
  const props = Object.fromEntries(Object.entries(entry.attributes ?? {}).filter(([name]) => attrs?.[name]))
  if (entry.value === undefined || isVoid(source)) return cloneElement(source, props)
  const nodes = renderMarkup<ReactElement>(entry.value, ({ name, children }) => {
    const supplied = suppliedFor(elems, name)
    if (!isValidElement(supplied)) return [textOf(children)]
    if (!isVoid(supplied)) return [cloneElement(supplied, undefined, textOf(children))]
    // HTML closes a tag such as <input> at once, so the text in it follows the element.
    return VOID_TAGS.test(name) ? [supplied, textOf(children)] : [supplied]
  })
  return cloneElement(source, props, ...(nodes.length ? nodes : ['']))
}

export function localizedOf(table: EntryLookUp<Markup>): ComponentType<FluentReactProps> {
  return (props) => Localized({ ...props, table })
}

export function getStringOf(table: EntryLookUp<Markup>) {
  return (id: string, vars?: Arguments, fallback?: string): string => table(id, vars).text ?? (fallback || id)
}

export function getElementOf(table: EntryLookUp<Markup>) {
  return (source: ReactElement, id: string, settings: Overlay = {}): ReactElement =>
    overlay(source, table(id, settings.vars), settings)
}

/**
 * Returns a function that replaces the `uncompiled` stub of `getString` on an object. Other objects are returned
 * unchanged.
 */
export function contextOf(table: EntryLookUp<Markup>): (value?: { getString?: unknown }) => unknown {
  const getString = getStringOf(table)
  // Reuse one object, since it may be in a hook's dependency list.
  const working = Object.assign(new ReactLocalization(), { getString, getElement: getElementOf(table) })
  return (value) => {
    if (value?.getString !== uncompiled) return value
    return value instanceof ReactLocalization ? working : { ...value, getString }
  }
}
