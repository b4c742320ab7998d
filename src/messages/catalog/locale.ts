// Locale names and language tags. The name is used for the output folder and the `locale` export. The tag is the
// valid BCP 47 form of it, for Intl and the `lang` attribute.

import { tryReading } from '../../core/file-system.ts'
import { cached } from '../../core/objects.ts'

const NAME = /^[a-z]{2,3}(?:[-_](?:x[-_])?[a-z\d]{2,8})*$/i
const RIGHT_TO_LEFT = new Set('Adlm Arab Hebr Mand Mend Nkoo Rohg Samr Syrc Thaa Yezi'.split(' '))

/** The modifiers of POSIX locale names, as in `sr@latin`, with the script and the variant that each stands for. */
const MODIFIERS = new Map<string, [script: string, variant?: string]>([
  ['arabic', ['Arab']],
  ['cyrillic', ['Cyrl']],
  ['cyrl', ['Cyrl']],
  ['devanagari', ['Deva']],
  ['euro', ['']],
  ['formal', ['', 'formal']],
  ['hans', ['Hans']],
  ['hant', ['Hant']],
  ['ijekavian', ['', 'ijekavsk']],
  ['ijekavianlatin', ['Latn', 'ijekavsk']],
  ['informal', ['', 'informal']],
  ['latin', ['Latn']],
  ['latn', ['Latn']],
  ['tarask', ['', 'tarask']],
  ['valencia', ['', 'valencia']],
])

/** Rewrites POSIX's `sr_RS.UTF-8@latin`, Java's `sr_RS_#Latn` and Android's `b+sr+Latn+RS` as `sr-Latn-RS`. */
function fromPlatform(spelling: string): string {
  if (spelling.startsWith('b+')) return spelling.slice(2).replaceAll('+', '-')
  const [name = '', modifier, ...more] = spelling.replace(/\.utf-?8(?=@|$)/i, '').split(/@|_?#/)
  if (modifier === undefined) return name
  const meaning = MODIFIERS.get(modifier.toLowerCase())
  if (!meaning || more.length) return spelling
  const [language, ...rest] = name.split(/[-_]/)
  return [language, ...[meaning[0], ...rest, meaning[1]].filter(Boolean)].join('-')
}

/**
 * Normalizes `de_de` to `de-DE`, and returns undefined for a string that is not a locale. Intl's canonical form is
 * not used, because it renames languages (`tl` to `fil`) and rejects Mozilla's `ja-JP-mac`.
 */
export function localeName(spelling: string): string | undefined {
  const name = fromPlatform(spelling)
  if (!NAME.test(name)) return undefined
  const [language, ...rest] = name.toLowerCase().split(/[-_]/)
  const subtags = rest.map((subtag, index) => {
    if (subtag.length === 2) return subtag.toUpperCase()
    return index === 0 && /^[a-z]{4}$/.test(subtag) ? subtag[0]!.toUpperCase() + subtag.slice(1) : subtag
  })
  return [language, ...subtags].join('-')
}

/** The spellings of a locale that have a modifier, in lower case: `sr-rs@latin` is one of `sr-Latn-RS`. */
export function modifiedSpellings(locale: string): string[] {
  return [...MODIFIERS].flatMap(([modifier, subtags]) => {
    const rest = locale.split('-').filter((subtag) => !subtags.includes(subtag))
    const spelling = `${rest.join('-')}@${modifier}`.toLowerCase()
    return subtags.some(Boolean) && localeName(spelling) === locale ? [spelling] : []
  })
}

/** Returns the longest prefix of the name that is a valid language tag. */
export function tagOf(locale: string): string {
  const isValid = tryReading(() => Intl.getCanonicalLocales(locale)) !== undefined
  return isValid ? locale : tagOf(locale.slice(0, locale.lastIndexOf('-')))
}

export function languageOf(locale: string): string {
  const end = locale.indexOf('-')
  return end < 0 ? locale : locale.slice(0, end)
}

/** A site asks for each locale's direction once for every page of every locale. */
export const scriptOf = cached((locale: string) => new Intl.Locale(tagOf(locale)).maximize().script)

export function directionOf(locale: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.has(scriptOf(locale) ?? '') ? 'rtl' : 'ltr'
}
