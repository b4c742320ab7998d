// Finds installed and linked packages as Node does, without reading their `exports`.

import fs from 'node:fs'
import path from 'node:path'
import { findUp } from './file-system.ts'

/** The package that a bare specifier names, or undefined for a path. */
export function packageNameOf(specifier: string): string | undefined {
  return /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0]
}

/** Returns the real path of a package's folder. */
export function findPackage(name: string, from: string): string | undefined {
  const found = findUp(path.join('node_modules', name), from)
  return found && fs.realpathSync(found)
}
