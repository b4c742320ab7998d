// Validates the options of the built-in functions, and evaluates their calls at build time where possible.

import type { MessageAndFix } from '../../core/diagnostics/codes/define.ts'
import { didYouMean, nearest } from '../../core/diagnostics/suggest.ts'
import type { Literal } from '../formats/translator.ts'
import type { Builtin, IntlOptions, Value } from './ir.ts'

const words = (list: string): string[] => list.trim().split(/\s+/)

/**
 * `core` lists the options that @fluent/bundle supports. It silently drops those in `extra`, which we support too.
 */
const OPTIONS: Record<Builtin, { core: string[]; extra: string[] }> = {
  NUMBER: {
    core: words(`
      unitDisplay currencyDisplay useGrouping minimumIntegerDigits minimumFractionDigits maximumFractionDigits
      minimumSignificantDigits maximumSignificantDigits`),
    extra: words(`
      type style currency currencySign unit notation compactDisplay signDisplay numberingSystem roundingMode
      roundingPriority roundingIncrement trailingZeroDisplay`),
  },
  DATETIME: {
    core: words(`
      dateStyle timeStyle fractionalSecondDigits dayPeriod hour12 weekday era year month day hour minute second
      timeZoneName`),
    extra: words('timeZone hourCycle calendar numberingSystem'),
  },
  LIST: { core: [], extra: words('type style') },
  RELATIVETIME: { core: [], extra: words('unit numeric style numberingSystem') },
}

export const BUILTINS = Object.keys(OPTIONS)

/** These options change what a value means, so the caller's setting wins and a message only supplies a default. */
const CALLER_OPTIONS = ['currency', 'unit', 'timeZone']
const UNITS = 'Give it year, quarter, month, week, day, hour, minute or second, as in unit: "day".'
const BOOLEANS = ['useGrouping', 'hour12']

export function isBuiltin(name: string): name is Builtin {
  return BUILTINS.includes(name)
}

/** `isFatal` is set for a problem that leaves nothing to show. */
export function callBuiltin(
  name: Builtin,
  [value, unit]: Value[],
  named: Map<string, Literal> | undefined,
  locales: string,
  warn: (token: string, problem: MessageAndFix, isFatal?: boolean) => void,
): Value {
  const givesText = name === 'LIST' || name === 'RELATIVETIME'
  const options: IntlOptions = {}
  const defaults: IntlOptions = {}
  const { core, extra } = OPTIONS[name]
  for (const [option, { value: written }] of named ?? []) {
    const setting =
      BOOLEANS.includes(option) && /^(true|false)$/.test(`${written}`) ? written === 'true' : written
    if (!core.includes(option) && !extra.includes(option)) {
      const fix = `${didYouMean(nearest(option, [...core, ...extra]))}Use one of Intl's options, or remove it.`
      warn(option, { message: `${name}() has no option "${option}", so it is ignored.`, fix })
      continue
    }
    if (!isValid(name, option, setting)) {
      const message = `Intl does not accept ${option}: ${JSON.stringify(written)}.`
      if (name === 'RELATIVETIME' && option === 'unit') warn(option, { message, fix: UNITS }, !unit)
      else warn(option, { message, fix: 'Correct the value, or remove the option.' })
      if (extra.includes(option)) continue
    }
    ;(CALLER_OPTIONS.includes(option) && !givesText ? defaults : options)[option] = setting
  }

  const isWrong =
    unit?.kind === 'string' && typeof unit.text === 'string' && !isValid(name, 'unit', unit.text)
  if (name === 'RELATIVETIME' && (unit ? isWrong : !named?.has('unit')))
    warn(name, { message: 'RELATIVETIME() has no unit that Intl knows.', fix: UNITS }, true)

  if (!value || value.kind === 'string') return { kind: 'none', name: `${name}()` }
  if (value.kind === 'none') return { kind: 'none', name: `${name}(${value.name})` }
  if (value.kind === 'number' && name === 'NUMBER')
    return { ...value, options: { ...defaults, ...value.options, ...options } }
  const call: Value = { kind: 'builtin', name, value, unit, options, defaults }
  return givesText ? { kind: 'string', text: [{ kind: 'format', value: call, locales }] } : call
}

function isValid(name: Builtin, option: string, setting: string | number | boolean): boolean {
  // Engines differ in the rounding options that they know, and the output must not depend on the one that builds.
  if (option.startsWith('rounding')) return true
  try {
    if (name === 'DATETIME') new Intl.DateTimeFormat('en', { [option]: setting })
    else if (name === 'LIST') new Intl.ListFormat('en', { [option]: setting })
    else if (name === 'RELATIVETIME')
      new Intl.RelativeTimeFormat('en', { [option]: setting }).format(
        1,
        (option === 'unit' ? setting : 'day') as 'day',
      )
    else if (option === 'type') new Intl.PluralRules('en', { type: setting as Intl.PluralRuleType })
    else new Intl.NumberFormat('en', { currency: 'EUR', unit: 'meter', [option]: setting })
    return true
  } catch {
    return false
  }
}
