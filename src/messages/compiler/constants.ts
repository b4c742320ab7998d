// Constant folding: formats values, matches selectors and calls functions at build time, as the runtime would.

import type { FluentFunction, FluentValue } from '@fluent/bundle'
import { fluentBundle } from '../../core/lazy.ts'
import { PLURAL_CATEGORIES } from '../formats/plural-categories.ts'
import type { Literal } from '../formats/translator.ts'
import type { IntlOptions, Text, Value } from './ir.ts'
import type { Scope } from './scope.ts'

export function constantValue(value: string | number): Value {
  return typeof value === 'string' ? { kind: 'string', text: value } : { kind: 'number', value, options: {} }
}

export function literalValue(literal: Literal): Value {
  if (literal.type === 'string') return { kind: 'string', text: literal.value }
  const options: IntlOptions = literal.precision ? { minimumFractionDigits: literal.precision } : {}
  return { kind: 'number', value: literal.value, options }
}

export function isConstant(value: Value): boolean {
  return (
    value.kind === 'number' ||
    value.kind === 'none' ||
    (value.kind === 'string' && typeof value.text === 'string')
  )
}

/**
 * Returns the text of a placeable. Dates are always formatted at run time, because only the app knows the time
 * zone.
 */
export function format(value: Value, scope: Scope): Text {
  if (value.kind === 'string') return value.text
  if (value.kind === 'none') return `{${value.name}}`
  if (value.kind !== 'number') return [{ kind: 'format', value, locales: scope.locales }]
  try {
    return scope.memoizeIntlObject(Intl.NumberFormat, value.options).format(value.value)
  } catch {
    return `${value.value}`
  }
}

/** Whether a constant selector picks the variant with this key. */
export function matches(value: Value, key: string | number, scope: Scope): boolean {
  if (value.kind !== 'number') return value.kind === 'string' && value.text === key
  if (typeof key === 'number') return value.value === key
  try {
    return (
      PLURAL_CATEGORIES.includes(key) &&
      scope.memoizeIntlObject(Intl.PluralRules, value.options).select(value.value) === key
    )
  } catch {
    return false
  }
}

/**
 * Calls a custom function, or returns undefined if an argument is not constant. Errors from the function propagate.
 */
export function callAtBuildTime(
  fn: FluentFunction,
  positional: Value[],
  named: [string, Value][],
  scope: Scope,
): Value | undefined {
  const values = positional.map(toFluent)
  if (!values.every((value) => value !== undefined)) return undefined
  const options = Object.fromEntries(named.map(([name, value]) => [name, toFluent(value)]))
  return fromFluent(fn(values, Object.assign(Object.create(null), options)), scope)
}

function toFluent(value: Value): FluentValue | undefined {
  const { FluentDateTime, FluentNone, FluentNumber } = fluentBundle()
  if (value.kind === 'string' && typeof value.text === 'string') return value.text
  if (value.kind === 'number') return new FluentNumber(value.value, value.options)
  if (value.kind === 'none') return new FluentNone(value.name)
  if (value.kind === 'builtin' && value.value.kind === 'number') {
    return new FluentDateTime(value.value.value, { ...value.defaults, ...value.options })
  }
  return undefined
}

/**
 * Detects value types by their shape, not with `instanceof`, because the config may import another copy of
 * @fluent/bundle.
 */
function fromFluent(result: unknown, scope: Scope): Value {
  if (typeof result === 'string' || typeof result === 'number') return constantValue(result)
  if (typeof result !== 'object' || !result || !('value' in result)) {
    throw new TypeError('it gave neither a string nor a Fluent value (it cannot be async)')
  }
  const wrapped = result as {
    value: unknown
    opts?: IntlOptions
    toNumber?(): number
    toString(scope: Scope): string
  }
  if (wrapped.opts && wrapped.toNumber) {
    const value = constantValue(wrapped.toNumber())
    return { kind: 'builtin', name: 'DATETIME', value, options: wrapped.opts, defaults: {} }
  }
  if (wrapped.opts) return { kind: 'number', value: Number(wrapped.value), options: wrapped.opts }
  const text = wrapped.toString(scope)
  return text === `{${wrapped.value}}` ? { kind: 'none', name: `${wrapped.value}` } : { kind: 'string', text }
}
