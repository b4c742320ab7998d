// Resolves imports. The scanner is synchronous and also runs without a bundler, so it cannot ask the bundler's resolver.

import { isBuiltin } from 'node:module'
import path from 'node:path'
import type { ResolverFactory } from 'oxc-resolver'
import { isFolder, isInNodeModules, realPathOf } from '../../core/file-system.ts'
import { extensionsOf, fileTypeOf } from '../../core/file-types.ts'
import { oxcResolver } from '../../core/lazy.ts'
import { getOrCompute } from '../../core/objects.ts'
import { findPackage, packageNameOf } from '../../core/packages.ts'
import { PACKAGE } from '../values/imports.ts'
import type { FileSelection } from './file-selection.ts'

export type Alias = { find: string | RegExp; replacement: string }

export interface Resolution {
  /** The file that is imported, unless that is in an installed package or cannot be found. */
  file?: string
  /** Set if it is one of Node's modules, or a package that is not the app's own. */
  isPackage?: boolean
  /** The folder of the package, if that is linked into the app, as in a workspace. */
  workspace?: string
}

/**
 * Tries the bundler's aliases, then tsconfig `paths` and package.json `imports`. Where the bundler's aliases are not
 * known, as in the command line, the customary ones still work: `@/`, `~/`, and a path from `src` or the root.
 * A resolver caches what it reads, so it is dropped when a file is added or removed.
 */
export class Resolver {
  readonly #root: string
  readonly #aliases: Alias[]
  readonly #files: FileSelection
  readonly #withTsconfig: ResolverFactory
  readonly #plain: ResolverFactory
  readonly #ofPackages: ResolverFactory
  /** By the importer's folder and the specifier. */
  readonly #resolved = new Map<string, Resolution>()

  constructor(root: string, aliases: Alias[], files: FileSelection) {
    this.#root = root
    this.#aliases = aliases
    this.#files = files
    const { ResolverFactory } = oxcResolver()
    const extensions = extensionsOf('script', 'vue')
    const conditionNames = ['browser', 'import', 'module']
    const options = { extensions, conditionNames, modules: [], symlinks: false }
    this.#withTsconfig = new ResolverFactory({ ...options, tsconfig: 'auto' })
    this.#plain = new ResolverFactory(options)
    this.#ofPackages = new ResolverFactory({
      extensions,
      conditionNames: ['source', 'development', ...conditionNames],
      mainFields: ['source', 'module', 'main'],
    })
  }

  resolve(specifier: string, importer: string): Resolution {
    const key = `${path.dirname(importer)}\0${specifier}`
    return getOrCompute(this.#resolved, key, () => this.#search(specifier, importer))
  }

  /** The folder that the start of a glob names. It is undefined for an alias that the bundler has not told. */
  folderOf(written: string, importer: string): string | undefined {
    const specifier = this.#applyAliases(written)
    if (specifier.startsWith('.')) return path.resolve(path.dirname(importer), specifier)
    return path.isAbsolute(specifier)
      ? [path.join(this.#root, specifier), specifier].find(isFolder)
      : undefined
  }

  #search(written: string, importer: string): Resolution {
    const from = path.dirname(importer)
    const specifier = this.#applyAliases(written)
    const file =
      findFile(specifier, (request) => this.#withTsconfig.resolveFileSync(importer, request).path) ??
      // A tsconfig that cannot be read fails every request, even a relative one.
      findFile(specifier, (request) => this.#plain.sync(from, request).path)
    if (written.startsWith('.')) {
      // A bundler resolves from where a link leads.
      const real = file ? importer : realPathOf(importer)
      return real === importer ? { file } : this.resolve(written, real)
    }
    if (file)
      return isInNodeModules(path.relative(this.#root, realPathOf(file))) ? { isPackage: true } : { file }
    return this.#byCustom(specifier) ?? this.#byCustom(written) ?? this.#inPackage(specifier, from)
  }

  #byCustom(specifier: string): Resolution | undefined {
    const relative = specifier.replace(/^([@~]?\/)?/, './')
    const [file] = [path.join(this.#root, 'src'), this.#root].flatMap(
      (folder) => findFile(relative, (request) => this.#plain.sync(folder, request).path) ?? [],
    )
    return file && fileTypeOf(file) ? { file } : undefined
  }

  #inPackage(specifier: string, from: string): Resolution {
    const name = packageNameOf(specifier)
    if (name === PACKAGE || isBuiltin(specifier)) return { isPackage: true }
    const folder = name && findPackage(name, from)
    if (!folder) return {}
    if (isInNodeModules(folder)) return { isPackage: true }
    if (this.#files.isInstalled(path.join(folder, 'package.json'))) return { isPackage: true }
    return { file: this.#ofPackages.sync(from, specifier).path, workspace: folder }
  }

  /** As in Vite and webpack, the first alias that matches applies, and a string matches whole path segments. */
  #applyAliases(specifier: string): string {
    for (const { find, replacement } of this.#aliases) {
      if (typeof find !== 'string') {
        if (specifier.search(find) >= 0) return specifier.replace(find, replacement)
      } else if (specifier === find || specifier.startsWith(find.endsWith('/') ? find : `${find}/`))
        return replacement + specifier.slice(find.length)
    }
    return specifier
  }
}

/** TypeScript code imports `a.ts` as `a.js`. */
function findFile(specifier: string, resolve: (request: string) => string | undefined): string | undefined {
  return resolve(specifier) ?? resolve(specifier.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'))
}
