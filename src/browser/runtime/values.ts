// Tells the kinds of argument apart. @fluent/bundle's value types are known by their shape, so that an app can
// pass them without this code importing that library.

import type { IntlKind, Options } from './intl.ts'

/** The part of @fluent/bundle's scope that a value needs to format itself. */
export interface Scope {
  memoizeIntlObject<T>(Kind: IntlKind<T>, options?: Options): T
  reportError(error: unknown): void
}

/** A `FluentType`, or the result of `number()` or `datetime()`. */
export interface Wrapped {
  value: unknown
  /** Numbers and dates have these. */
  opts?: Options
  /** Only dates have this. */
  toNumber?(): number
  valueOf(): unknown
  toString(scope: Scope): string
}

/** A `Date`, or a Temporal instant or plain value. */
export interface Moment {
  calendarId?: string
  epochMilliseconds?: number
  toZonedDateTime?(timeZone: string): { epochMilliseconds: number }
  toJSON(): string | null
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value == 'number' || typeof value == 'bigint'
}

export function isMoment(value: unknown): value is Moment {
  return / Date]|Temporal.[IP]/.test({}.toString.call(value))
}

/** Throws for null and for what has no `valueOf` that works. */
export function isWrapped(value: unknown): value is Wrapped {
  return Object.is((value as Wrapped).valueOf(), (value as Wrapped).value)
}
