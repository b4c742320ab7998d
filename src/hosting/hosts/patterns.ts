// The site's rules as PCRE, for nginx and Apache. No pattern holds a quote, a space or a doubled backslash,
// so each can stand between double quotes in either config.
import { tagGroups } from '../negotiation/language-table.ts'
import { COOKIE } from '../negotiation/negotiate.ts'
import { indexPages } from '../negotiation/route.ts'
import { folderOf, stemOf, type HostedSite } from '../site.ts'

/** A pattern for exactly this text. Both servers match bytes, not characters. */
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

/** `anyOf` in pieces, for lists of any length: nginx refuses a word of 4 kB, and Apache a line of 8 kB. */
export function anyOfMany(texts: string[]): string[] {
  const pieces: string[] = []
  for (const pattern of texts.map(literal)) {
    const last = pieces.at(-1)
    if (last !== undefined && last.length + pattern.length < 1000)
      pieces[pieces.length - 1] = `${last}|${pattern}`
    else pieces.push(pattern)
  }
  return pieces
}

/** Passes over a locale at the start of a path, if there is one, and never gives it back. */
export function localePrefix({ locales }: HostedSite): string {
  return `(?:(?:${anyOf(locales)})/)?+`
}

/** These match a path below the base that names a page outright, and so is never a file's. */
export function entryPatterns(site: HostedSite): string[] {
  const folders = site.pages.flatMap((page) => folderOf(page) ?? [])
  return anyOfMany([...site.pages, ...folders]).map((names) => `^${localePrefix(site)}(?:${names})$`)
}

/** From a route, after any locale, to its page: patterns to try in order. */
export function routePatterns({ pages }: HostedSite): [pattern: string, page: string][] {
  return [
    ...pages.map((page): [string, string] => [String.raw`${literal(stemOf(page))}(?:\.html)?$`, page]),
    ...indexPages(pages).map((page): [string, string] => [
      literal(folderOf(page)!).replace(/\/$/, '(?:/|$)'),
      page,
    ]),
  ]
}

/** Captures the locale that a `Cookie` header names. */
export function cookiePattern({ locales }: HostedSite): string {
  return String.raw`(?:^|;)\s*${COOKIE}=\x22?(${anyOf(locales)})\x22?\s*(?:;|$)`
}

/**
 * Patterns for an `Accept-Language` header, to try in order, ignoring case. Each captures the first tag that we have
 * a locale for among those of one weight. Patterns cannot sort, so there is one for each tenth.
 */
export function headerPatterns({ table }: HostedSite): string[] {
  const tags = [...table.keys()]
  const roots = tags.filter((tag) => !tags.some((other) => tag.startsWith(`${other}-`)))
  const tag = String.raw`((?:${roots.map(tagPattern).join('|')})(?:[-_][a-z\d]+)*)`
  const q = String.raw`\s*;\s*q=`
  const tenths = [9, 8, 7, 6, 5, 4, 3, 2, 1].map((digit) => String.raw`${q}0\.${digit}\d*`)
  const weights = [String.raw`(?:${q}1(?:\.0*)?)?`, ...tenths, String.raw`${q}0\.0+[1-9]\d*`]
  return weights.map((weight) => String.raw`(?:^|,)\s*${tag}${weight}\s*(?:,|$)`)
}

/** From such a tag to its locale: patterns to try in order, ignoring case. */
export function tagPatterns({ table }: HostedSite): [pattern: string, locale: string][] {
  return tagGroups(table).map(({ tags, locale }) => [
    `^(?:${tags.map(tagPattern).join('|')})(?:[-_]|$)`,
    locale,
  ])
}

function tagPattern(tag: string): string {
  return tag.replaceAll('-', '[-_]')
}
