// A set of messages that is checked as one: the project's catalogues, or the <fluent> blocks of one component.

import type { Scan } from '../../analysis/scan/sites.ts'
import { Definitions } from '../../messages/catalog/definitions.ts'
import type { Definition, LocaleEntries } from '../../messages/catalog/entries.ts'
import type { Project } from '../../project/project.ts'

export interface MessageSet {
  /** The component that contains the blocks. It is undefined for the catalogues. */
  component?: string
  /** The locales of the component's first block. */
  firstBlockLocales?: string[]
  entries(locale: string): LocaleEntries
}

/** Call this after `checkCalls`, which reads the blocks. */
export function blockMessageSet(project: Project, scan: Scan): MessageSet {
  const component = project.index.componentName(scan.source.file)
  const blocks = project.localEntries(component)
  return {
    component,
    firstBlockLocales: scan.blocks.flatMap(
      ({ at, locale }) => (at === scan.blocks[0]!.at && project.catalog.find(locale)) || [],
    ),
    entries: (locale) => blocks.get(locale) ?? { definitions: new Definitions(), broken: new Map() },
  }
}

/** The entries that define the set's ids: the source locale's, and those that only its fallbacks have. */
export function sourceDefinitions({ catalog, compiler }: Project, set: MessageSet): Definition[] {
  const scope = compiler.sourceScope(set)
  return catalog.chain(catalog.sourceLocale).flatMap((locale) =>
    [...set.entries(locale).definitions.keys()].flatMap((id) => {
      const definition = scope.sourceDefinition(id)
      return definition?.locale === locale ? definition : []
    }),
  )
}
