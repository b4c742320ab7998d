// The paths that a bundler must watch so that an edited, added or removed catalogue starts a rebuild.

import fs from 'node:fs'
import { isWithin } from '../../core/file-system.ts'
import type { Project } from '../../project/project.ts'

export interface CataloguePaths {
  folders: string[]
  /** The catalogues that are in none of `folders`. */
  files: string[]
  /** Folders that do not exist yet. */
  missing: string[]
}

/** Watching a folder covers all its files, and new ones. That would loop if the build wrote below it. */
export function cataloguePaths(
  { catalog, libraries, settings }: Project,
  outputFolder = settings.root,
): CataloguePaths {
  const paths: CataloguePaths = { folders: [], files: [], missing: [] }
  for (const { folder, files } of [...catalog.layers, ...libraries.layers()]) {
    const holds = (other: string): boolean => isWithin(folder, other)
    if (!fs.existsSync(folder)) paths.missing.push(folder)
    else if (holds(settings.root) || holds(outputFolder)) paths.files.push(...[...files.values()].flat())
    else paths.folders.push(folder)
  }
  return paths
}
