// Fallback chains.

import { languageOf, scriptOf } from './locale.ts'

export interface ChainOptions {
  sourceLocale: string
  fallbacks: Map<string, string[]>
  /** The locales that have messages. */
  available: ReadonlySet<string>
}

/** The locale, its named fallbacks, the parents of all these in the same script, and last the source. */
export function fallbackChain(
  locale: string,
  { sourceLocale, fallbacks, available }: ChainOptions,
): string[] {
  if (locale === sourceLocale) return [locale]
  const named = new Set([locale])
  for (const member of named) for (const next of fallbacks.get(member) ?? []) named.add(next)
  named.delete(sourceLocale)

  // A parent stands right after the last named locale of its language, so ahead of other languages.
  const members = [...named]
  const chain = members.flatMap((member, index) => {
    const isKin = (other: string): boolean => languageOf(other) === languageOf(member)
    if (members.slice(index + 1).some(isKin)) return [member]
    return [member, ...members.filter(isKin).flatMap((kin) => parentsOf(kin, available))]
  })
  return [...new Set(chain.filter((member) => member !== sourceLocale)), sourceLocale]
}

function parentsOf(locale: string, available: ReadonlySet<string>): string[] {
  const subtags = locale.split('-')
  if (subtags.length === 1) return []
  const script = scriptOf(locale)
  const shorter = subtags.slice(2).map((_, index) => subtags.slice(0, -1 - index).join('-'))
  return [...shorter, `${subtags[0]}-${script}`, subtags[0]!].filter(
    (parent) => available.has(parent) && scriptOf(parent) === script,
  )
}
