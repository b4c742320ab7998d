// Describes what has changed in the messages between two states of a project, as Markdown for a pull request.

import { printable } from '../../core/diagnostics/source.ts'
import { groupBy } from '../../core/objects.ts'
import { textsOf } from '../../messages/catalog/patterns.ts'
import { percentOf } from '../../messages/compiler/coverage.ts'
import type { Pattern } from '../../messages/formats/translator.ts'
import type { Project } from '../../project/project.ts'
import { checkProject, type DetailedCheckResult } from '../check/index.ts'
import { contentOf, translatedTexts } from '../check/lock.ts'
import type { MessageSet } from '../check/message-set.ts'
import { requireReadable } from '../check/read-all.ts'
import { showPattern } from '../typegen/describe.ts'

/** `texts` has each locale's texts by their names. */
type Snapshot = DetailedCheckResult & { texts: Map<string, Map<string, Pattern>> }

type Table = { title: string; columns: string[]; rows: string[][] }

/** With this many rows in all, the text of real messages fits into the 65,536 characters of a comment on GitHub. */
export const MAX_ROWS = 150

export async function describeChanges(
  revision: string,
  old: Project,
  project: Project,
  all = false,
): Promise<string> {
  const [before, after] = [await snapshotOf(old), await snapshotOf(project)]
  requireReadable(project)
  const { sourceLocale } = project.catalog
  const locales = [...new Set([...after.texts.keys(), ...before.texts.keys()])]
  const textIn = ({ texts }: Snapshot, locale: string, name: string): Pattern | undefined =>
    texts.get(locale)?.get(name)
  const hasChanged = (locale: string, name: string): boolean =>
    contentOf(textIn(before, locale, name) ?? '') !== contentOf(textIn(after, locale, name) ?? '')

  function changesIn(locale: string): Table {
    const names = new Set([after, before].flatMap(({ texts }) => [...(texts.get(locale)?.keys() ?? [])]))
    const beside = locale === sourceLocale ? [] : [sourceLocale]
    const rows = [...names]
      .filter((name) => hasChanged(locale, name))
      .map((name) => {
        const source = beside.map((each) => textIn(after, each, name))
        return [name, ...source, textIn(before, locale, name), textIn(after, locale, name)].map(code)
      })
    const columns = ['Id', ...beside.map((each) => `Source (${each})`), 'Before', 'After']
    return { title: beside.length ? locale : `${locale} (source)`, columns, rows }
  }

  /** Where the lock file does not know a translation, the revision shows which source it is of. */
  function wentStale(set: MessageSet): string[][] {
    const stale = translatedTexts(project, [set], [...after.texts.keys()]).filter((text) => {
      const name = nameOf(text.id, set)
      if (!textIn(before, sourceLocale, name) || !hasChanged(sourceLocale, name)) return false
      return after.lock.has(text) ? after.lock.isStale(text) : !hasChanged(text.locale, name)
    })
    return [...groupBy(stale, ({ id }) => nameOf(id, set))].map(([name, texts]) => [
      code(name),
      code(textIn(after, sourceLocale, name)),
      texts.map(({ locale }) => locale).join(', '),
    ])
  }

  const stale = {
    title: 'Now stale',
    columns: ['Id', 'Source', 'Locales'],
    rows: after.messageSets.flatMap(wentStale),
  }
  const tables = [stale, ...locales.map(changesIn)].filter(({ rows }) => rows.length)
  if (!tables.length) return `No message has changed since ${code(revision)}.\n`
  const coverage = locales.map((locale) => [locale, coverageOf(before, locale), coverageOf(after, locale)])
  const isShort = tables.flatMap(({ rows }) => rows).length <= MAX_ROWS
  return [
    `## Messages since ${code(revision)}\n`,
    ...tables.map((table) => print(table, all || isShort ? Infinity : Math.ceil(MAX_ROWS / tables.length))),
    print({ title: 'Coverage', columns: ['Locale', 'Before', 'After'], rows: coverage }, Infinity),
  ].join('\n')
}

async function snapshotOf(project: Project): Promise<Snapshot> {
  const result = await checkProject(project)
  const textsIn = (locale: string): Map<string, Pattern> => {
    const texts = new Map<string, Pattern>()
    for (const set of result.messageSets) {
      const { definitions, broken } = set.entries(locale)
      for (const id of broken.keys()) texts.set(nameOf(id, set), '(broken syntax)')
      for (const { id, pattern } of definitions.values().flatMap(textsOf)) texts.set(nameOf(id, set), pattern)
    }
    return texts
  }
  return { ...result, texts: new Map(result.coverage.map(({ locale }) => [locale, textsIn(locale)])) }
}

function nameOf(id: string, { component }: MessageSet): string {
  return component ? `${id} (${component})` : id
}

function coverageOf({ coverage }: Snapshot, locale: string): string {
  const row = coverage.find((each) => each.locale === locale)
  return row?.total ? `${percentOf(row)}% (${row.translated}/${row.total})` : ''
}

function print({ title, columns, rows }: Table, limit: number): string {
  const lines = [columns, columns.map(() => '---'), ...rows.slice(0, limit)]
  const rest = rows.length > limit ? `\n… and ${rows.length - limit} more, which \`--all\` lists.\n` : ''
  return `### ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('')}${rest}`
}

/** In a code span, nothing is read as HTML, a link or a mention. */
function code(pattern: Pattern | undefined): string {
  if (pattern === undefined) return ''
  const text = printable(showPattern(pattern)).replaceAll('|', '\\|')
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1)
  const padding = fence.length > 1 || !text ? ' ' : ''
  return fence + padding + text + padding + fence
}
