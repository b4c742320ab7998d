// Finds a locale that has the source's text in place of translations, as some platforms export what is not translated.

import { isDeepStrictEqual } from 'node:util'
import { problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { locationOf, patternOf, type Definition } from '../../messages/catalog/entries.ts'
import { languageOf } from '../../messages/catalog/locale.ts'
import { expressionsOf, textsOf } from '../../messages/catalog/patterns.ts'
import type { Pattern } from '../../messages/formats/translator.ts'

/** A finished translation keeps a few phrases, such as slogans and titles. In Mozilla's catalogues those are up to 2%. */
const MIN_SHARE = 0.05

export class CopyFinder {
  readonly #copies: Definition[] = []
  #phrases = 0

  add(translation: Definition, source: Definition): void {
    if (languageOf(translation.locale) === languageOf(source.locale)) return
    const phrases = textsOf(source).filter(({ pattern }) => isPhrase(pattern))
    if (!phrases.length) return
    this.#phrases++
    if (
      phrases.every(({ attribute, pattern }) => isDeepStrictEqual(pattern, patternOf(translation, attribute)))
    )
      this.#copies.push(translation)
  }

  problems(): Problem[] {
    const [first] = this.#copies
    if (!first || this.#copies.length < MIN_SHARE * this.#phrases) return []
    const { locale } = first
    const ids = this.#copies.map(({ id }) => id)
    return [problem('same-as-source', locationOf(first), { locale, ids, total: this.#phrases }, locale)]
  }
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
