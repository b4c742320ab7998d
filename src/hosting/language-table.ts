// Which built locale answers which language tag. Every host gets this one table, as data or as patterns,
// so a visitor gets the same locale from each.

/** From a lower-case tag to a locale. A tag that is absent gets the entry of its longest prefix. */
export type LanguageTable = Map<string, string>

/** What answers a language that was not built: its other code, or its other written standard. */
const STAND_INS = new Map(
  Object.entries({
    no: ['nb', 'nn'],
    nb: ['no'],
    nn: ['no', 'nb'],
    iw: ['he'],
    he: ['iw'],
    in: ['id'],
    id: ['in'],
    tl: ['fil'],
    fil: ['tl'],
    ji: ['yi'],
    jw: ['jv'],
    mo: ['ro'],
  }),
)

/** Regions that read each other's variant, or use another script, before the language's default. Best first. */
const REGION_GROUPS = new Map(
  Object.entries({
    en: 'GB AU NZ IE IN ZA SG HK MY NG KE PK',
    es: '419 MX US AR CO CL PE VE EC GT CU BO DO HN PY SV NI CR PA UY PR',
    pt: 'PT AO MZ CV GW ST TL MO LU CH',
    zh: 'HK MO TW',
    sr: 'ME',
    pa: 'PK',
    uz: 'AF',
    az: 'IR',
  }).map(([language, regions]) => [language, regions.split(' ')]),
)

export function languageTable(locales: readonly string[], exactOnly: readonly string[] = []): LanguageTable {
  const families = new Map<string, string[]>()
  for (const locale of locales.filter((name) => !exactOnly.includes(name))) {
    const language = normalize(locale).split('-')[0]!
    families.set(language, [...(families.get(language) ?? []), locale])
  }
  for (const [language, standIns] of STAND_INS) {
    const family = [language, ...standIns].map((name) => families.get(name)).find(Boolean)
    if (family && !families.has(language)) families.set(language, family)
  }

  const table: LanguageTable = new Map()
  const add = (tag: string, locale: string): void => {
    // Netlify tries only the whole tag and its language, so an entry is left out only if both ways agree.
    const prefixes = [tag, tag.split(/[-_]/)[0]!]
    if (prefixes.some((prefix) => lookUp(table, prefix) !== locale)) table.set(normalize(tag), locale)
  }
  for (const [language, family] of families) {
    if (family.length === 1) add(language, family[0]!)
    else for (const tag of tagsToTellApart(language, family)) add(tag, closest(tag, family))
  }
  for (const locale of locales.toSorted((a, b) => a.length - b.length)) add(locale, locale)
  return table
}

export function lookUp(table: LanguageTable, tag: string): string | undefined {
  // No entry is longer, and a header may be huge.
  const subtags = normalize(tag).split('-', 8)
  for (; subtags.length; subtags.pop()) {
    const locale = table.get(subtags.join('-'))
    if (locale) return locale
  }
  return undefined
}

/** The table for a host that takes the first rule whose tag is a prefix of the visitor's: longer tags first. */
export function tagGroups(table: LanguageTable): { tags: string[]; locale: string }[] {
  const depth = (tag: string): number => tag.split('-').length
  const groups = new Map<string, { tags: string[]; locale: string }>()
  for (const [tag, locale] of [...table].sort(([a], [b]) => depth(b) - depth(a))) {
    const key = `${depth(tag)} ${locale}`
    groups.set(key, { tags: [...(groups.get(key)?.tags ?? []), tag], locale })
  }
  return [...groups.values()]
}

function normalize(tag: string): string {
  return tag.toLowerCase().replaceAll('_', '-')
}

/** The tags that could get different locales of one language, each after its prefixes. */
function tagsToTellApart(language: string, family: string[]): string[] {
  const built = family.map(likely)
  const scripts = new Set(built.flatMap(({ script }) => script ?? []))
  const regions = new Set([
    ...built.flatMap(({ region }) => region ?? []),
    ...(REGION_GROUPS.get(language) ?? []),
  ])
  const stems = [language, ...[...scripts].map((script) => `${language}-${script}`)]
  return stems.flatMap((stem) => [stem, ...[...regions].map((region) => `${stem}-${region}`)])
}

function closest(tag: string, family: string[]): string {
  const wanted = likely(tag)
  const group = REGION_GROUPS.get(wanted.language) ?? []
  const home = likely([wanted.language, wanted.script].filter(Boolean).join('-')).region

  const distance = (locale: string): number => {
    const { script, region = '' } = likely(locale)
    const isKin = group.includes(wanted.region ?? '') && group.includes(region)
    const byRegion =
      region === wanted.region ? 0 : isKin ? 1 + group.indexOf(region) : region === home ? 50 : 60
    // Among equals the shorter name is the more general: `de` before `de-DE`.
    return (script === wanted.script ? 0 : 100) + byRegion + locale.length / 100
  }
  return family.reduce((best, locale) => (distance(locale) < distance(best) ? locale : best))
}

function likely(tag: string): { language: string; script?: string; region?: string } {
  try {
    return new Intl.Locale(normalize(tag)).maximize()
  } catch {
    return { language: tag }
  }
}
