// Tells which library a file is part of, from the package.json files above it.

import path from 'node:path'
import { cached } from '../../core/objects.ts'
import { isLibrary, readPackageJson, type PackageJson } from '../options/package-json.ts'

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
