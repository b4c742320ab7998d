// Resolves an import to one of the app's scripts. The scanner is synchronous and also runs without a bundler, so it
// cannot ask the bundler's resolver.

import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import type { ResolverFactory } from 'oxc-resolver'
import { isInNodeModules } from '../../core/file-system.ts'
import { extensionsOf, SCRIPT_FILE, SOURCE_FILE } from '../../core/file-types.ts'
import { oxcResolver } from '../../core/lazy.ts'
import type { Settings } from '../../project/options/settings.ts'

/** Returns the script's path, or else whether the import is of a third-party package. */
export type ModuleResolver = (specifier: string, importer: string) => { file?: string; isPackage?: boolean }

interface ResolverOptions {
  findsComponents?: boolean
  /** Set if the resolver is dropped when a file changes, so that it can cache what it reads. */
  isSnapshot?: boolean
}

/**
 * Tries the bundler's aliases, then tsconfig `paths` and package.json `imports`. Where the bundler's aliases are not
 * known, as in the command line, the customary ones still work: `@/`, `~/`, and a path from `src` or the root.
 */
export function createModuleResolver(
  root: string,
  aliases: Settings['aliases'] = [],
  { findsComponents, isSnapshot }: ResolverOptions = {},
): ModuleResolver {
  const findScript = scriptFinder(findsComponents ? SOURCE_FILE : SCRIPT_FILE)
  let resolvers: Record<'withTsconfig' | 'plain', ResolverFactory> | undefined

  return (written, importer) => {
    const { withTsconfig, plain } = (resolvers ??= createResolvers())
    // In watch mode, files may have been added or removed since the last call.
    if (!isSnapshot) for (const resolver of [withTsconfig, plain]) resolver.clearCache()

    const specifier = applyAliases(written, aliases)
    const configured =
      findScript(specifier, (request) => withTsconfig.resolveFileSync(importer, request).path) ??
      // A tsconfig that cannot be read fails every request, even a relative one.
      findScript(specifier, (request) => plain.sync(path.dirname(importer), request).path)
    if (written.startsWith('.')) return { file: configured }
    if (configured)
      return isInNodeModules(path.relative(root, fs.realpathSync(configured)))
        ? { isPackage: true }
        : { file: configured }

    for (const candidate of new Set([specifier, written])) {
      for (const folder of [path.join(root, 'src'), root]) {
        const file = findScript(
          candidate.replace(/^([@~]?\/)?/, './'),
          (request) => plain.sync(folder, request).path,
        )
        if (file) return { file }
      }
    }
    return { isPackage: isPackage(specifier, importer) }
  }
}

function createResolvers(): Record<'withTsconfig' | 'plain', ResolverFactory> {
  const { ResolverFactory } = oxcResolver()
  const options = {
    extensions: extensionsOf('script', 'vue'),
    conditionNames: ['browser', 'import', 'module'],
    // The analysis does not read packages, so they are not searched for.
    modules: [],
    symlinks: false,
  }
  return {
    withTsconfig: new ResolverFactory({ ...options, tsconfig: 'auto' }),
    plain: new ResolverFactory(options),
  }
}

/** As in Vite and webpack, the first alias that matches applies, and a string matches whole path segments. */
function applyAliases(specifier: string, aliases: NonNullable<Settings['aliases']>): string {
  for (const { find, replacement } of aliases) {
    if (typeof find !== 'string') {
      if (specifier.search(find) >= 0) return specifier.replace(find, replacement)
    } else if (specifier === find || specifier.startsWith(find.endsWith('/') ? find : `${find}/`))
      return replacement + specifier.slice(find.length)
  }
  return specifier
}

/** TypeScript code imports `a.ts` as `a.js`. */
function scriptFinder(accepted: RegExp) {
  return (specifier: string, resolve: (request: string) => string | undefined): string | undefined => {
    const file = resolve(specifier) ?? resolve(specifier.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'))
    return file !== undefined && accepted.test(file) ? file : undefined
  }
}

/** Whether this is a third-party package, and not a linked package of the app's own workspace. */
function isPackage(specifier: string, importer: string): boolean {
  const name = /^(@[\w.-]+\/)?\w[\w.-]*/.exec(specifier)?.[0]
  const folders = name === undefined ? [] : (createRequire(importer).resolve.paths(name) ?? [])
  const found = folders.map((folder) => path.join(folder, name!)).find((folder) => fs.existsSync(folder))
  return found !== undefined && isInNodeModules(fs.realpathSync(found))
}
