// Tells which library a file is part of, from the package.json files above it.

import path from 'node:path'
import { isLibrary, readPackageJson, type PackageJson } from '../options/package-json.ts'

export class LibraryFolders {
  readonly #root: string
  /** By each folder that has been asked about, the library that it is part of. */
  readonly #owners = new Map<string, PackageJson | undefined>()

  constructor(root: string) {
    this.#root = root
  }

  /** The package of a file, if that is a library other than the app itself. */
  packageOf(file: string): PackageJson | undefined {
    return path.isAbsolute(file) ? this.#ownerOf(path.dirname(file)) : undefined
  }

  #ownerOf(folder: string): PackageJson | undefined {
    if (this.#owners.has(folder)) return this.#owners.get(folder)
    const isTop =
      folder === this.#root || folder === path.dirname(folder) || path.basename(folder) === 'node_modules'
    const json = isTop ? undefined : readPackageJson(folder)
    // A package.json without a name only sets the type of the modules below it.
    const endsSearch = isTop || json?.fields.name !== undefined
    const owner = isLibrary(json) ? json : endsSearch ? undefined : this.#ownerOf(path.dirname(folder))
    this.#owners.set(folder, owner)
    return owner
  }
}
