// Type guards for arguments. @fluent/bundle's value types are detected by their shape, so that an app can pass them
// without this code importing that library.

import type { IntlConstructor, FormatOptions } from './intl.ts'

/** The part of @fluent/bundle's scope that a value needs to format itself. */
export interface FormatScope {
  memoizeIntlObject<T>(Constructor: IntlConstructor<T>, options?: FormatOptions): T
  reportError(error: unknown): void
}

/** A `FluentType`, or the result of `number()` or `datetime()`. */
export interface WrappedValue {
  value: unknown
  /** Numbers and dates have these. */
  opts?: FormatOptions
  /** Only dates have this. */
  toNumber?(): number
  valueOf(): unknown
  toString(scope: FormatScope): string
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

/** Throws for null, undefined and objects without a working `valueOf`. */
export function isWrapped(value: unknown): value is WrappedValue {
  return Object.is((value as WrappedValue).valueOf(), (value as WrappedValue).value)
}
