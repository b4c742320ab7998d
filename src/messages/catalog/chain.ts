// Computes the order of locales in which a message is looked up.

import { languageOf, scriptOf } from './locale.ts'

/**
 * Returns the locale, its configured fallbacks, their parent locales in the same script, and last the source locale
 * with the fallbacks that are configured for that. `available` has the locales that have messages.
 */
export function fallbackChain(
  locale: string,
  sourceLocale: string,
  fallbacks: Map<string, string[]>,
  available: ReadonlySet<string>,
): string[] {
  const sourceChain = configured(sourceLocale, fallbacks)
  if (locale === sourceLocale) return sourceChain

  // A parent (`es` for `es-AR`) goes right after the last configured locale of its language, ahead of other
  // languages.
  const members = configured(locale, fallbacks, sourceLocale)
  const chain = members.flatMap((member, index) => {
    const isSameLanguage = (other: string): boolean => languageOf(other) === languageOf(member)
    if (members.slice(index + 1).some(isSameLanguage)) return [member]
    return [member, ...members.filter(isSameLanguage).flatMap((relative) => parentsOf(relative, available))]
  })
  return [...new Set([...chain.filter((member) => member !== sourceLocale), ...sourceChain])]
}

/** The locale and all that `fallbacks` leads to from it, without passing through `except`. */
function configured(locale: string, fallbacks: Map<string, string[]>, except?: string): string[] {
  const found = new Set([locale])
  for (const member of found)
    for (const next of fallbacks.get(member) ?? []) if (next !== except) found.add(next)
  return [...found]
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
