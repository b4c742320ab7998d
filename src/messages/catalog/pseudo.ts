// Pseudo-locales transform the source text, to reveal untranslated strings and layouts that break on longer or
// right-to-left text.

import { concat, maskPlaceables } from '../formats/parts.ts'
import type { Expression, Pattern } from '../formats/translator.ts'
import { Definitions } from './definitions.ts'
import type { LocaleEntries } from './entries.ts'

const PLAIN = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'
const ACCENTED = 'ÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽåƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýž'

/** Doubled vowels make text about a third longer, as German is. In another script, every third letter is doubled. */
function accent(text: string): string {
  let others = 0
  return text.replace(/\p{L}\p{M}*/gu, (letter) => {
    const accented = ACCENTED[PLAIN.indexOf(letter)]
    const isDoubled = accented ? /[aeiou]/i.test(letter) : others++ % 3 === 0
    return (accented ?? letter).repeat(isDoubled ? 2 : 1)
  })
}

/** Wraps each word in a right-to-left override, and in marks that make its neighbours treat it as right-to-left. */
function mirror(text: string): string {
  return text.replace(/[\p{L}\p{M}]+/gu, '\u200F\u202E$&\u202C\u200F')
}

export const PSEUDO_LOCALES = new Map([
  ['en-XA', accent],
  ['ar-XB', mirror],
])

export function pseudoEntries(source: LocaleEntries, locale: string): LocaleEntries {
  const transform = PSEUDO_LOCALES.get(locale)!
  const definitions = new Definitions()
  for (const definition of source.definitions.values()) {
    const { id, value, attributes } = definition
    // A term's attributes are keys for selects, and are never shown.
    const keepAttributes = !attributes || id.startsWith('-')
    definitions.set({
      ...definition,
      locale,
      value: value && transformPattern(value, transform),
      attributes: keepAttributes
        ? attributes
        : new Map([...attributes].map(([name, pattern]) => [name, transformPattern(pattern, transform)])),
    })
  }
  return { definitions, broken: source.broken }
}

const MARKUP = /(<\/?[a-z](?:[^<>"]|"[^"<]*")*>|<\/?[a-z][^<>]*>|&#?\w+;)/i

function transformPattern(pattern: Pattern, transform: (text: string) => string): Pattern {
  const inVariants = (part: string | Expression): string | Expression => {
    if (typeof part === 'string' || part.type !== 'select') return part
    const variants = part.variants.map(({ key, value }) => ({
      key,
      value: transformPattern(value, transform),
    }))
    return { ...part, variants }
  }
  const [masked, unmask] = maskPlaceables([pattern].flat().map(inVariants))
  const pieces = masked.split(MARKUP).map((piece, index) => (index % 2 ? piece : transform(piece)))
  return concat(pieces.map(unmask))
}
