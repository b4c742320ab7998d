// Chooses the default path of the declaration file: one that the project's tsconfig includes.

import fs from 'node:fs'
import path from 'node:path'
import type { TsConfigResult } from 'get-tsconfig'
import { isFolder, isWithin, toPosix } from '../../core/file-system.ts'
import { getTsconfig } from '../../core/lazy.ts'

const FILE = 'fluent-inline.d.ts'

/** Finds the tsconfig.json in this folder, or in a parent folder within the same package. */
export function findTsconfig(folder: string): string | undefined {
  const file = path.join(folder, 'tsconfig.json')
  if (fs.existsSync(file)) return file
  const isTop = fs.existsSync(path.join(folder, 'package.json')) || path.dirname(folder) === folder
  return isTop ? undefined : findTsconfig(path.dirname(folder))
}

/** Tries `src/`, the root, and then the folders that the tsconfig lists. */
export function defaultTypesFile(root: string): string {
  const configs = readConfigs(findTsconfig(root))
  const candidates = [path.join(root, 'src'), root, ...configs.flatMap(listedFolders)]
    .filter((folder) => isWithin(root, folder) && isFolder(folder))
    .map((folder) => path.join(folder, FILE))
  return candidates.find((file) => includes(configs, file)) ?? candidates[0]!
}

/** Whether the project's tsconfig, or one of its project references, includes this file. */
export function isIncluded(root: string, file: string): boolean {
  return includes(readConfigs(findTsconfig(root)), file)
}

export interface TypeScriptProject {
  file: string
  /** The compiler option of that name. */
  types: string[]
  includes(file: string): boolean
}

/** The project's tsconfig and its project references. */
export function projectsOf(root: string): TypeScriptProject[] {
  return readConfigs(findTsconfig(root)).map((result) => {
    const matches = getTsconfig().createFilesMatcher(result, true)
    return {
      file: path.normalize(result.path),
      types: result.config.compilerOptions?.types ?? [],
      includes: (file) => matches(toPosix(file)) !== undefined,
    }
  })
}

function includes(configs: TsConfigResult[], file: string): boolean {
  return configs.some((config) => getTsconfig().createFilesMatcher(config, true)(toPosix(file)))
}

/** Reads a tsconfig and, recursively, its project references. */
function readConfigs(file: string | undefined, seen = new Set<string>()): TsConfigResult[] {
  if (!file || seen.has(file)) return []
  seen.add(file)
  try {
    const config = getTsconfig().parseTsconfig(file)
    const references = (config.references ?? []).flatMap((reference) => {
      const target = path.resolve(path.dirname(file), reference.path)
      return readConfigs(isFolder(target) ? path.join(target, 'tsconfig.json') : target, seen)
    })
    return [{ path: toPosix(file), config }, ...references]
  } catch {
    // A config may extend one that a framework has yet to generate. Until then it counts as empty.
    return [{ path: toPosix(file), config: {} }]
  }
}

/** The folder of each `include` and `files` entry, up to its first wildcard. */
function listedFolders({ path: file, config }: TsConfigResult): string[] {
  return [...(config.include ?? []), ...(config.files ?? [])].map((pattern) => {
    const base = path.resolve(path.dirname(file), pattern.replace(/[^/]*[*?].*/, ''))
    return isFolder(base) ? base : path.dirname(base)
  })
}
