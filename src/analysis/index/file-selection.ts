// Which of the app's files are searched for calls.

import path from 'node:path'
import { isWithin, toPosix } from '../../core/file-system.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import { distFile, picomatch } from '../../core/lazy.ts'
import { mayImportPackage } from '../values/imports.ts'

type Patterns = string | RegExp | (string | RegExp)[]

export interface FileSelectionOptions {
  root: string
  /** More folders with the app's own code, which may be outside the root or installed. */
  extendedRoots?: string[]
  include?: Patterns
  exclude?: Patterns
  /** Whether a file is in a package that has its own catalogues, other than the one at the root. */
  isInLibrary(file: string): boolean
}

/** How the paths of our runtime start. Where this package is linked, they are outside `node_modules`. */
const RUNTIME = distFile('runtime').replace(/\.js$/, '')

export class FileSelection {
  readonly roots: string[]
  readonly #isInLibrary: (file: string) => boolean
  readonly #include: ((file: string) => boolean) | undefined
  readonly #exclude: ((file: string) => boolean) | undefined

  constructor({ root, extendedRoots = [], include, exclude, isInLibrary }: FileSelectionOptions) {
    this.roots = [root, ...extendedRoots]
    this.#isInLibrary = isInLibrary
    this.#include = include === undefined ? undefined : matcher(include, root)
    this.#exclude = exclude === undefined ? undefined : matcher(exclude, root)
  }

  /**
   * Whether a file is the app's own. There an undeclared `t` is compiled. In any other file only a `t` that is imported
   * from fluent-inline is, because that would throw if it shipped.
   */
  isOwn(file: string): boolean {
    const posix = toPosix(file)
    if (this.#exclude?.(posix)) return false
    if (this.#include && fileTypeOf(file)?.kind !== 'html') return this.#include(posix)
    return !this.isInstalled(file)
  }

  /** Whether a file would be the app's own, but for the options `include` and `exclude`. */
  isExcluded(file: string): boolean {
    return (this.#include ?? this.#exclude) !== undefined && !this.isOwn(file) && !this.isInstalled(file)
  }

  /** Whether a file is in `node_modules`, or in a library that has its own catalogues. */
  isInstalled(file: string): boolean {
    if (this.#isInLibrary(file) || file.startsWith(RUNTIME)) return true
    const isInstalledBelow = (root: string, at: number): boolean =>
      (at > 0 && !isWithin(root, file)) || /(^|\/)node_modules\//.test(toPosix(path.relative(root, file)))
    return file.includes('node_modules') && this.roots.every(isInstalledBelow)
  }

  /** Whether a file that the bundler passes to us needs scanning: it is in the app, or may import fluent-inline. */
  mayHaveCalls(file: string, code: string): boolean {
    return mayImportPackage(code) || this.isOwn(file) || this.isExcluded(file)
  }
}

function matcher(filter: Patterns, root: string): (file: string) => boolean {
  const tests = [filter].flat().map((pattern): ((file: string) => boolean) => {
    if (pattern instanceof RegExp) return (file) => file.search(pattern) >= 0
    const glob = toPosix(path.isAbsolute(pattern) ? path.relative(root, pattern) : pattern).replace(
      /^\.\/|\/$/g,
      '',
    )
    const matches = picomatch()([glob, `${glob}/**`], { dot: true })
    return (file) => matches(toPosix(path.relative(root, file))) || (glob.startsWith('**') && matches(file))
  })
  return (file) => tests.some((test) => test(file))
}
