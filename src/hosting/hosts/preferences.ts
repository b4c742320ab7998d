// Negotiation as PCRE, for nginx and Apache. Like those in patterns.ts, each pattern can stand between double quotes.
import { tagGroups, type LanguageTable } from '../negotiation/language-table.ts'
import { COOKIE, MAX_RANGES, offerOf, refusingRanges } from '../negotiation/negotiate.ts'
import type { HostedSite } from '../site.ts'
import { anyOf } from './patterns.ts'

/** Of a list of these, the first that matches gives the value, in which `$1` and `$2` are its captures. */
export type Rule = [pattern: string, value: string]

interface PreferenceRules {
  /** From the `Cookie` header to a locale. Only this list heeds letter case. */
  byCookie: Rule[]
  /** From the `Accept-Language` header to `tag;header`, with its heaviest supported tag. */
  byWeight: Rule[]
  /** From `tag;header` to a locale. */
  byTag: Rule[]
  /** From a header that names no supported tag, but accepts `*`, to a locale that it does not refuse. */
  byWildcard: Rule[]
}

/** Passes over the items of an `Accept-Language` header, up to the last that is read. */
const EARLIER_RANGES = `(?:[^,]*+,){0,${MAX_RANGES - 1}}?`

export function preferenceRules({ locales, available }: HostedSite): PreferenceRules {
  const { table, defaults } = offerOf(available)
  const wildcard = listed(String.raw`\*(?:\s*;\s*q=(?:1(?:\.0*)?|0\.0*[1-9]\d*))?`)
  return {
    byCookie: [[String.raw`(?:^|;)\s*${COOKIE}=\x22?(${anyOf(locales)})\x22?\s*(?:;|$)`, '$1']],
    byWeight: weightRules(table),
    byTag: tagGroups(table).map(({ tags, locale }) => {
      const related = `(?:${tags.map(tagPattern).join('|')})(?:[-_][^;]*)?;(?!${refusal(locale)})`
      return [`^(?:${locale.replaceAll('-', '[-_]')};|${related})`, locale]
    }),
    byWildcard: defaults.map((locale) => [`^(?=${wildcard})(?!${refusal(locale)})`, locale]),
  }
}

/** A pattern cannot sort, so there is one for each tenth of `q` from 1 down to 0. It finds the first tag of that weight. */
function weightRules(table: LanguageTable): Rule[] {
  const tags = [...table.keys()]
  const roots = tags.filter((tag) => !tags.some((other) => tag.startsWith(`${other}-`)))
  const tag = String.raw`((?:${roots.map(tagPattern).join('|')})(?:[-_][a-z\d]+)*)`
  const q = String.raw`\s*;\s*q=`
  const tenths = [9, 8, 7, 6, 5, 4, 3, 2, 1].map((digit) => String.raw`${q}0\.${digit}\d*`)
  const weights = [String.raw`(?:${q}1(?:\.0*)?)?`, ...tenths, String.raw`${q}0\.0+[1-9]\d*`]
  return weights.map((weight) => [`^(?=(.*))${listed(tag + weight)}`, '$2;$1'])
}

/** Matches a header, from its start, that has this item. */
function listed(item: string): string {
  return String.raw`${EARLIER_RANGES}\s*${item}\s*(?:,|$)`
}

function refusal(locale: string): string {
  const ranges = refusingRanges(locale).join('|').replaceAll('-', '[-_]')
  return listed(String.raw`(?:${ranges})\s*;\s*q=0(?:\.0*)?`)
}

/** Matches the start of a tag by extended filtering. The groups are atomic, so that a long tag takes linear time. */
function tagPattern(range: string): string {
  return range.replace(/-([^-]+)/g, String.raw`(?>(?:[-_][a-z\d]{2,})*?[-_]$1(?![a-z\d]))`)
}
