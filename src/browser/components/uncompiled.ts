// Types and stubs shared by the shims of the compat libraries.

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

/** What a shim that changes the language itself is told of the app. */
export interface CompatSite {
  locales: string[]
  defaultLocale: string
  /** Whether each locale has pages of its own. */
  isSite: boolean
  switchesInPlace: boolean
  /** Gives the site's name of a locale in any spelling. */
  named(spelling: string): string
  currentLocale(): string
  /** Returns a promise if a switch to the locale must wait for its pack. */
  loadLocale(locale: string): Promise<void> | undefined
  switchLocale(locale: string, options: { remember: boolean }): Promise<void>
  onLocaleChange(listener: (locale: string) => void): void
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
