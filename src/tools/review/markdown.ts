// Describes what has changed in the messages between two states of a project, as Markdown for a pull request.

import { printable } from '../../core/diagnostics/source.ts'
import { readText } from '../../core/file-system.ts'
import { groupBy } from '../../core/objects.ts'
import { patternOf } from '../../messages/catalog/entries.ts'
import { textsOf } from '../../messages/catalog/patterns.ts'
import { percentOf } from '../../messages/compiler/coverage.ts'
import type { Pattern } from '../../messages/formats/translator.ts'
import type { Project } from '../../project/project.ts'
import { checkProject, type LocaleCoverage } from '../check/index.ts'
import { contentOf, Lock, lockFileOf, translatedTexts, type TranslatedText } from '../check/lock.ts'
import { requireReadable } from '../check/read-all.ts'
import { showPattern } from '../typegen/describe.ts'

/** The texts of one locale, by id. Those of a component's blocks have its name after the id. */
type Texts = Map<string, Pattern>

interface Snapshot {
  texts: Map<string, Texts>
  translated: TranslatedText[]
  coverage: LocaleCoverage[]
}

export async function describeChanges(
  revision: string,
  old: Project | undefined,
  project: Project,
): Promise<string> {
  const before = old && (await snapshotOf(old))
  const after = await snapshotOf(project)
  requireReadable(project)
  const { sourceLocale } = project.catalog
  const source = after.texts.get(sourceLocale)!
  const locales = [...new Set([...after.texts.keys(), ...(before?.texts.keys() ?? [])])]

  const changed = locales.flatMap((locale) => {
    const [was = new Map(), is = new Map()] = [before?.texts.get(locale), after.texts.get(locale)]
    const ids = [...new Set([...is.keys(), ...was.keys()])]
    const rows = ids
      .filter((id) => contentOf(was.get(id) ?? []) !== contentOf(is.get(id) ?? []))
      .map((id) =>
        [id, ...(locale === sourceLocale ? [] : [source.get(id)]), was.get(id), is.get(id)].map(code),
      )
    const columns = locale === sourceLocale ? ['Id'] : ['Id', `Source (${sourceLocale})`]
    return section(
      locale === sourceLocale ? `${locale} (source)` : locale,
      [...columns, 'Before', 'After'],
      rows,
    )
  })
  if (!changed.length) return `No message has changed since ${code(revision)}.\n`

  const coverage = locales.map((locale) => {
    const rows = [before, after].map((state) => state?.coverage.find((row) => row.locale === locale))
    return [locale, ...rows.map((row) => (row ? `${percentOf(row)}% (${row.translated}/${row.total})` : ''))]
  })
  return [
    `## Messages since ${code(revision)}\n`,
    ...section('Now stale', ['Id', 'Source', 'Locales'], old ? wentStale(old, before!, project, after) : []),
    ...changed,
    ...section('Coverage', ['Locale', 'Before', 'After'], coverage),
  ].join('\n')
}

async function snapshotOf(project: Project): Promise<Snapshot> {
  const { coverage, messageSets } = await checkProject(project)
  const locales = coverage.map(({ locale }) => locale)
  const textsIn = (locale: string): Texts => {
    const texts = messageSets.flatMap(({ component, entries }) =>
      entries(locale)
        .definitions.values()
        .flatMap(textsOf)
        .map(({ id, pattern }): [string, Pattern] => [component ? `${id} (${component})` : id, pattern]),
    )
    return new Map(texts)
  }
  const texts = new Map(locales.map((locale) => [locale, textsIn(locale)]))
  return { texts, translated: translatedTexts(project, messageSets, locales), coverage }
}

/** It needs no lock file, since the revision shows which source each translation was of. One tells what is accepted. */
function wentStale(old: Project, before: Snapshot, project: Project, after: Snapshot): string[][] {
  const atRevision = new Lock(old, '').print(before.translated)
  const lock = new Lock(project, atRevision + (readText(lockFileOf(project.settings.root)) ?? ''))
  const sinceRevision = new Lock(project, atRevision)
  const stale = after.translated.filter((text) => sinceRevision.isStale(text) && lock.isStale(text))
  return [...groupBy(stale, ({ id }) => id)].map(([id, texts]) => {
    const { source, attribute } = texts[0]!
    return [code(id), code(patternOf(source, attribute)), texts.map(({ locale }) => locale).join(', ')]
  })
}

function section(title: string, columns: string[], rows: string[][]): string[] {
  const lines = [columns, columns.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`)
  return rows.length ? [`### ${title}\n\n${lines.join('')}`] : []
}

/** In a code span, nothing is read as HTML, a link or a mention. */
function code(pattern: Pattern | undefined): string {
  if (pattern === undefined) return ''
  const text = printable(showPattern(pattern)).replaceAll('|', '\\|')
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1)
  const padding = fence.length > 1 || !text ? ' ' : ''
  return fence + padding + text + padding + fence
}
