// Collects the messages that a locale lacks, as a file to translate.

import { isTerm, type Definition } from '../../messages/catalog/definitions.ts'
import { languageOf } from '../../messages/catalog/locale.ts'
import type { Project } from '../../project/project.ts'
import { checkProject } from './index.ts'
import { pluralRules } from './plurals.ts'

export interface Missing {
  /** The entries in the project's format, or just their ids if the translator has no `print`. */
  text: string
  /** The source locale's entries, terms first. */
  entries: Definition[]
  /** The ids that the locale has an entry for, but one that is broken, is stale or lacks a part. */
  toReplace: string[]
  /** The libraries that lack messages in this locale. Those belong in other files than the app's. */
  libraries: { name: string; ids: string[] }[]
}

export async function findMissing(project: Project, locale: string): Promise<Missing> {
  const { catalog, compiler } = project
  const { statuses, stale, libraries = [] } = await checkProject(project, [locale])
  const scope = compiler.scope(locale)
  const isLacking = (id: string): boolean =>
    !scope.definitions(id).some((definition) => languageOf(definition.locale) === languageOf(locale))
  const terms = [...catalog.entries(catalog.sourceLocale).definitions.values()].filter(
    (definition) => isTerm(definition) && isLacking(definition.id),
  )
  const { missing, broken } = statuses.get(locale)!
  const outdated = [...new Set([...broken, ...stale.get(locale)!])]
  const entries = [...new Set([...terms, ...missing, ...outdated])]

  const categories = (type: Intl.PluralRuleType): string[] =>
    (pluralRules(locale, type) ?? pluralRules(catalog.sourceLocale, type))?.categories ?? ['one', 'other']
  const text =
    catalog.translator.print?.(
      entries.map((entry) => ({ entry, text: entry.source.text })),
      { cardinal: categories('cardinal'), ordinal: categories('ordinal') },
    ) ?? entries.map(({ id }) => `${id}\n`).join('')
  const { definitions } = catalog.entries(locale)
  return {
    text,
    entries,
    libraries: libraries.flatMap(({ name, coverage }) => {
      const ids = coverage.flatMap((row) => [...row.missing, ...row.broken])
      return ids.length ? { name, ids } : []
    }),
    toReplace: entries
      .filter((entry) => definitions.has(entry.id) || outdated.includes(entry))
      .map(({ id }) => id),
  }
}
