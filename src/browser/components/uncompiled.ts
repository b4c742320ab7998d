// Types and stubs shared by the shims for fluent-vue and @fluent/react.

import type { Markup } from './nodes.ts'
import type { Arguments } from '../runtime/arguments.ts'

/** A formatted message, as generated code returns it. An unknown id has neither a value nor attributes. */
export interface FormattedEntry<Value = string> {
  value?: Value
  /** The value with its tags left as text. A table always gives it, and a single message only if it differs. */
  text?: string
  attributes?: Record<string, string>
}

export type EntryLookUp<Value = string> = (id: string, args?: Arguments) => FormattedEntry<Value>

/** The props that the build adds to a library's component. */
export interface CompiledEntryProps {
  message?: (args: Arguments) => FormattedEntry<Markup>
  table?: EntryLookUp<Markup>
}

/**
 * A stub for a library function whose calls the build replaces. It only runs for a call that the build could not
 * find.
 */
export function uncompiled(id: string): string {
  console.error(
    `fluent-inline: a call for "${id}" was not compiled. See "Passing functions around" in docs/migrating.md.`,
  )
  return id
}

export function uncompiledOf(): typeof uncompiled {
  return uncompiled
}

/**
 * Returns a function that gives the library's object its `bundles`. There is one, which tells the locale and its
 * fallbacks. fluent-vue's `useFluent()` has the list in a ref.
 */
export function bundlesOf(locales: () => string[]): <T>(object: T) => T {
  const get = (): object => {
    const bundles = [{ locales: locales() }]
    return Object.assign(bundles, { value: bundles })
  }
  // A value that only goes by the library's name may be anything.
  return (object) =>
    Object.isExtensible(object) && !('bundles' in (object as object))
      ? Object.defineProperty(object, 'bundles', { get })
      : object
}

export function entryOf(
  { message, table }: CompiledEntryProps,
  id: string,
  args: Arguments,
): FormattedEntry<Markup> {
  return message ? message(args) : table ? table(id, args) : (uncompiled(id), {})
}
