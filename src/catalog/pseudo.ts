// Pseudo-locales: the source text, disguised, to show what is not translated and what a layout cannot hold.

import type { Expression, Pattern } from '../formats/translator.ts'
import type { Definition, Entries } from './entries.ts'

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

/** Each word runs right to left under an override, and counts as right-to-left for the words round it. */
function mirror(text: string): string {
  return text.replace(/[\p{L}\p{M}]+/gu, '\u200F\u202E$&\u202C\u200F')
}

export const PSEUDO_LOCALES = new Map([
  ['en-XA', accent],
  ['ar-XB', mirror],
])

export function pseudoEntries(source: Entries, locale: string): Entries {
  const disguise = PSEUDO_LOCALES.get(locale)!
  const definitions = new Map<string, Definition>()
  for (const [id, definition] of source.definitions) {
    const { value, attributes } = definition
    // A term's attributes are keys for selects, and are never shown.
    const keepAttributes = !attributes || id.startsWith('-')
    definitions.set(id, {
      ...definition,
      locale,
      value: value && disguisePattern(value, disguise),
      attributes: keepAttributes
        ? attributes
        : new Map([...attributes].map(([name, pattern]) => [name, disguisePattern(pattern, disguise)])),
    })
  }
  return { definitions, broken: source.broken }
}

/** Stands for a placeable while the text round it is searched for tags, which may span placeables. */
const GAP = '\uFFFF'
const MARKUP = /(<\/?[a-z](?:[^<>"]|"[^"<]*")*>|<\/?[a-z][^<>]*>|&#?\w+;)/i

function disguisePattern(pattern: Pattern, disguise: (text: string) => string): Pattern {
  const inText = (text: string): string =>
    text
      .split(MARKUP)
      .map((piece, index) => (index % 2 ? piece : disguise(piece)))
      .join('')
  if (typeof pattern === 'string') return inText(pattern)

  const expressions = pattern.filter((part) => typeof part !== 'string')
  const joined = pattern.map((part) => (typeof part === 'string' ? part.replaceAll(GAP, '') : GAP)).join('')
  const inExpression = (expression: Expression): Expression =>
    expression.type === 'select'
      ? {
          ...expression,
          variants: expression.variants.map(({ key, value }) => ({
            key,
            value: disguisePattern(value, disguise),
          })),
        }
      : expression
  return inText(joined)
    .split(GAP)
    .flatMap((text, index) => [text, ...expressions.slice(index, index + 1).map(inExpression)])
    .filter((part) => part !== '')
}
