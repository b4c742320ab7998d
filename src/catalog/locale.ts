// Locale names and language tags. The name is used for the output folder and the `locale` export. The tag is the
// valid BCP 47 form of it, for Intl and the `lang` attribute.

const NAME = /^[a-z]{2,3}(?:[-_](?:x[-_])?[a-z\d]{2,8})*$/i
const RIGHT_TO_LEFT = new Set([
  'Adlm',
  'Arab',
  'Hebr',
  'Mand',
  'Mend',
  'Nkoo',
  'Rohg',
  'Samr',
  'Syrc',
  'Thaa',
  'Yezi',
])

/**
 * Normalizes `de_de` to `de-DE`, and returns undefined for a string that is not a locale. Intl's canonical form is
 * not used, because it renames languages (`tl` to `fil`) and rejects Mozilla's `ja-JP-mac`.
 */
export function localeName(spelling: string): string | undefined {
  if (!NAME.test(spelling)) return undefined
  const [language, ...rest] = spelling.toLowerCase().split(/[-_]/)
  const subtags = rest.map((subtag, index) => {
    if (subtag.length === 2) return subtag.toUpperCase()
    return index === 0 && /^[a-z]{4}$/.test(subtag) ? subtag[0]!.toUpperCase() + subtag.slice(1) : subtag
  })
  return [language, ...subtags].join('-')
}

/** Returns the longest prefix of the name that is a valid language tag. */
export function tagOf(locale: string): string {
  try {
    Intl.getCanonicalLocales(locale)
    return locale
  } catch {
    return tagOf(locale.slice(0, locale.lastIndexOf('-')))
  }
}

export function languageOf(locale: string): string {
  const end = locale.indexOf('-')
  return end < 0 ? locale : locale.slice(0, end)
}

export function scriptOf(locale: string): string | undefined {
  return new Intl.Locale(tagOf(locale)).maximize().script
}

export function directionOf(locale: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.has(scriptOf(locale) ?? '') ? 'rtl' : 'ltr'
}
