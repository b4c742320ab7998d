// Finds libraries by their package.json files: among the app's dependencies, before the bundler meets their files, and
// above a file that it has met.

import path from 'node:path'
import { PACKAGE } from '../../analysis/values/imports.ts'
import { isInNodeModules } from '../../core/file-system.ts'
import { cached, weaklyCached } from '../../core/objects.ts'
import { findPackage } from '../../core/packages.ts'
import { isLibrary, readPackageJson, type PackageJson } from '../options/package-json.ts'
import type { Settings } from '../options/settings.ts'

/** A library, a package that uses fluent-inline without being one, or a package that imports either. */
export interface Dependency extends PackageJson {
  /** The names by which the package is reached from the app. The last is its own. */
  names: string[]
}

type Roots = Pick<Settings, 'root' | 'overrides'>

/** The dev server opens a new project for each edit, with the same settings. */
export const dependenciesWithCalls = weaklyCached(search)

/**
 * An app has hundreds of packages, and most have no bearing on it. So the search goes on only through packages that use
 * fluent-inline or are linked, and one step beyond each of the other `dependencies`.
 */
function search({ root, overrides = {} }: Roots): Dependency[] {
  const byFolder = new Map<string, Dependency | undefined>()

  const visit = (names: string[], from: string, looksBeyond: boolean): boolean => {
    const folder = names.at(-1) === PACKAGE ? undefined : findPackage(names.at(-1)!, from)
    if (!folder || folder === root) return false
    if (byFolder.has(folder)) return byFolder.get(folder) !== undefined
    const json = readPackageJson(folder)
    if (!json) return false
    const needed = Object.keys({ ...json.fields.dependencies, ...json.fields.peerDependencies })
    const hasCalls = isLibrary(json) || needed.includes(PACKAGE)
    const isFollowed = hasCalls || !isInNodeModules(folder)
    if (!isFollowed && !looksBeyond) return false

    byFolder.set(folder, hasCalls ? { ...json, names } : undefined)
    const below = needed.filter((name) => visit([...names, name], folder, isFollowed))
    if (below.length) byFolder.set(folder, { ...json, names })
    return hasCalls || below.length > 0
  }

  for (const name of Object.keys(overrides)) visit([name], root, false)
  // In a workspace, an app can also import what the folders above it depend on.
  for (let folder = root; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const { dependencies = {}, devDependencies, peerDependencies } = readPackageJson(folder)?.fields ?? {}
    for (const name of Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies }))
      visit([name], root, folder === root && name in dependencies)
  }
  return [...byFolder.values()].filter((dependency) => dependency !== undefined)
}

/** Returns a function that gives the package of a file, if that is a library other than the app itself. */
export function libraryFinder(root: string): (file: string) => PackageJson | undefined {
  const ownerOf = cached((folder: string): PackageJson | undefined => {
    const isTop =
      folder === root || folder === path.dirname(folder) || path.basename(folder) === 'node_modules'
    const json = isTop ? undefined : readPackageJson(folder)
    // A package.json without a name only sets the type of the modules below it.
    const endsSearch = isTop || json?.fields.name !== undefined
    return isLibrary(json) ? json : endsSearch ? undefined : ownerOf(path.dirname(folder))
  })
  return (file) => (path.isAbsolute(file) ? ownerOf(path.dirname(file)) : undefined)
}
