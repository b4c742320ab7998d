// Types and stubs shared by the shims for fluent-vue and @fluent/react.

import type { Markup } from '../components/nodes.ts'
import type { Arguments } from '../runtime/arguments.ts'

/** A formatted message, as generated code returns it. An unknown id has neither a value nor attributes. */
export interface FormattedEntry<Value = string> {
  value?: Value
  /** For a value with markup, the same message with its tags left as text. */
  text?: string
  attributes?: Record<string, string>
}

export type Table<Value = string> = (id: string, args?: Arguments) => FormattedEntry<Value>

/** The props that the build adds to a library's component. */
export interface CompiledEntryProps {
  message?: (args: Arguments) => FormattedEntry<Markup>
  table?: Table<Markup>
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

export function entryOf(
  { message, table }: CompiledEntryProps,
  id: string,
  args: Arguments,
): FormattedEntry<Markup> {
  return message ? message(args) : table ? table(id, args) : (uncompiled(id), {})
}
