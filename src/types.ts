// The types of calls. Until a declaration file fills in `Messages`, any id and any arguments pass.

import type { Moment } from './runtime/values.ts'

/** The result of `number()` or `datetime()`, or one of @fluent/bundle's value types. */
export interface Formatted {
  readonly value: unknown
  valueOf(): unknown
}

export type Argument = string | number | bigint | Date | Moment | Formatted

export interface CallOptions {
  /** Takes the message from this locale, whichever is being built. */
  locale?: string
  /** Overrides `useIsolating`. */
  isolate?: boolean
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Messages {}

export type MessageId = string
export type TextId = string
export type AttributesId = string
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type AttributesOf<Id> = Record<string, string>
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type CallArguments<Id, Of = 'text'> = [args?: Record<string, Argument> | null, options?: CallOptions]
