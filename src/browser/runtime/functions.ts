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

/**
 * Converts an argument to one of @fluent/bundle's value types. An invalid value becomes a FluentNone called `name`.
 */
export function fluentValue(value: unknown, name: string, sigil = '$'): FluentValue {
  try {
    if (typeof value == 'string' || value instanceof FluentType) return value as FluentValue
    if (isNumeric(value)) return new FluentNumber(value as number)
    if (isMoment(value)) return new FluentDateTime(value as Date)
    if (isWrapped(value)) {
      const Constructor = value.toNumber ? FluentDateTime : FluentNumber
      return value.opts
        ? new Constructor(value.value as number, value.opts)
        : new FluentNone(value.value as string)
    }
  } catch {
    // Treat a value that throws as invalid.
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
