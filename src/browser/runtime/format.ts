// Turns an argument into text, and matches it against a variant's key. Nothing here throws.

import { intl, memo } from './intl.ts'
import { isMoment, isNumeric, isWrapped, type Wrapped } from './values.ts'

/**
 * Keeps Intl's answer for the numbers from 0 to 500, which come again and again: a look-up is thirty times as fast.
 * The division also leaves out -0, which a Map would take for 0.
 */
function recall(owner: object, locales: string, value: number | bigint, ask: () => string): string {
  return 1 / Number(value) > 0.002 ? memo(owner, locales, value, ask) : ask()
}

/** The text of a placeable. `name` is the variable's, for the stand-in that Fluent shows for a bad value. */
export function text(value: unknown, name: string, locales: string): string {
  try {
    if (typeof value == 'string') return value
    if (isNumeric(value))
      return recall(text, locales, value, () => intl(Intl.NumberFormat, locales).format(value))
    if (isMoment(value)) {
      try {
        return intl(Intl.DateTimeFormat, locales, { calendar: value.calendarId }).format(value as Date)
      } catch {
        return value.toJSON() ?? '{???}'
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

/** Whether a selector picks the variant with this key: an exact number, or a plural category. */
export function is(value: unknown, key: string | number, locales?: string): boolean {
  try {
    // Only a wrapped value has options, and of those only a date has `toNumber`.
    const options = (value as Wrapped).opts
    if (options && isWrapped(value) && !value.toNumber) value = value.value
    if (!isNumeric(value)) return value === key
    if (!locales) return value == key
    const category = (): string => intl(Intl.PluralRules, locales, options).select(Number(value))
    return key == (options ? category() : recall(is, locales, value, category))
  } catch {
    return false
  }
}

/** Keeps an argument text inside `v-html`. */
export function escape(value: string): string {
  return value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
