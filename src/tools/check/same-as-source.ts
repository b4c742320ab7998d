// Finds a locale that has the source's text in place of translations, as some platforms export what is not translated.

import { isDeepStrictEqual } from 'node:util'
import { problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { weaklyCached } from '../../core/objects.ts'
import { locationOf, patternOf, type Definition } from '../../messages/catalog/entries.ts'
import { languageOf } from '../../messages/catalog/locale.ts'
import { expressionsOf, textsOf, type EntryText } from '../../messages/catalog/patterns.ts'
import type { Pattern } from '../../messages/formats/translator.ts'

/** A finished translation keeps a few phrases, such as slogans and titles. In Mozilla's catalogues those are up to 2%. */
const MIN_SHARE = 0.05

const phrasesOf = weaklyCached((source: Definition) =>
  textsOf(source).filter(({ pattern }) => isPhrase(pattern)),
)

/** `pairs` are all the translations of one locale, each with its source message. */
export function copyProblems(pairs: [translation: Definition, source: Definition][]): Problem[] {
  const copies: Definition[] = []
  let total = 0
  for (const [translation, source] of pairs) {
    if (languageOf(translation.locale) === languageOf(source.locale)) continue
    const phrases = phrasesOf(source)
    if (!phrases.length) continue
    total++
    const isCopied = ({ attribute, pattern }: EntryText): boolean =>
      isDeepStrictEqual(pattern, patternOf(translation, attribute))
    if (phrases.every(isCopied)) copies.push(translation)
  }
  const [first] = copies
  if (!first || copies.length < MIN_SHARE * total) return []
  const { locale } = first
  return [
    problem('same-as-source', locationOf(first), { locale, ids: copies.map(({ id }) => id), total }, locale),
  ]
}

/** Matches a word that is no name, abbreviation or address: one in lower case, or in a script without case. */
const COMMON_WORD = /(?<!\S)\p{Ll}[\p{Ll}\p{M}]{2,}[.,:;!?…]*(?!\S)|(?:\p{Lo}\p{M}*){3}/u

/** Whether a text has more than a name or a single word, which many languages share. */
function isPhrase(pattern: Pattern): boolean {
  const variants = expressionsOf(pattern).flatMap((each) => (each.type === 'select' ? each.variants : []))
  const text = [pattern, ...variants.map(({ value }) => value)]
    .flat()
    .filter((part) => typeof part === 'string')
    .join(' ')
    .replace(/<[^<>]*>/g, ' ')
  return COMMON_WORD.test(text) && /\p{L}\P{L}*\s\P{L}*\p{L}|\p{Lo}{6}/u.test(text)
}
