// The site's rules as PCRE, for nginx and Apache. No pattern holds a quote, a space or a doubled backslash,
// so each can stand between double quotes in either config.
import { tagGroups } from '../negotiation/language-table.ts'
import { COOKIE, MAX_RANGES, refusingRanges } from '../negotiation/negotiate.ts'
import { indexPages } from '../negotiation/route.ts'
import type { HostedSite } from '../site.ts'

/** Passes over the items of an `Accept-Language` header, up to the last that is read. */
const EARLIER_RANGES = `(?:[^,]*+,){0,${MAX_RANGES - 1}}?`

/** Escapes text for a pattern. Both servers match bytes, not characters. */
export function literal(text: string): string {
  return text.replace(/[^\w/-]/gu, (character) => {
    if (character === '.') return '\\.'
    const bytes = [...new TextEncoder().encode(character)]
    return bytes.map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('')
  })
}

export function anyOf(texts: string[]): string {
  return texts.map(literal).join('|')
}

/** Like `anyOf`, but split into several patterns: nginx refuses a token of 4 kB, and Apache a line of 8 kB. */
export function anyOfChunked(texts: string[]): string[] {
  const pieces: string[] = []
  for (const pattern of texts.map(literal)) {
    const last = pieces.at(-1)
    if (last !== undefined && last.length + pattern.length < 1000)
      pieces[pieces.length - 1] = `${last}|${pattern}`
    else pieces.push(pattern)
  }
  return pieces
}

/** Matches a locale in a path, in any letter case. */
export function anyLocale({ locales }: HostedSite): string {
  return `(?i:${anyOf(locales)})`
}

/** Matches an optional locale at the start of a path, possessively (without backtracking). */
export function localePrefix(site: HostedSite): string {
  return `(?:${anyLocale(site)}/)?+`
}

/**
 * Patterns that capture the first folder of a route, the first two, and so on, as deep as the site has an `index.html`.
 * A deep link belongs to the deepest of those folders that has one.
 */
export function sectionPatterns({ pages }: HostedSite): string[] {
  const depth = Math.max(0, ...indexPages(pages).map((page) => page.split('/').length - 1))
  return Array.from({ length: depth }, (_, at) => `((?:[^/]+/){${at + 1}})`)
}

/** Captures the locale that a `Cookie` header names. */
export function cookiePattern({ locales }: HostedSite): string {
  return String.raw`(?:^|;)\s*${COOKIE}=\x22?(${anyOf(locales)})\x22?\s*(?:;|$)`
}

/**
 * Patterns for an `Accept-Language` header, to try in order, ignoring case. Each finds the first supported tag
 * with a given `q` value. A pattern cannot sort, so there is one for each tenth from 1 down to 0. `$2;$1` is then
 * the tag and the header.
 */
export function headerPatterns({ table }: HostedSite): string[] {
  const tags = [...table.keys()]
  const roots = tags.filter((tag) => !tags.some((other) => tag.startsWith(`${other}-`)))
  const tag = String.raw`((?:${roots.map(tagPattern).join('|')})(?:[-_][a-z\d]+)*)`
  const q = String.raw`\s*;\s*q=`
  const tenths = [9, 8, 7, 6, 5, 4, 3, 2, 1].map((digit) => String.raw`${q}0\.${digit}\d*`)
  const weights = [String.raw`(?:${q}1(?:\.0*)?)?`, ...tenths, String.raw`${q}0\.0+[1-9]\d*`]
  return weights.map((weight) => `^(?=(.*))${listed(tag + weight)}`)
}

/** Patterns that map the tag and the header to a locale. They are tried in order, ignoring case. */
export function tagPatterns({ table }: HostedSite): [pattern: string, locale: string][] {
  return tagGroups(table).map(({ tags, locale }) => {
    const related = `(?:${tags.map(tagPattern).join('|')})(?:[-_][^;]*)?;(?!${refusal(locale)})`
    return [`^(?:${locale.replaceAll('-', '[-_]')};|${related})`, locale]
  })
}

/**
 * Patterns for an `Accept-Language` header that names no supported tag, to try in order, ignoring case.
 * Each matches if the header accepts `*` and does not refuse the locale.
 */
export function wildcardPatterns({ defaults }: HostedSite): [pattern: string, locale: string][] {
  const wildcard = listed(String.raw`\*(?:\s*;\s*q=(?:1(?:\.0*)?|0\.0*[1-9]\d*))?`)
  return defaults.map((locale) => [`^(?=${wildcard})(?!${refusal(locale)})`, locale])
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
