// Constant folding: formats values, matches selectors and calls functions at build time, as the runtime would.

import type { FluentFunction, FluentValue } from '@fluent/bundle'
import { tryReading } from '../../core/file-system.ts'
import { fluentBundle } from '../../core/lazy.ts'
import { cached, getOrCompute } from '../../core/objects.ts'
import { languageOf } from '../catalog/locale.ts'
import { concat } from '../formats/parts.ts'
import { PLURAL_CATEGORIES } from '../formats/plural-categories.ts'
import type { Literal, Select } from '../formats/translator.ts'
import type { IntlOptions, Part, Text, Value } from './ir.ts'

type NumberValue = Value & { kind: 'number' }
type IntlConstructor<T> = new (locales: string[], options: object) => T

const intlObjects = new Map<string, unknown>()

/** Here as below, `locales` is a scope's fallback chain for Intl, joined by commas. */
function intl<T>(Kind: IntlConstructor<T>, locales: string, options: object): T {
  const key = `${Kind.name} ${locales} ${JSON.stringify(options)}`
  return getOrCompute(intlObjects, key, () => new Kind(locales.split(','), options)) as T
}

export function constantValue(value: string | number): Value {
  return typeof value === 'string' ? { kind: 'string', text: value } : { kind: 'number', value, options: {} }
}

export function literalValue(literal: Literal): Value {
  if (literal.type === 'string') return { kind: 'string', text: literal.value }
  const options: IntlOptions = literal.precision ? { minimumFractionDigits: literal.precision } : {}
  return { kind: 'number', value: literal.value, options }
}

function isConstant(value: Value): boolean {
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
export function format(value: Value, locales: string): Text {
  if (value.kind === 'string') return value.text
  if (value.kind === 'none') return `{${value.name}}`
  if (value.kind === 'number' && isPortable(value, locales)) return formatNumber(value, locales)
  return [{ kind: 'format', value, locales }]
}

function formatNumber({ value, options }: NumberValue, locales: string): string {
  return tryReading(() => intl(Intl.NumberFormat, locales, options).format(value)) ?? `${value}`
}

/** Whether the build can choose the variant, as every engine would. */
export function canChoose(value: Value, { variants }: Select, locales: string): boolean {
  if (value.kind !== 'number') return isConstant(value)
  const first = variants.find(({ key }) => key === value.value || PLURAL_CATEGORIES.includes(`${key}`))
  return !first || first.key === value.value || isPortable(value, locales)
}

const ENGLISH = /^en(?:-US|-GB)?(?:,|$)/
const DIGIT_OPTION = /^(?:type|useGrouping|(?:min|max)imum\w+Digits)$/

/** CLDR has changed which digits Arabic has. */
const UNSETTLED_DIGITS = ['ar']

/**
 * Whether every engine formats and counts the number alike. Engines carry different releases and subsets of CLDR, so any
 * other number that the build worked out could stand beside the same number as the browser writes it.
 */
function isPortable({ value, options }: NumberValue, locales: string): boolean {
  const names = Object.keys(options)
  if (ENGLISH.test(locales))
    return names.every((name) => DIGIT_OPTION.test(name) || options[name] === 'percent')
  const hasOnlyDigits =
    /^\d+$/.test(`${value}`) &&
    !Object.is(value, -0) &&
    (value < 1000 || options.useGrouping === false) &&
    names.every((name) => name === 'type' || name === 'useGrouping')
  // An engine without data for a locale takes the next of the chain.
  return hasOnlyDigits && locales.split(',').every(hasSettledData)
}

/** Whether the locale has Latin digits, and plural rules that the build's engine knows. */
const hasSettledData = cached((tag: string): boolean => {
  const isKnown = Intl.PluralRules.supportedLocalesOf(tag).length > 0
  const { numberingSystem } = new Intl.NumberFormat([tag, 'en']).resolvedOptions()
  return isKnown && numberingSystem === 'latn' && !UNSETTLED_DIGITS.includes(languageOf(tag))
})

/** Works out the numbers that were left to the app, for a text that never gets there: a page's, or a function's argument. */
export function foldNumbers(text: Text): Text {
  if (typeof text === 'string') return text
  const fold = (part: Part): Text | Part => {
    if (typeof part === 'string' || part.kind === 'guard' || part.kind === 'element') return part
    if (part.kind === 'shared') return foldNumbers(part.text)
    const { locales } = part
    const value = foldValue(part.value)
    if (value.kind === 'builtin') return relativeTime(value, locales) ?? part
    if (!isConstant(value)) return part
    if (part.kind === 'format') return value.kind === 'number' ? formatNumber(value, locales) : part
    const isMatch = (key?: string | number): boolean => key !== undefined && matches(value, key, locales)
    return foldNumbers(
      part.cases.find(({ key, unless }) => isMatch(key) && !isMatch(unless))?.text ?? part.otherwise,
    )
  }
  return concat(text.map(fold))
}

/** The text of a call of RELATIVETIME, if its arguments are valid constants. */
function relativeTime(
  { name, value, unit, options }: Value & { kind: 'builtin' },
  locales: string,
): string | undefined {
  if (name !== 'RELATIVETIME' || value.kind !== 'number') return undefined
  const given = unit ? unit.kind === 'string' && unit.text : options.unit
  return tryReading(() => intl(Intl.RelativeTimeFormat, locales, options).format(value.value, given as 'day'))
}

function foldValue(value: Value): Value {
  return value.kind === 'string' ? { kind: 'string', text: foldNumbers(value.text) } : value
}

/** Whether a constant selector picks the variant with this key. */
export function matches(value: Value, key: string | number, locales: string): boolean {
  if (value.kind !== 'number') return value.kind === 'string' && value.text === key
  if (typeof key === 'number') return value.value === key
  if (!PLURAL_CATEGORIES.includes(key)) return false
  return tryReading(() => intl(Intl.PluralRules, locales, value.options).select(value.value)) === key
}

/**
 * Calls a custom function, or returns undefined if an argument is not constant. Errors from the function propagate.
 */
export function callAtBuildTime(
  fn: FluentFunction,
  positional: Value[],
  named: [string, Value][],
  locales: string,
): Value | undefined {
  const values = positional.map(foldValue).map(toFluent)
  if (!values.every((value) => value !== undefined)) return undefined
  const options = Object.fromEntries(named.map(([name, value]) => [name, toFluent(value)]))
  return fromFluent(fn(values, Object.assign(Object.create(null), options)), locales)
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
function fromFluent(result: unknown, locales: string): Value {
  if (typeof result === 'string' || typeof result === 'number') return constantValue(result)
  if (typeof result !== 'object' || !result || !('value' in result)) {
    throw new TypeError('it gave neither a string nor a Fluent value (it cannot be async)')
  }
  const wrapped = result as {
    value: unknown
    opts?: IntlOptions
    toNumber?(): number
    toString(scope: object): string
  }
  if (wrapped.opts && wrapped.toNumber) {
    const value = constantValue(wrapped.toNumber())
    return { kind: 'builtin', name: 'DATETIME', value, options: wrapped.opts, defaults: {} }
  }
  if (wrapped.opts) return { kind: 'number', value: Number(wrapped.value), options: wrapped.opts }
  // This much of a scope is what @fluent/bundle's value types need to format themselves.
  const text = wrapped.toString({
    memoizeIntlObject: <T>(Kind: IntlConstructor<T>, options: object) => intl(Kind, locales, options),
    reportError() {},
  })
  return text === `{${wrapped.value}}` ? { kind: 'none', name: `${wrapped.value}` } : { kind: 'string', text }
}
