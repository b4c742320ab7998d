// Turns an argument into text, and matches it against a variant's key. Nothing here throws.

import { intl, memo } from './intl.ts'
import { isMoment, isNumeric, isWrapped, type WrappedValue } from './values.ts'

/** Formats the value of a placeable. A missing or invalid value shows as `{$name}`, as in Fluent. */
export function text(value: unknown, name: string, locales: string): string {
  try {
    if (typeof value == 'string') return value
    if (isNumeric(value)) {
      // `format` is a slow getter of a bound function, so that function is cached too.
      const format = (): string =>
        memo(text, locales, '', () => intl(Intl.NumberFormat, locales).format)(value)
      // Numbers from 0 to 500 recur often, and a look-up is thirty times as fast as Intl. The division also excludes
      // -0, which a Map treats as 0.
      return 1 / Number(value) > 0.002 ? memo(text, locales, value, format) : format()
    }
    if (isMoment(value)) {
      // With the calendar `iso8601`, Intl puts the year first in every language. So the locale's own is tried first.
      for (const calendar of [undefined, value.calendarId]) {
        try {
          return intl(Intl.DateTimeFormat, locales, { calendar }).format(value as Date)
        } catch {
          // Intl refuses a calendar that does not fit the value.
        }
      }
      return value.toJSON() ?? '{???}'
    }
    if (isWrapped(value)) {
      return value.toString({
        memoizeIntlObject: (Constructor, options) => intl(Constructor, locales, options),
        reportError() {},
      })
    }
  } catch {
    // Treat a value that throws as invalid.
  }
  return `{$${name}}`
}

/** Whether a selector picks the variant with this key: an exact number, or a plural category. */
export function is(value: unknown, key: string | number, locales?: string): boolean {
  try {
    // Only a wrapped value has options, and of those only a date has `toNumber`.
    const options = (value as WrappedValue).opts
    if (options && isWrapped(value) && !value.toNumber) value = value.value
    if (!isNumeric(value)) return value === key
    if (!locales) return value == key
    const category = (): string => intl(Intl.PluralRules, locales, options).select(Number(value))
    const whole = Number(value) >>> 0
    if (options || whole != value) return key == category()
    // In every language, whole numbers above 100 that end in the same two digits have the same category, unless those
    // are 00. They share an entry in the cache.
    return key == memo(is, locales, whole > 100 && whole % 100 ? (whole % 100) + 100 : whole, category)
  } catch {
    return false
  }
}

/** Escapes an argument for HTML, so that it stays text inside `v-html`. */
export function escape(value: string): string {
  return value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
