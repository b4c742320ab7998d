// Language negotiation: picks a built locale for a request. It runs on edge hosts too, so it must not import Node.
import type { Manifest } from '../../manifest.ts'
import { failHosting, showValue } from '../errors.ts'
import { languageTable, lookUp, type LanguageTable } from './language-table.ts'

/** A language tag, an `Accept-Language` header, or a list of tags such as `navigator.languages`. */
export type Requested = string | readonly string[] | null | undefined

/** The request's `Cookie` and `Accept-Language` headers. */
export interface LanguagePreferences {
  cookie?: string | null
  acceptLanguage?: Requested
}

/** The locales to choose from. A manifest has this shape. */
export interface AvailableLocales {
  sourceLocale: Manifest['sourceLocale']
  locales: Record<string, { pseudo?: boolean }>
}

export const COOKIE = 'locale'

const LANGUAGE_RANGE = /^([a-z]+(?:[-_][a-z\d]+)*)(?:\s*;\s*q=(1(?:\.0*)?|0(?:\.\d*)?))?$/i

/**
 * Returns the best of the available locales, else the fallback, which by default is the first of them.
 *
 * @example negotiate('de-AT, en;q=0.5', ['en', 'de']) // 'de'
 */
export function negotiate<Locale extends string>(
  requested: Requested,
  available: readonly Locale[],
  fallback?: Locale,
): Locale {
  if (!Array.isArray(available) || !available.length) {
    failHosting('invalid-argument', {
      message: `negotiate() needs a list of locales to choose from, but got ${showValue(available)}.`,
      fix: "Pass them as the second argument: negotiate(header, ['en', 'de']).",
    })
  }
  const tags = rankedTags(requested)
  const match = firstMatch(languageTable(available, { onlyFor: tags }), tags)
  return (match as Locale | undefined) ?? fallback ?? available[0]!
}

/** Picks the locale for a URL that names none: by the cookie, then `Accept-Language`, else the source locale. */
export function createLocalePicker(
  available: AvailableLocales,
): (preferences: LanguagePreferences) => string {
  const table = languageTableFor(available)
  return ({ cookie, acceptLanguage }) =>
    cookieValues(cookie ?? '').find((value) => Object.hasOwn(available.locales, value)) ??
    firstMatch(table, rankedTags(acceptLanguage)) ??
    available.sourceLocale
}

export function languageTableFor({ locales }: AvailableLocales): LanguageTable {
  const names = Object.keys(locales)
  const pseudo = names.filter((name) => locales[name]!.pseudo)
  return languageTable(names, { exactOnly: pseudo })
}

function firstMatch(table: LanguageTable, tags: string[]): string | undefined {
  return tags.map((tag) => lookUp(table, tag)).find(Boolean)
}

/** Returns the tags by descending `q` value, without those that have `q=0` or are malformed. */
function rankedTags(requested: Requested): string[] {
  return [requested ?? []]
    .flat()
    .flatMap((list) => list.split(','))
    .flatMap((range) => {
      const [, tag, weight = '1'] = LANGUAGE_RANGE.exec(range.trim()) ?? []
      return tag && Number(weight) > 0 ? { tag, weight: Number(weight) } : []
    })
    .sort((a, b) => b.weight - a.weight)
    .map(({ tag }) => tag)
}

/** Returns every value of our cookie, because another app on the domain may have a cookie of the same name. */
function cookieValues(header: string): string[] {
  return header
    .split(';')
    .map((pair) => pair.trim())
    .filter((pair) => pair.startsWith(`${COOKIE}=`))
    .map((pair) => pair.slice(COOKIE.length + 1).replace(/^"|"$/g, ''))
}
