// Values with Intl options, from the app (`number`, `datetime`) or from a message (`NUMBER`, `DATETIME`).
// Like @fluent/bundle's value types, they format themselves, so an app that uses none does not bundle this code.

import { text } from './format.ts'
import type { FormatOptions } from './intl.ts'
import { isMoment, isNumeric, isWrapped, type Moment, type WrappedValue } from './values.ts'

export function number(value: number | bigint, opts: FormatOptions = {}): WrappedValue {
  return {
    value,
    opts,
    valueOf: () => value,
    toString(scope) {
      try {
        return scope.memoizeIntlObject(Intl.NumberFormat, opts).format(value)
      } catch {
        return `${value}`
      }
    },
  }
}

export function datetime(value: Moment | number, opts: FormatOptions = {}): WrappedValue {
  const moment: Moment = typeof value == 'number' ? new Date(value) : value
  return {
    value,
    opts,
    valueOf: () => value,
    toNumber: () => moment.epochMilliseconds ?? moment.toZonedDateTime?.('UTC').epochMilliseconds ?? +moment,
    toString(scope) {
      for (const calendar of [undefined, moment.calendarId]) {
        try {
          return scope.memoizeIntlObject(Intl.DateTimeFormat, { calendar, ...opts }).format(moment as Date)
        } catch {
          // As in `text`, the value's calendar is for where Intl refuses the locale's.
        }
      }
      return moment.toJSON() ?? '{???}'
    },
  }
}

/** Wraps an argument as a number or a date with options. Throws if it is neither. */
function wrap(value: unknown): WrappedValue {
  if (isNumeric(value)) return number(value)
  if (isMoment(value)) return datetime(value)
  if (isWrapped(value) && value.opts) return value
  throw value
}

/**
 * Returns what Fluent shows for a failed call: `{NUMBER($count)}` for a missing value, `{NUMBER()}` for an invalid
 * one.
 */
export function errorValue(callee: string, argument: unknown, name: string): WrappedValue {
  const missing = typeof argument != 'string' && /^{(.*)}$/.exec(text(argument, name, 'en'))
  const value = `${callee}(${missing ? missing[1] : ''})`
  return { value, valueOf: () => value, toString: () => `{${value}}` }
}

/** `options` override the value's own options, which in turn override `defaults`, such as a currency. */
export function NUMBER(
  argument: unknown,
  name: string,
  options?: FormatOptions,
  defaults?: FormatOptions,
): WrappedValue {
  try {
    const given = wrap(argument)
    return given.toNumber
      ? number(given.toNumber(), { ...defaults, ...options })
      : number(given.value as number, { ...defaults, ...given.opts, ...options })
  } catch {
    return errorValue('NUMBER', argument, name)
  }
}

export function DATETIME(
  argument: unknown,
  name: string,
  options?: FormatOptions,
  defaults?: FormatOptions,
): WrappedValue {
  try {
    const given = wrap(argument)
    return given.toNumber
      ? datetime(given.value as Moment, { ...defaults, ...given.opts, ...options })
      : datetime(Number(given.value), { ...defaults, ...options })
  } catch {
    return errorValue('DATETIME', argument, name)
  }
}
