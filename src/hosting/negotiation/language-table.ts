// The table that matches language tags to built locales. Every host uses it, as data or as patterns,
// so a visitor gets the same locale from each.

import { groupBy } from '../../core/objects.ts'
import { compareRanges, matcherOf, normalize, shapeOf } from './ranges.ts'

/** Maps a lower-case language range to a locale. A tag gets the entry of the most specific range that matches it. */
export type LanguageTable = Map<string, string>

/** The substitutes for a language that was not built: its other code, or its other written standard. */
const LANGUAGE_ALIASES = {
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
}

/** Regions that prefer each other's variant, or another script, to the language's default. The best is first. */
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

export interface LanguageTableOptions {
  /** Locales that only their own tag selects. */
  exactOnly?: readonly string[]
  /** The only tags that will be looked up. Intl is slow, so a table for one request leaves out the rest. */
  onlyFor?: readonly string[]
}

export function languageTable(
  locales: readonly string[],
  { exactOnly = [], onlyFor }: LanguageTableOptions = {},
): LanguageTable {
  const asked = onlyFor?.map(normalize)
  const isNeeded = (range: string): boolean => asked?.some(matcherOf(normalize(range))) ?? true
  const table: LanguageTable = new Map()
  const add = (tag: string, locale: string): void => {
    // Netlify tries only the whole tag and its language, so an entry is left out only if both ways agree.
    const isImplied = lookUp(table, tag) === locale && table.get(languageOf(tag)) === locale
    if (!isImplied) table.set(normalize(tag), locale)
  }

  const negotiated = locales.filter((locale) => !exactOnly.includes(locale))
  for (const [language, candidates] of localesByLanguage(negotiated)) {
    if (candidates.length === 1) add(language, candidates[0]!)
    else if (isNeeded(language)) {
      const built = candidates.map(maximize)
      for (const tag of distinguishingTags(language, built).filter(isNeeded)) add(tag, closest(tag, built))
    }
  }
  for (const locale of locales.toSorted((a, b) => a.length - b.length)) add(locale, locale)
  return table
}

export function lookUp(table: LanguageTable, tag: string): string | undefined {
  const asked = normalize(tag)
  const matching = [...table].filter(([range]) => matcherOf(range)(asked))
  return matching.sort(compareEntries)[0]?.[1]
}

/** Groups the ranges by locale, the most specific first, for hosts that apply the first rule that matches. */
export function tagGroups(table: LanguageTable): { tags: string[]; locale: string }[] {
  const groups = groupBy([...table].sort(compareEntries), ([tag, locale]) => `${shapeOf(tag)} ${locale}`)
  return [...groups.values()].map((group) => ({ tags: group.map(([tag]) => tag), locale: group[0]![1] }))
}

function compareEntries([a, localeOfA]: [string, string], [b, localeOfB]: [string, string]): number {
  return compareRanges(a, b) || Number(localeOfA > localeOfB) - Number(localeOfA < localeOfB)
}

function languageOf(tag: string): string {
  return normalize(tag).split('-')[0]!
}

/** Maps each language to the built locales that can serve it. */
function localesByLanguage(locales: string[]): Map<string, string[]> {
  const built = groupBy(locales, languageOf)
  const all = new Map(built)
  for (const [language, aliases] of Object.entries(LANGUAGE_ALIASES)) {
    const candidates = [language, ...aliases].map((name) => built.get(name)).find(Boolean)
    if (candidates) all.set(language, candidates)
  }
  return all
}

/** A tag with the script and region that it most likely means. */
interface MaximizedTag {
  tag: string
  script?: string
  region?: string
}

function maximize(tag: string): MaximizedTag {
  try {
    const { script, region } = new Intl.Locale(normalize(tag)).maximize()
    return { tag, script, region }
  } catch {
    return { tag }
  }
}

/** Lists the tags of one language that could match different locales. Each comes after its prefixes. */
function distinguishingTags(language: string, built: MaximizedTag[]): string[] {
  const scripts = new Set(built.flatMap(({ script }) => script ?? []))
  const regions = new Set([
    ...built.flatMap(({ region }) => region ?? []),
    ...(REGION_GROUPS.get(language) ?? []),
  ])
  const stems = [language, ...[...scripts].map((script) => `${language}-${script}`)]
  return stems.flatMap((stem) => [stem, ...[...regions].map((region) => `${stem}-${region}`)])
}

/** Picks the best locale: by script, then by the same region, a region of its group, or the default region. */
function closest(tag: string, built: MaximizedTag[]): string {
  const wanted = maximize(tag)
  const group = REGION_GROUPS.get(languageOf(tag)) ?? []
  const defaultRegion = maximize(`${languageOf(tag)}-${wanted.script}`).region
  const regions = [wanted.region, ...(group.includes(wanted.region ?? '') ? group : []), defaultRegion]
  const rank = ({ region }: MaximizedTag): number =>
    regions.includes(region) ? regions.indexOf(region) : regions.length
  const hasOtherScript = ({ script }: MaximizedTag): number => Number(script !== wanted.script)

  // Among equals the shorter name is the more general: `de` before `de-DE`.
  return built.toSorted(
    (a, b) => hasOtherScript(a) - hasOtherScript(b) || rank(a) - rank(b) || a.tag.length - b.tag.length,
  )[0]!.tag
}
