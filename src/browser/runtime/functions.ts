// Calls a custom function that runs in the app. Such a function tests its arguments with `instanceof`, so this is
// the one helper that needs @fluent/bundle's value types, and it is a file of its own.

import {
  FluentDateTime,
  FluentNone,
  FluentNumber,
  FluentType,
  type FluentFunction,
  type FluentValue,
} from '@fluent/bundle'
import { isMoment, isNumeric, isWrapped } from './values.ts'

/** `name` is the variable's, for its stand-in. */
export function fluentValue(value: unknown, name: string, sigil = '$'): FluentValue {
  try {
    if (typeof value == 'string' || value instanceof FluentType) return value as FluentValue
    if (isNumeric(value)) return new FluentNumber(value as number)
    if (isMoment(value)) return new FluentDateTime(value as Date)
    if (isWrapped(value)) {
      const Kind = value.toNumber ? FluentDateTime : FluentNumber
      return value.opts ? new Kind(value.value as number, value.opts) : new FluentNone(value.value as string)
    }
  } catch {
    // A value that throws is a bad value like any other.
  }
  return new FluentNone(sigil + name)
}

export function call(
  fn: FluentFunction,
  name: string,
  positional: FluentValue[],
  named: Record<string, FluentValue> = {},
): FluentValue {
  try {
    return fn(positional, Object.assign(Object.create(null), named)) ?? new FluentNone(`${name}()`)
  } catch {
    return new FluentNone(`${name}()`)
  }
}
