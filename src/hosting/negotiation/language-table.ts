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

export interface TableOptions {
  /** Locales that only their own tag selects. */
  exactOnly?: readonly string[]
  /** The only tags that will be looked up. Intl is slow, so a table for one request leaves out the rest. */
  onlyFor?: readonly string[]
}

export function languageTable(
  locales: readonly string[],
  { exactOnly = [], onlyFor }: TableOptions = {},
): LanguageTable {
  const needed = onlyFor && new Set(onlyFor.flatMap(prefixes))
  const isNeeded = (tag: string): boolean => needed?.has(normalize(tag)) ?? true
  const table: LanguageTable = new Map()
  const add = (tag: string, locale: string): void => {
    // Netlify tries only the whole tag and its language, so an entry is left out only if both ways agree.
    const isImplied = lookUp(table, tag) === locale && table.get(languageOf(tag)) === locale
    if (!isImplied) table.set(normalize(tag), locale)
  }

  for (const [language, family] of families(locales.filter((locale) => !exactOnly.includes(locale)))) {
    if (family.length === 1) add(language, family[0]!)
    else if (isNeeded(language)) {
      const built = family.map(likely)
      for (const tag of tagsToTellApart(language, built).filter(isNeeded)) add(tag, closest(tag, built))
    }
  }
  for (const locale of locales.toSorted((a, b) => a.length - b.length)) add(locale, locale)
  return table
}

export function lookUp(table: LanguageTable, tag: string): string | undefined {
  return prefixes(tag)
    .map((prefix) => table.get(prefix))
    .find(Boolean)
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

function languageOf(tag: string): string {
  return normalize(tag).split('-')[0]!
}

/** Longest first. A header may be huge, and no locale has more than eight subtags. */
function prefixes(tag: string): string[] {
  const subtags = normalize(tag).split('-', 8)
  return subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join('-'))
}

/** From a language to the locales that can answer it. */
function families(locales: string[]): Map<string, string[]> {
  const built = new Map<string, string[]>()
  for (const locale of locales)
    built.set(languageOf(locale), [...(built.get(languageOf(locale)) ?? []), locale])

  const all = new Map(built)
  for (const [language, standIns] of STAND_INS) {
    const family = [language, ...standIns].map((name) => built.get(name)).find(Boolean)
    if (family) all.set(language, family)
  }
  return all
}

/** A tag with the script and region that it most likely means. */
interface Likely {
  tag: string
  script?: string
  region?: string
}

function likely(tag: string): Likely {
  try {
    const { script, region } = new Intl.Locale(normalize(tag)).maximize()
    return { tag, script, region }
  } catch {
    return { tag }
  }
}

/** The tags that could get different locales of one language, each after its prefixes. */
function tagsToTellApart(language: string, built: Likely[]): string[] {
  const scripts = new Set(built.flatMap(({ script }) => script ?? []))
  const regions = new Set([
    ...built.flatMap(({ region }) => region ?? []),
    ...(REGION_GROUPS.get(language) ?? []),
  ])
  const stems = [language, ...[...scripts].map((script) => `${language}-${script}`)]
  return stems.flatMap((stem) => [stem, ...[...regions].map((region) => `${stem}-${region}`)])
}

/** The same script counts most. Then the same region, one of its group, or the one where the language is at home. */
function closest(tag: string, built: Likely[]): string {
  const wanted = likely(tag)
  const group = REGION_GROUPS.get(languageOf(tag)) ?? []
  const home = likely(`${languageOf(tag)}-${wanted.script}`).region
  const regions = [wanted.region, ...(group.includes(wanted.region ?? '') ? group : []), home]
  const rank = ({ region }: Likely): number =>
    regions.includes(region) ? regions.indexOf(region) : regions.length
  const isForeign = ({ script }: Likely): number => Number(script !== wanted.script)

  // Among equals the shorter name is the more general: `de` before `de-DE`.
  return built.toSorted(
    (a, b) => isForeign(a) - isForeign(b) || rank(a) - rank(b) || a.tag.length - b.tag.length,
  )[0]!.tag
}
