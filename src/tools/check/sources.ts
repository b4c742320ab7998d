// Finds the files that a build may read, without a bundler: those below the root, and those that they import from
// elsewhere, such as the other packages of a workspace.

import fs from 'node:fs'
import path from 'node:path'
import { createModuleResolver } from '../../analysis/scan/module-resolver.ts'
import { PACKAGE } from '../../analysis/scan/script/imports.ts'
import { extensionsOf, fileTypeOf } from '../../core/file-types.ts'
import { oxcResolver } from '../../core/lazy.ts'
import { findPackage, packageNameOf } from '../../project/libraries/packages.ts'
import { listSources } from '../../project/list-sources.ts'
import type { Project } from '../../project/project.ts'

export interface SourceFile {
  file: string
  code: string
  /**
   * False for a file of an imported package that no import was seen to reach. It may belong to another app, so its calls
   * count as uses but are not checked.
   */
  isReached: boolean
}

const SPECIFIER =
  /(?:(?<!\b(?:import|export) type [^;'"]{0,200})\bfrom|\bimport\s*\(?|\brequire\()\s*['"]([^'"\n?]+)/g

export function readSources({ files, settings: { root, aliases } }: Project): SourceFile[] {
  const resolveOwn = createModuleResolver(root, aliases, { findsComponents: true, isSnapshot: true })
  const resolver = new (oxcResolver().ResolverFactory)({
    extensions: extensionsOf('script', 'vue'),
    conditionNames: ['source', 'development', 'browser', 'import', 'module'],
    mainFields: ['source', 'module', 'main'],
  })
  const sources = new Map<string, SourceFile>()
  const workspaces = new Set<string>()
  const folders = new Map<string, string | undefined>()

  const add = (file: string | undefined, isReached: boolean): void => {
    if (file && !sources.has(file) && fileTypeOf(file) && !files.isInstalled(file))
      sources.set(file, { file, code: fs.readFileSync(file, 'utf8'), isReached })
  }
  const resolve = (specifier: string, importer: string): string | undefined => {
    const from = path.dirname(importer)
    const name = packageNameOf(specifier)
    if (name && !folders.has(`${from} ${name}`)) folders.set(`${from} ${name}`, findPackage(name, from))
    const folder = name && folders.get(`${from} ${name}`)
    if (!folder)
      return resolveOwn(specifier, importer).file ?? (name ? undefined : resolver.sync(from, specifier).path)
    if (name === PACKAGE || files.isInstalled(path.join(folder, 'package.json'))) return undefined
    workspaces.add(folder)
    return resolver.sync(from, specifier).path
  }
  const followImports = (isReached: boolean): void => {
    // A map's iterator also visits the entries that are added on the way.
    for (const source of sources.values()) {
      // The imports in a Markdown file may be mere examples.
      if (source.isReached !== isReached || source.file.endsWith('.md')) continue
      for (const [, specifier] of source.code.matchAll(SPECIFIER))
        add(resolve(specifier!, source.file), isReached)
    }
  }

  for (const file of files.listWithExcluded()) add(file, true)
  followImports(true)
  for (const folder of workspaces) {
    for (const file of listSources(folder)) add(file, false)
    followImports(false)
  }
  return [...sources.values()]
}
