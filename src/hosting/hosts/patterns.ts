// The site's paths as PCRE, for nginx and Apache. No pattern holds a quote, a space or a doubled backslash,
// so each can stand between double quotes in either config.
import { indexFolders, type HostedSite } from '../site.ts'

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
  const depth = Math.max(0, ...indexFolders(pages).map((folder) => folder.split('/').length - 1))
  return Array.from({ length: depth }, (_, at) => `((?:[^/]+/){${at + 1}})`)
}
