// Which numbers every engine formats and counts alike. Engines carry different releases and subsets of CLDR, so any other
// number that the build worked out could stand beside the same number as the browser writes it.

import { cached } from '../../core/objects.ts'
import { languageOf } from '../catalog/locale.ts'
import type { IntlOptions } from './ir.ts'
import type { Scope } from './scope.ts'

const ENGLISH = /^en(?:-US|-GB)?(?:,|$)/
const DIGIT_OPTION = /^(?:type|useGrouping|(?:min|max)imum\w+Digits)$/

/** CLDR has changed which digits Arabic has. */
const UNSETTLED_DIGITS = ['ar']

export function isPortable(value: number, options: IntlOptions, scope: Scope): boolean {
  const names = Object.keys(options)
  if (ENGLISH.test(scope.locales))
    return names.every((name) => DIGIT_OPTION.test(name) || options[name] === 'percent')
  const hasOnlyDigits =
    /^\d+$/.test(`${value}`) &&
    !Object.is(value, -0) &&
    (value < 1000 || options.useGrouping === false) &&
    names.every((name) => name === 'type' || name === 'useGrouping')
  // An engine without data for a locale takes the next of the chain.
  return hasOnlyDigits && scope.locales.split(',').every(hasSettledData)
}

/** Whether the locale has Latin digits, and plural rules that the build's engine knows. */
const hasSettledData = cached((tag: string): boolean => {
  const isKnown = Intl.PluralRules.supportedLocalesOf(tag).length > 0
  const { numberingSystem } = new Intl.NumberFormat([tag, 'en']).resolvedOptions()
  return isKnown && numberingSystem === 'latn' && !UNSETTLED_DIGITS.includes(languageOf(tag))
})
