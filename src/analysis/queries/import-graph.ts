// Walks the imports between the app's files. The graph lacks the edges that only a bundler's plugin knows.

import { fileTypeOf } from '../../core/file-types.ts'
import { getOrCompute } from '../../core/objects.ts'
import type { FileIndex, Import } from '../index/file-index.ts'

/** The imports of a file that lead to one that is the app's to compile. */
export function edgesOf(index: FileIndex, file: string): (Import & { file: string })[] {
  return index.query(`edges ${file}`, () =>
    index.importsOf(file).filter((each): each is Import & { file: string } => isSource(index, each.file)),
  )
}

export function isSource({ selection }: FileIndex, file: string | undefined): boolean {
  return (
    file !== undefined &&
    fileTypeOf(file) !== undefined &&
    (!selection.isInstalled(file) || selection.isOwn(file))
  )
}

/** These files and all that they import, directly or not. */
export function withImports(index: FileIndex, files: Iterable<string>): Set<string> {
  const reached = new Set(files)
  // A set's iterator also visits the items that are added on the way.
  for (const file of reached) for (const edge of edgesOf(index, file)) reached.add(edge.file)
  return reached
}

/** These files, and all of `among` that import one, directly or not. `kind` limits the imports that count. */
export function withImporters(
  index: FileIndex,
  files: Iterable<string>,
  among: Set<string>,
  kind?: Import['kind'],
): Set<string> {
  const importers = new Map<string, string[]>()
  for (const importer of among) {
    for (const edge of edgesOf(index, importer)) {
      if (kind && edge.kind !== kind) continue
      getOrCompute(importers, edge.file, () => []).push(importer)
    }
  }
  const reached = new Set(files)
  for (const file of reached) for (const importer of importers.get(file) ?? []) reached.add(importer)
  return reached
}

/** Those of these files that no other of them imports. An entry that is part of a circle counts too. */
export function rootsOf(index: FileIndex, files: string[]): string[] {
  const imported = new Set(files.flatMap((file) => edgesOf(index, file).map((edge) => edge.file)))
  const roots = files.filter((file) => !imported.has(file))
  const reached = withImports(index, roots)
  return [...roots, ...files.filter((file) => !reached.has(file))]
}
