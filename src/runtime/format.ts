// Turns an argument into text, and matches it against a variant's key. Nothing here throws.

import { intl, memo, type Options } from './intl.ts'
import { isMoment, isNumeric, isWrapped, type Moment } from './values.ts'

/** The text of a placeable. `name` is the variable's, for the stand-in that Fluent shows for a bad value. */
export function text(value: unknown, name: string, locales: string): string {
  if (typeof value == 'string') return value
  try {
    if (isNumeric(value)) {
      // A look-up is thirty times as fast as Intl. A Map takes -0 for 0 and Intl does not, hence the key.
      return memo(text, locales, Object.is(value, -0) || value, () =>
        intl(Intl.NumberFormat, locales).format(value),
      )
    }
    if (isMoment(value)) {
      try {
        return intl(Intl.DateTimeFormat, locales, { calendar: value.calendarId }).format(value as Date)
      } catch {
        return isoText(value)
      }
    }
    if (isWrapped(value)) {
      return value.toString({
        memoizeIntlObject: (Kind, options) => intl(Kind, locales, options),
        reportError() {},
      })
    }
  } catch {
    // A value that throws is a bad value like any other.
  }
  return `{$${name}}`
}

/** What is left to show of a date that Intl refuses. */
export function isoText(value: Moment): string {
  return value.toJSON() ?? '{???}'
}

/** Whether a selector picks the variant with this key: an exact number, or a plural category. */
export function is(value: unknown, key: string | number, locales?: string): boolean {
  let options: Options | undefined
  try {
    if (typeof value == 'object' && isWrapped(value) && value.opts && !value.toNumber) {
      options = value.opts
      value = value.value
    }
    if (!isNumeric(value)) return value === key
    if (!locales) return value == key
    const category = (count: number): string => intl(Intl.PluralRules, locales, options).select(count)
    return key == (options ? category(Number(value)) : memo(is, locales, Number(value), category))
  } catch {
    return false
  }
}

/** Keeps an argument text inside `v-html`. */
export function escape(value: string): string {
  return value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
