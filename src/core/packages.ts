// Finds installed and linked packages as Node does, without reading their `exports`.

import fs from 'node:fs'
import path from 'node:path'

/** The package that a bare specifier names, or undefined for a path. */
export function packageNameOf(specifier: string): string | undefined {
  return /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0]
}

/** Returns the real path of a package's folder. */
export function findPackage(name: string, from: string): string | undefined {
  for (let folder = from; ; folder = path.dirname(folder)) {
    const found = path.join(folder, 'node_modules', name)
    if (fs.existsSync(found)) return fs.realpathSync(found)
    if (folder === path.dirname(folder)) return undefined
  }
}
