// What both shims share.

import type { Markup } from '../components/nodes.ts'
import type { Arguments } from '../runtime/arguments.ts'

/** A message as the build hands it over. An unknown id has neither a value nor attributes. */
export interface Entry<Value = string> {
  value?: Value
  /** Beside a value with markup: the same with its tags left as text. */
  text?: string
  attributes?: Record<string, string>
}

export type Table<Value = string> = (id: string, args?: Arguments) => Entry<Value>

/** The props that the build adds to a library's component. */
export interface Compiled {
  message?: (args: Arguments) => Entry<Markup>
  table?: Table<Markup>
}

/** Stands for a function whose calls are all compiled away. It only runs if one was out of the build's sight. */
export function uncompiled(id: string): string {
  console.error(
    `fluent-inline: a call for "${id}" was not compiled. See "Passing functions around" in docs/migrating.md.`,
  )
  return id
}

export function uncompiledOf(): typeof uncompiled {
  return uncompiled
}

export function entryOf({ message, table }: Compiled, id: string, args: Arguments): Entry<Markup> {
  return message ? message(args) : table ? table(id, args) : (uncompiled(id), {})
}
