// Values with Intl options, from the app (`number`, `datetime`) or from a message (`NUMBER`, `DATETIME`).
// They follow @fluent/bundle's protocol for value types, so they cost nothing in an app that has none.

import { text } from './format.ts'
import type { Options } from './intl.ts'
import { isMoment, isNumeric, isWrapped, type Moment, type Wrapped } from './values.ts'

export function number(value: number | bigint, opts: Options = {}): Wrapped {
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

export function datetime(value: Moment | number, opts: Options = {}): Wrapped {
  const moment: Moment = typeof value == 'number' ? new Date(value) : value
  return {
    value,
    opts,
    valueOf: () => value,
    toNumber: () => moment.epochMilliseconds ?? moment.toZonedDateTime?.('UTC').epochMilliseconds ?? +moment,
    toString(scope) {
      try {
        const options = { calendar: moment.calendarId, ...opts }
        return scope.memoizeIntlObject(Intl.DateTimeFormat, options).format(moment as Date)
      } catch {
        return moment.toJSON() ?? '{???}'
      }
    },
  }
}

/** The argument as a number or date with options. Throws where it is neither. */
function wrap(value: unknown): Wrapped {
  if (isNumeric(value)) return number(value)
  if (isMoment(value)) return datetime(value)
  if (isWrapped(value) && value.opts) return value
  throw value
}

/** Fluent's stand-in for a call that failed: `{NUMBER($count)}` for a missing value, `{NUMBER()}` for a wrong one. */
function standIn(callee: string, argument: unknown, name: string): Wrapped {
  const missing = typeof argument != 'string' && /^{(.*)}$/.exec(text(argument, name, 'en'))
  const value = `${callee}(${missing ? missing[1] : ''})`
  return { value, valueOf: () => value, toString: () => `{${value}}` }
}

/** `options` override those that the value brings; `defaults`, such as a currency, give way to them. */
export function NUMBER(argument: unknown, name: string, options?: Options, defaults?: Options): Wrapped {
  try {
    const given = wrap(argument)
    return given.toNumber
      ? number(given.toNumber(), { ...defaults, ...options })
      : number(given.value as number, { ...defaults, ...given.opts, ...options })
  } catch {
    return standIn('NUMBER', argument, name)
  }
}

export function DATETIME(argument: unknown, name: string, options?: Options, defaults?: Options): Wrapped {
  try {
    const given = wrap(argument)
    return given.toNumber
      ? datetime(given.value as Moment, { ...defaults, ...given.opts, ...options })
      : datetime(Number(given.value), { ...defaults, ...options })
  } catch {
    return standIn('DATETIME', argument, name)
  }
}
