// Everything that can be known about a project's messages without bundling it.

import { placeOf, type Definition } from '../catalog/entries.ts'
import { problem, type Diagnostic } from '../diagnostics/diagnostic.ts'
import type { Project } from '../project/project.ts'
import { MessageChecker, type Status } from './messages.ts'
import { Plurals } from './plurals.ts'
import { survey, type Survey } from './survey.ts'
import { reportUnusedArguments, reportUnusedMessages } from './unused.ts'

/** How many of the source locale's messages a locale has. */
export interface LocaleCoverage {
  locale: string
  total: number
  translated: number
  /** The ids of the messages that it lacks, in whole or in part. */
  missing: string[]
  /** The ids of the messages that it has, with a mistake that makes them fall back. */
  broken: string[]
}

export interface CheckResult {
  /** In the order of files and lines. */
  diagnostics: Diagnostic[]
  /** The source locale first. */
  coverage: LocaleCoverage[]
}

export interface Findings extends CheckResult {
  /** The source locale's messages, those of components too. */
  messages: Definition[]
  uses: Survey['uses']
  /** Those messages, by locale and by how they fare there. */
  statuses: Map<string, Statuses>
}

type Statuses = Record<Status, Definition[]>

/** `only` narrows the translations that are looked at. Calls and the source locale always are. */
export async function checkProject(project: Project, only?: string[]): Promise<Findings> {
  const { catalog, reporter } = project
  const real = catalog.locales.filter((locale) => !catalog.isPseudo(locale))
  const withFallbacks = (locales: string[]): string[] => [
    ...new Set([catalog.sourceLocale, ...locales.flatMap((locale) => catalog.chain(locale))]),
  ]
  const shown = [...new Set([catalog.sourceLocale, ...(only ?? real)])]
  const checked = withFallbacks(shown)
  await catalog.prepare(real)

  const found = survey(project)
  const checkers = found.shelves.map((shelf) => new MessageChecker(project, shelf, found.uses))
  for (const locale of checked) {
    const plurals = new Plurals(locale)
    for (const checker of checkers) checker.check(locale, plurals)
  }
  // Catalogues with no app beside them, as in a repository for translators, are not unused.
  if (found.uses.size) reportUnusedMessages(project, found, withFallbacks(real))
  reportUnusedArguments(project, found, withFallbacks(real))

  const statuses = new Map(shown.map((locale) => [locale, statusesIn(locale, checkers)]))
  const coverage = [...statuses].map(([locale, by]) => measure(project, locale, by))
  const diagnostics = reporter.take().filter(({ locale }) => !locale || checked.includes(locale))
  return {
    diagnostics,
    coverage,
    statuses,
    messages: checkers.flatMap(({ messages }) => messages),
    uses: found.uses,
  }
}

function statusesIn(locale: string, checkers: MessageChecker[]): Statuses {
  const statuses: Statuses = { translated: [], missing: [], broken: [] }
  for (const checker of checkers)
    for (const message of checker.messages) statuses[checker.statusOf(message, locale)].push(message)
  return statuses
}

function measure(
  { reporter }: Project,
  locale: string,
  { translated, missing, broken }: Statuses,
): LocaleCoverage {
  const total = translated.length + missing.length + broken.length
  const [first] = missing
  if (first) {
    const details = { locale, missing: missing.length, total, first: first.id }
    reporter.report(problem('missing-translation', placeOf(first), details, locale))
  }
  const ids = (messages: Definition[]): string[] => messages.map(({ id }) => id)
  return { locale, total, translated: translated.length, missing: ids(missing), broken: ids(broken) }
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item])
  return groups
}
