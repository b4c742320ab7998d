// Checks a project's catalogues and calls without bundling it.

import { isTest } from '../../analysis/queries/app-files.ts'
import { problem, type Diagnostic } from '../../core/diagnostics/diagnostic.ts'
import { locationOf, type Definition } from '../../messages/catalog/entries.ts'
import type { Project } from '../../project/project.ts'
import { reportShadowedBlocks } from './block-order.ts'
import { reportMissingFormats } from './browser-formats.ts'
import { concerningApp, reportUnknownOverrides } from './libraries.ts'
import { Lock, translatedTexts } from './lock.ts'
import { MessageChecker, type Status } from './messages.ts'
import { copyProblems } from './same-as-source.ts'
import { reportUnusedArguments, reportUnusedMessages } from './unused.ts'
import { collectUsage, type Usage } from './usage.ts'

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
  /** The coverage of each library that the app depends on, in the app's locales. Absent if there is none. */
  libraries?: { name: string; coverage: LocaleCoverage[] }[]
}

/** A CheckResult with the details that the other commands need. */
export interface DetailedCheckResult extends CheckResult, Usage {
  /** The source locale's messages, those of components too. */
  messages: Definition[]
  /** For each locale, those messages grouped by their status in it. */
  statuses: Map<string, Statuses>
  lock: Lock
  /** For each locale, the source's entries whose translation is of an earlier text. */
  stale: Map<string, Definition[]>
}

type Statuses = Record<Status, Definition[]>

/** `only` limits which translations are checked. Calls and the source locale are always checked. */
export async function checkProject(project: Project, only?: string[]): Promise<DetailedCheckResult> {
  const { catalog, reporter } = project
  const real = catalog.realLocales
  const all = catalog.withFallbacks([catalog.sourceLocale, ...real])
  const shown = [...new Set([catalog.sourceLocale, ...(only ?? real)])]
  const checked = catalog.withFallbacks(shown)
  await catalog.prepare(real)
  catalog.requireHeapFor(checked)

  const usage = await collectUsage(project)
  const checkers = usage.messageSets.map(
    (messageSet) => new MessageChecker(project, messageSet, usage.usages),
  )
  for (const locale of checked)
    copyProblems(checkers.flatMap((checker) => checker.check(locale))).forEach(reporter.report)
  const messages = checkers.flatMap((checker) => checker.messages)
  reportMissingFormats(project, messages, shown)
  // With no calls at all, as in a repository that holds only translations, no message is reported as unused.
  if (usage.usages.size) reportUnusedMessages(project, usage, all)
  reportUnusedArguments(project, usage, all)
  reportShadowedBlocks(project, usage.messageSets, all)
  const lock = new Lock(project)
  const stale = new Map(checked.map((locale) => [locale, reportStale(project, usage, lock, locale)]))

  const ignored = project.settings.library ? reportUnknownOverrides(project) : undefined
  const statuses = new Map(shown.map((locale) => [locale, statusesIn(locale, checkers, ignored)]))
  const coverage = [...statuses].map(([locale, by]) => coverageOf(project, locale, by))
  // Tests ask for unknown ids on purpose, and their runner reports the calls that are really wrong.
  const isInTest = (file?: string): boolean => Boolean(file && isTest(project.index, file))
  const diagnostics = reporter
    .take()
    .filter(({ locale, file }) => (locale ? checked.includes(locale) : !isInTest(file)))
  const libraries = await checkLibraries(project, only ?? real)
  return {
    diagnostics: [...diagnostics, ...libraries.flatMap((library) => library.diagnostics)],
    coverage,
    ...(libraries.length && { libraries: libraries.map(({ name, coverage }) => ({ name, coverage })) }),
    statuses,
    messages,
    ...usage,
    lock,
    stale,
  }
}

function reportStale(project: Project, { messageSets }: Usage, lock: Lock, locale: string): Definition[] {
  if (!lock.exists) return []
  const stale = translatedTexts(project, messageSets, [locale]).filter((text) => lock.isStale(text))
  for (const { id, attribute, translation, source } of stale) {
    const location = locationOf(translation, attribute && `.${attribute}`)
    project.reporter.report(
      problem('stale-translation', location, { id, locale, source: source.locale }, locale),
    )
  }
  return [...new Set(stale.map(({ source }) => source))]
}

async function checkLibraries(app: Project, locales: string[]): Promise<(CheckResult & { name: string })[]> {
  const results = []
  for (const json of app.settings.library ? [] : app.libraries.installed()) {
    const library = app.libraries.open(json)
    const { diagnostics, coverage } = await checkProject(library, locales)
    results.push({
      name: library.settings.library!.name,
      diagnostics: concerningApp(diagnostics, library),
      coverage: coverage.filter(({ locale }) => locales.includes(locale)),
    })
  }
  return results
}

function statusesIn(locale: string, checkers: MessageChecker[], ignored?: Set<Definition>): Statuses {
  const statuses: Statuses = { translated: [], missing: [], broken: [] }
  for (const checker of checkers)
    for (const message of checker.messages)
      if (!ignored?.has(message)) statuses[checker.statusOf(message, locale)].push(message)
  return statuses
}

function coverageOf({ reporter, settings }: Project, locale: string, statuses: Statuses): LocaleCoverage {
  const { translated, missing, broken } = statuses
  const total = translated.length + missing.length + broken.length
  const [first] = missing
  if (first) {
    const library = settings.library?.name
    const details = { locale, missing: missing.length, total, first: first.id, library }
    reporter.report(problem('missing-translation', locationOf(first), details, locale))
  }
  const ids = (messages: Definition[]): string[] => messages.map(({ id }) => id)
  return { locale, total, translated: translated.length, missing: ids(missing), broken: ids(broken) }
}
