// Pseudo-locales transform the source text, to reveal untranslated strings and layouts that break on longer or
// right-to-left text.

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

/** Replaces each placeable while the text is searched for tags, since a tag may contain placeables. */
const PLACEHOLDER = '\uFFFF'
const MARKUP = /(<\/?[a-z](?:[^<>"]|"[^"<]*")*>|<\/?[a-z][^<>]*>|&#?\w+;)/i

function transformPattern(pattern: Pattern, transform: (text: string) => string): Pattern {
  const inText = (text: string): string =>
    text
      .split(MARKUP)
      .map((piece, index) => (index % 2 ? piece : transform(piece)))
      .join('')
  if (typeof pattern === 'string') return inText(pattern)

  const expressions = pattern.filter((part) => typeof part !== 'string')
  const joined = pattern
    .map((part) => (typeof part === 'string' ? part.replaceAll(PLACEHOLDER, '') : PLACEHOLDER))
    .join('')
  const inExpression = (expression: Expression): Expression =>
    expression.type === 'select'
      ? {
          ...expression,
          variants: expression.variants.map(({ key, value }) => ({
            key,
            value: transformPattern(value, transform),
          })),
        }
      : expression
  return inText(joined)
    .split(PLACEHOLDER)
    .flatMap((text, index) => [text, ...expressions.slice(index, index + 1).map(inExpression)])
    .filter((part) => part !== '')
}
