// Which of the app's files are searched for calls.

import path from 'node:path'
import { fileTypeOf, SOURCE_GLOB } from '../file-types.ts'
import { picomatch, tinyglobby } from '../lazy.ts'
import type { Settings } from '../options/settings.ts'
import type { FileFilter } from '../options/types.ts'

export function toPosix(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/')
}

export class SourceFiles {
  readonly #root: string
  readonly #include: ((file: string) => boolean) | undefined
  readonly #exclude: ((file: string) => boolean) | undefined

  constructor({ root, include, exclude }: Settings) {
    this.#root = root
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
    return (
      !posix.includes('node_modules') ||
      !/(^|\/)node_modules\//.test(toPosix(path.relative(this.#root, file)))
    )
  }

  /** Whether a file that the bundler passes to us needs scanning: it is the app's own, or may import fluent-inline. */
  mayHaveCalls(file: string, code: string): boolean {
    return code.includes('fluent-inline') || this.isOwn(file)
  }

  /** Lists the app's scripts, components and pages below the root, for the analyses that run without a module graph. */
  list(): string[] {
    const options = {
      cwd: this.#root,
      absolute: true,
      ignore: ['**/node_modules/**', '**/*.d.{ts,mts,cts}', '{dist,build,coverage,public}/**'],
    }
    const files = tinyglobby().globSync(SOURCE_GLOB, options)
    return files
      .map((file) => path.normalize(file))
      .filter((file) => this.isOwn(file))
      .sort()
  }
}

function matcher(filter: FileFilter, root: string): (file: string) => boolean {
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
