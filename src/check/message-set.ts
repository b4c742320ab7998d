// A set of messages that is checked as one: the project's catalogues, or the <fluent> blocks of one component.

import type { Entries } from '../catalog/entries.ts'
import { readBlocks } from '../project/blocks.ts'
import type { Project } from '../project/project.ts'
import type { Scan } from '../scan/sites.ts'

export interface MessageSet {
  /** Absent for the catalogues. */
  component?: string
  entries(locale: string): Entries
}

export function catalogShelf({ catalog }: Project): MessageSet {
  return { entries: (locale) => catalog.entries(locale) }
}

/** `project.review` reports what is wrong with the blocks. */
export function blockShelf(project: Project, scan: Scan): MessageSet {
  const blocks = readBlocks(scan, project.catalog, () => {})
  return {
    component: project.componentName(scan.source.file),
    entries: (locale) => blocks.get(locale) ?? { definitions: new Map(), broken: new Map() },
  }
}
