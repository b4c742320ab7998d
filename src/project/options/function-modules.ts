// Finds the module of a custom function that runs in the app, and checks that it exports the function. A bundler may
// only warn of a missing export, and a dev server leaves it to the browser.

import fs from 'node:fs'
import path from 'node:path'
import { fail } from '../../core/diagnostics/diagnostic.ts'
import { Source } from '../../core/diagnostics/source.ts'
import { didYouMean, nearest } from '../../core/diagnostics/suggest.ts'
import { extensionsOf, parserLanguageOf, SCRIPT_FILE } from '../../core/file-types.ts'
import { oxcParser, oxcResolver } from '../../core/lazy.ts'

/** Returns the module's absolute path. The name of a package, or an alias, is left for the bundler to resolve. */
export function functionModule(root: string, name: string, specifier: string): string {
  const local = resolve(root, path.resolve(root, specifier))
  if (!local && /^[./]/.test(specifier)) {
    fail('invalid-option', undefined, {
      message: `The module of the function ${name} does not exist: ${specifier}`,
      fix: `Give its path from the project's root, ${root}.`,
    })
  }
  const file = local ?? resolve(root, specifier)
  const exported = file ? exportsOf(file, new Set()) : undefined
  if (file && exported && !exported.includes(name)) {
    const similar = exported.find((other) => other.toUpperCase() === name) ?? nearest(name, exported)
    const exportedAs = /^\w+$/.test(name) ? name : `'${name}'`
    fail('invalid-option', new Source(file, fs.readFileSync(file, 'utf8')).at(0), {
      message: `The module of the function ${name} does not export ${name}.`,
      fix: `${didYouMean(similar)}Export the function under the name that messages use: export { yourFunction as ${exportedAs} }.`,
    })
  }
  return local ?? specifier
}

function resolve(folder: string, specifier: string): string | undefined {
  return new (oxcResolver().ResolverFactory)({
    extensions: extensionsOf('script'),
    extensionAlias: { '.js': ['.js', '.ts', '.tsx'] },
    conditionNames: ['browser', 'import', 'module'],
    mainFields: ['module', 'main'],
    symlinks: false,
  }).sync(folder, specifier).path
}

/** Returns undefined if the source does not show every export, as in CommonJS. */
function exportsOf(file: string, seen: Set<string>): string[] | undefined {
  if (seen.has(file)) return []
  seen.add(file)
  if (!SCRIPT_FILE.test(file)) return undefined
  const code = fs.readFileSync(file, 'utf8')
  const { module, errors } = oxcParser().parseSync(file, code, { lang: parserLanguageOf(file) })
  if (errors.length || (!module.staticExports.length && /\bexports\b/.test(code))) return undefined
  const names: string[] = []
  const values = module.staticExports.flatMap(({ entries }) => entries).filter(({ isType }) => !isType)
  for (const { exportName, moduleRequest } of values) {
    if (exportName.kind !== 'None') names.push(exportName.name ?? 'default')
    else {
      const target = resolve(path.dirname(file), moduleRequest!.value)
      const more = target && exportsOf(target, seen)
      if (!more) return undefined
      names.push(...more)
    }
  }
  return names
}
