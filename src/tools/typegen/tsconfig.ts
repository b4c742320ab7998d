// Chooses the default path of the declaration file: one that the project's tsconfig includes.

import path from 'node:path'
import type { TsConfigJsonResolved } from 'get-tsconfig'
import { findUp, isFolder, isWithin, toPosix, tryReading } from '../../core/file-system.ts'
import { getTsconfig } from '../../core/lazy.ts'

const FILE = 'fluent-inline.d.ts'

/** Finds the tsconfig.json in this folder, or in a parent folder within the same package. */
export function findTsconfig(folder: string): string | undefined {
  return findUp('tsconfig.json', folder, 'package.json')
}

/** Tries `src/`, the root, and then the folders that the tsconfig lists. */
export function defaultTypesFile(root: string): string {
  const projects = projectsOf(root)
  const candidates = [path.join(root, 'src'), root, ...projects.flatMap(listedFolders)]
    .filter((folder) => isWithin(root, folder) && isFolder(folder))
    .map((folder) => path.join(folder, FILE))
  return candidates.find((file) => projects.some((each) => each.includes(file))) ?? candidates[0]!
}

/** Whether the project's tsconfig, or one of its project references, includes this file. */
export function isIncluded(root: string, file: string): boolean {
  return projectsOf(root).some((each) => each.includes(file))
}

export interface TypeScriptProject {
  file: string
  config: TsConfigJsonResolved
  includes(file: string): boolean
}

/** The project's tsconfig and its project references. */
export function projectsOf(root: string): TypeScriptProject[] {
  const top = findTsconfig(root)
  const files = new Set(top ? [top] : [])
  const projects: TypeScriptProject[] = []
  for (const file of files) {
    // A config may extend one that a framework has yet to generate. Until then it counts as empty.
    const config = tryReading(() => getTsconfig().parseTsconfig(file)) ?? {}
    const matches = getTsconfig().createFilesMatcher({ path: toPosix(file), config }, true)
    projects.push({ file, config, includes: (other) => matches(toPosix(other)) !== undefined })
    for (const reference of config.references ?? []) {
      const target = path.resolve(path.dirname(file), reference.path)
      files.add(isFolder(target) ? path.join(target, 'tsconfig.json') : target)
    }
  }
  return projects
}

/** The folder of each `include` and `files` entry, up to its first wildcard. */
function listedFolders({ file, config }: TypeScriptProject): string[] {
  return [...(config.include ?? []), ...(config.files ?? [])].map((pattern) => {
    const base = path.resolve(path.dirname(file), pattern.replace(/[^/]*[*?].*/, ''))
    return isFolder(base) ? base : path.dirname(base)
  })
}
