// The site's rules as PCRE, for nginx and Apache. No pattern holds a quote, a space or a doubled backslash,
// so each can stand between double quotes in either config.
import { tagGroups } from '../negotiation/language-table.ts'
import { COOKIE, MAX_RANGES, refusingRanges } from '../negotiation/negotiate.ts'
import { indexPages } from '../negotiation/route.ts'
import { indexFolderOf, stemOf, type HostedSite } from '../site.ts'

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

/** Patterns for the paths below the base that name an HTML entry, and so are never served as plain files. */
export function entryPatterns(site: HostedSite): string[] {
  const folders = site.pages.flatMap((page) => indexFolderOf(page) ?? [])
  return anyOfChunked([...site.pages, ...folders]).map((names) => `^${localePrefix(site)}(?:${names})$`)
}

/** Patterns that map a route, without its locale, to its page. They are tried in order. */
export function routePatterns({ pages }: HostedSite): [pattern: string, page: string][] {
  return [
    ...pages.map((page): [string, string] => [String.raw`${literal(stemOf(page))}(?:\.html)?$`, page]),
    ...indexPages(pages).map((page): [string, string] => [
      literal(indexFolderOf(page)!).replace(/\/$/, '(?:/|$)'),
      page,
    ]),
  ]
}

/** Captures the locale that a `Cookie` header names. */
export function cookiePattern({ locales }: HostedSite): string {
  return String.raw`(?:^|;)\s*${COOKIE}=\x22?(${anyOf(locales)})\x22?\s*(?:;|$)`
}

/**
 * Patterns for an `Accept-Language` header, to try in order, ignoring case. Each captures the first supported tag
 * with a given `q` value. A pattern cannot sort, so there is one for each tenth from 1 down to 0.
 */
export function headerPatterns({ table }: HostedSite): string[] {
  const tags = [...table.keys()]
  const roots = tags.filter((tag) => !tags.some((other) => tag.startsWith(`${other}-`)))
  const tag = String.raw`((?:${roots.map(tagPattern).join('|')})(?:[-_][a-z\d]+)*)`
  const q = String.raw`\s*;\s*q=`
  const tenths = [9, 8, 7, 6, 5, 4, 3, 2, 1].map((digit) => String.raw`${q}0\.${digit}\d*`)
  const weights = [String.raw`(?:${q}1(?:\.0*)?)?`, ...tenths, String.raw`${q}0\.0+[1-9]\d*`]
  return weights.map((weight) => String.raw`^${EARLIER_RANGES}\s*${tag}${weight}\s*(?:,|$)`)
}

/** Patterns that map the captured tag to its locale. They are tried in order, ignoring case. */
export function tagPatterns({ table }: HostedSite): [pattern: string, locale: string][] {
  return tagGroups(table).map(({ tags, locale }) => [
    `^(?:${tags.map(tagPattern).join('|')})(?:[-_]|$)`,
    locale,
  ])
}

/**
 * Patterns for an `Accept-Language` header that names no supported tag, to try in order, ignoring case.
 * Each matches if the header accepts `*` and does not refuse the locale.
 */
export function wildcardPatterns({ defaults }: HostedSite): [pattern: string, locale: string][] {
  const listed = (range: string): string => String.raw`${EARLIER_RANGES}\s*${range}\s*(?:,|$)`
  const wildcard = listed(String.raw`\*(?:\s*;\s*q=(?:1(?:\.0*)?|0\.0*[1-9]\d*))?`)
  return defaults.map((locale) => {
    const ranges = refusingRanges(locale).join('|').replaceAll('-', '[-_]')
    return [`^(?=${wildcard})(?!${listed(String.raw`(?:${ranges})\s*;\s*q=0(?:\.0*)?`)})`, locale]
  })
}

/** Matches the start of a tag by extended filtering. The groups are atomic, so that a long tag takes linear time. */
function tagPattern(range: string): string {
  return range.replace(/-([^-]+)/g, String.raw`(?>(?:[-_][a-z\d]{2,})*?[-_]$1(?![a-z\d]))`)
}
