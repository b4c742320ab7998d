// A made-up catalogue with the habits of real ones: mostly plain lines, some terms, variables, plurals and
// attributes, several scripts, and translations with gaps. The same arguments give the same text.

const LOCALES =
  `en de fr es it pt nl pl cs ru uk tr ar he fa hi th vi id ja ko zh-CN zh-TW sv da fi el hu ro bg
  af am az be bn br bs ca cy eo et eu fo fy ga gd gl gu ha hr hy ia is ka kk km kn ky lb lo lt lv mk ml mn mr ms
  mt my nb ne nn pa si sk sl so sq sr sw ta te ur uz yo zu`.split(/\s+/)

/** The first letter and the number of letters that words are made of, where they are not Latin. */
const SCRIPTS = [
  [/^(ru|uk|bg|be|kk|ky|mk|mn|sr)$/, 0x430, 32],
  [/^(ar|fa|ur)$/, 0x627, 20],
  [/^he$/, 0x5d0, 27],
  [/^el$/, 0x3b1, 25],
  [/^(hi|mr|ne)$/, 0x915, 37],
  [/^(ja|zh-..)$/, 0x4e00, 2000],
  [/^ko$/, 0xac00, 2000],
]

/** Gives the text of each file, by its name. */
export function makeCatalogue({ messages, locales }) {
  return Object.fromEntries(
    LOCALES.slice(0, locales).map((locale, index) => [`${locale}.ftl`, makeFile(locale, index, messages)]),
  )
}

function makeFile(locale, index, messages) {
  const random = seeded(index + 1)
  const [, first, letters] = SCRIPTS.find(([pattern]) => pattern.test(locale)) ?? [null, 0x61, 26]
  const letter = () => String.fromCodePoint(first + Math.floor(random() ** 2 * letters))
  const makeWord = () => Array.from({ length: 2 + random() * (letters > 100 ? 2 : 9) }, letter).join('')
  const vocabulary = Array.from({ length: 4000 }, makeWord)
  // A few words are common and most are rare, so the text compresses about as prose does.
  const word = () => vocabulary[Math.floor(vocabulary.length ** random()) - 1]
  const words = (count) => Array.from({ length: count }, word).join(' ')
  const categories = new Intl.PluralRules(locale).resolvedOptions().pluralCategories.sort()

  // Seeded alike in every locale, so that a message has the same kind and length in each.
  const shape = seeded(0)
  const lines = Array.from({ length: 20 }, (_, term) => `-product${term} = ${words(2)}`)
  for (let number = 0; number < messages; number++) {
    const [kind, length] = [shape(), 2 + Math.floor(shape() ** 3 * 40)]
    const variant = (key) => `    ${key === 'other' ? '*' : ' '}[${key}] { $count } ${words(length)}`
    let value = words(length)
    if (kind < 0.02) value = `{ $count ->\n${categories.map(variant).join('\n')}\n  }`
    else if (kind < 0.12) value = `${words(2)} { $user } ${value}`
    else if (kind < 0.42) value = `${value} { -product${number % 20} } ${word()}`
    else if (kind < 0.47) value += `\n  .title = ${words(3)}`
    if (index < 2 || random() > 0.1) lines.push(`section${number >> 5}-message-${number} = ${value}`)
  }
  return `${lines.join('\n')}\n`
}

/** A linear congruential generator, of numbers from 0 up to 1. */
function seeded(state) {
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32
}
