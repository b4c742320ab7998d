// Language negotiation: picks a built locale for a request. It runs on edge hosts too, so it must not import Node.
import { failHosting, showValue } from '../errors.ts'
import { languageTable, lookUp, type LanguageTable } from './language-table.ts'
import { normalize } from './ranges.ts'

/** A language tag, an `Accept-Language` header, or a list of tags such as `navigator.languages`. */
export type Requested = string | readonly string[] | null | undefined

/** Takes a request's `Cookie` and `Accept-Language` headers. */
export type LocalePicker = (headers: { cookie?: string | null; acceptLanguage?: Requested }) => string

/** The locales to choose from. A manifest has this shape. */
export interface AvailableLocales {
  sourceLocale: string
  locales: Record<string, { pseudo?: boolean }>
}

/** What a site offers to negotiation. `defaults` are the locales that `*` can stand for, in order. */
type Offer = { table: LanguageTable; defaults: string[] }

export const COOKIE = 'locale'

/** Only so many items of a list are read. Browsers send a handful, and each costs a search of the table. */
export const MAX_RANGES = 32

const LANGUAGE_RANGE = /^(\*|[a-z]+(?:[-_][a-z\d]+)*)(?:\s*;\s*q=(1(?:\.0*)?|0(?:\.\d*)?))?$/i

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
  const ranges = parseRanges(requested)
  const table = languageTable(available, { onlyFor: ranges.accepted })
  return choose({ table, defaults: [fallback ?? available[0]!, ...available] }, ranges) as Locale
}

/** Picks the locale for a URL that names none: by the cookie, then `Accept-Language`, else the source locale. */
export function createLocalePicker(available: AvailableLocales): LocalePicker {
  // Making the table is slow, because it loads Intl's data.
  let offer: Offer | undefined
  return ({ cookie, acceptLanguage }) =>
    cookieValues(cookie ?? '').find((value) => Object.hasOwn(available.locales, value)) ??
    choose((offer ??= offerOf(available)), parseRanges(acceptLanguage))
}

/** The source locale is the first default, and a pseudo-locale is none. */
export function offerOf({ sourceLocale, locales }: AvailableLocales): Offer {
  const names = Object.keys(locales)
  const pseudo = names.filter((name) => locales[name]!.pseudo)
  const others = names.filter((name) => name !== sourceLocale && !pseudo.includes(name))
  return { table: languageTable(names, { exactOnly: pseudo }), defaults: [sourceLocale, ...others] }
}

/** The ranges that refuse a locale if they have `q=0`: its tag, and each prefix of that. */
export function refusingRanges(locale: string): string[] {
  const subtags = normalize(locale).split('-')
  return subtags.map((_, last) => subtags.slice(0, last + 1).join('-'))
}

interface LanguageRanges {
  /** By descending `q` value. */
  accepted: string[]
  /** Those with `q=0`. */
  refused: string[]
}

/** A language that is named wins over `*`, whatever their weights. Only its exact tag gets a locale that is refused. */
function choose({ table, defaults }: Offer, { accepted, refused }: LanguageRanges): string {
  const isAllowed = (locale: string): boolean =>
    !refusingRanges(locale).some((range) => refused.includes(range))
  for (const tag of accepted) {
    const locale = lookUp(table, tag)
    if (locale && (tag === normalize(locale) || isAllowed(locale))) return locale
  }
  return (accepted.includes('*') && defaults.find(isAllowed)) || defaults[0]!
}

/** Malformed ranges are left out. */
function parseRanges(requested: Requested): LanguageRanges {
  const ranges = [requested ?? []]
    .flat()
    .flatMap((list) => list.split(',', MAX_RANGES))
    .slice(0, MAX_RANGES)
    .flatMap((range) => {
      const [, tag, weight = '1'] = LANGUAGE_RANGE.exec(range.trim()) ?? []
      return tag ? { tag: normalize(tag), weight: Number(weight) } : []
    })
    .sort((a, b) => b.weight - a.weight)
  return {
    accepted: ranges.flatMap(({ tag, weight }) => (weight > 0 ? tag : [])),
    refused: ranges.flatMap(({ tag, weight }) => (weight > 0 ? [] : tag)),
  }
}

/** Returns every value of our cookie, because another app on the domain may have a cookie of the same name. */
function cookieValues(header: string): string[] {
  return header
    .split(';')
    .map((pair) => pair.trim())
    .filter((pair) => pair.startsWith(`${COOKIE}=`))
    .map((pair) => pair.slice(COOKIE.length + 1).replace(/^"|"$/g, ''))
}
