// Formats a value as a string, for the app and for LIST() and RELATIVETIME(). `locales` is the fallback chain for Intl. Nothing here throws.

import { datetime, errorValue, number } from './builtins.ts'
import { text } from './format.ts'
import { intl, type FormatOptions } from './intl.ts'
import { isNumeric, type Moment, type WrappedValue } from './values.ts'

export function formatNumber(locales: string, value: number | bigint, options?: FormatOptions): string {
  return text(number(value, options), 'number', locales)
}

export function formatDate(locales: string, value: Moment | number, options?: FormatOptions): string {
  return text(datetime(value, options), 'date', locales)
}

/** An item is anything that an argument can be. */
export function formatList(locales: string, items: Iterable<unknown>, options?: FormatOptions): string {
  let texts = ['{$list}']
  try {
    texts = Array.from(items, (item) => text(item, 'item', locales))
    return intl(Intl.ListFormat, locales, options).format(texts)
  } catch {
    return texts.join(', ')
  }
}

export function formatRelativeTime(
  locales: string,
  value: number | bigint,
  unit: Intl.RelativeTimeFormatUnit,
  options?: FormatOptions,
): string {
  try {
    return intl(Intl.RelativeTimeFormat, locales, options).format(Number(value), unit)
  } catch {
    return '{???}'
  }
}

export function LIST(items: unknown, name: string, locales: string, options?: FormatOptions): string {
  return Array.isArray(items) ? formatList(locales, items, options) : `${errorValue('LIST', items, name)}`
}

export function RELATIVETIME(
  argument: unknown,
  name: string,
  locales: string,
  options: FormatOptions,
  unit = options.unit,
): string {
  const value = (argument as WrappedValue | undefined)?.value ?? argument
  const shown = isNumeric(value) && formatRelativeTime(locales, value, unit as 'day', options)
  return shown && shown != '{???}' ? shown : `${errorValue('RELATIVETIME', argument, name)}`
}

/** Lets the result of `number()` or `datetime()` be shown outside a message too, in the locale of that moment. */
export function printable(wrapped: WrappedValue, locales: () => string): WrappedValue {
  const print = (): string => text(wrapped, 'value', locales())
  return {
    ...wrapped,
    toString: (scope) => (scope ? wrapped.toString(scope) : print()),
    // As with a Date, `+` joins strings.
    [Symbol.toPrimitive]: (hint: string) =>
      hint == 'number' ? (wrapped.toNumber ?? wrapped.valueOf)() : print(),
    // React renders no other object than an iterable.
    [Symbol.iterator]: () => [print()].values(),
  } as WrappedValue
}
