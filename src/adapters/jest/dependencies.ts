// A dependency extractor for Jest. It makes a file with calls depend on the catalogues, which no file imports, so that
// `--findRelatedTests`, `--onlyChanged` and `--watch` follow them.

import path from 'node:path'
import { findUp, tryReading } from '../../core/file-system.ts'
import { SOURCE_FILE } from '../../core/file-types.ts'
import { sha256 } from '../../core/hash.ts'
import { cached } from '../../core/objects.ts'
import { callWorker } from './worker-client.ts'

/**
 * The files with the messages and options of the package in a folder. Jest shows us every package of a repository. If one
 * with calls cannot be opened, the transform reports that.
 */
const inputsOf = cached((root: string) => tryReading(() => callWorker('open', { root, options: {} })) ?? [])

export function extract(
  source: string,
  file: string,
  importsOf: (source: string) => Set<string>,
): Set<string> {
  const root = packageOf(path.dirname(file))
  if (!SOURCE_FILE.test(file) || !inputsOf(root).length) return importsOf(source)
  return new Set([...importsOf(source), ...callWorker('dependencies', { root, options: {}, file, source })])
}

/** Jest keeps a file's dependencies until the file or this key changes, and a new catalogue must join them. */
export function getCacheKey(): string {
  return sha256(JSON.stringify(inputsOf(packageOf(process.cwd()))))
}

/** Jest gives an extractor neither its `rootDir` nor the transform's options. */
function packageOf(folder: string): string {
  return path.dirname(findUp('package.json', folder) ?? path.parse(folder).root)
}
