// Recognizes names that look like a locale, but that no browser asks for.

import { localeName, scriptOf } from './locale.ts'

export interface LocaleMistake {
  reason: string
  /** The locale that was probably meant. */
  suggestion: string
}

/** Country codes that are also the codes of languages, Kanuri and Twi, in which few apps exist. */
const RARE_LANGUAGES = new Set(['kr', 'tw'])

/** Subtags as Android, .NET and some translation platforms spell them, with the standard spelling. */
const SPELLINGS: [RegExp, string][] = [
  [/-r([a-z]{2})$/, '-$1'],
  [/^zh-chs\b/, 'zh-Hans'],
  [/^zh-cht\b/, 'zh-Hant'],
  // Crowdin's name for Serbian in Latin letters. The region's successor, RS, would mean Cyrillic.
  [/^sr-CS$/, 'sr-Latn'],
  [/-latin$/, '@latin'],
  [/-cyrillic$/, '@cyrillic'],
]

const PRIVATE_REGION = /^(?:AA|Q[M-Z]|X[A-Z]|ZZ)$/

/** `isNamed` says that an option lists the locale, which shows that a rare language is meant. */
export function mistakeIn(locale: string, isNamed: boolean): LocaleMistake | undefined {
  const [language = '', ...rest] = locale.split('-')
  for (const [spelling, standard] of SPELLINGS) {
    const suggestion = localeName(locale.replace(spelling, standard))
    if (suggestion && suggestion !== locale)
      return { reason: 'that is not how a language tag spells it', suggestion }
  }

  if (language.length === 2 && (RARE_LANGUAGES.has(language) ? !isNamed : !isLanguage(language))) {
    const country = currentRegion(language.toUpperCase())
    if (country) {
      const spoken = new Intl.Locale(`und-${country}`).maximize().language
      const subtags = spoken === 'zh' && !rest.length ? [country] : rest
      return { reason: `"${language}" is the code of a country`, suggestion: [spoken, ...subtags].join('-') }
    }
  }

  const region = rest.find((subtag) => /^[A-Z]{2}$/.test(subtag))
  if (!region || rest.includes('x') || PRIVATE_REGION.test(region)) return undefined
  if (currentRegion(region) === region) return undefined
  // In `ja-JA` or `cs-CS` the language is repeated, and no country is meant.
  const meant = region.toLowerCase() === language ? undefined : currentRegion(region)
  return {
    reason: `no country has the code "${region}"`,
    suggestion: locale.replace(`-${region}`, meant ? `-${meant}` : ''),
  }
}

/** Intl knows the usual script of every language that has a two-letter code. */
function isLanguage(code: string): boolean {
  return scriptOf(code) !== undefined
}

/** Returns the code that a region has today, such as GB for UK, or undefined if there is no such region. */
function currentRegion(code: string): string | undefined {
  const { region = code } = new Intl.Locale(`und-${code}`)
  const regionNames = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' })
  return regionNames.of(region) === undefined ? undefined : region
}
