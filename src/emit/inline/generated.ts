// Generates the virtual modules: `site`, which exports the locale and the URL helpers, and the lookup tables for ids
// that are only known at run time.

import { runsOnServer } from '../../analysis/queries/globals.ts'
import type { Project } from '../../project/project.ts'
import { autoModule, heldModule, localesModule, restModule } from './auto.ts'
import { ModuleImports, type BundlerProfile } from './imports.ts'
import { readModuleName } from './module-names.ts'
import { compatModule, reactModule, siteModule } from './site.ts'
import { lookUpModule } from './tables.ts'
import type { ModuleWriting, Writer } from './writers.ts'

/** `module` is `site`, `site-copy`, `react`, `compat`, or the name of a look-up or a table. */
export async function generateModule(
  project: Project,
  module: string,
  writer: Writer,
  bundler: BundlerProfile,
): Promise<string> {
  const imports = new ModuleImports(bundler)
  const writing: ModuleWriting = { writer, imports, es5: bundler.es5, helper: (name) => imports.local(name) }
  const { request: table, type } = readModuleName(module) ?? {}
  if (module === 'react') return reactModule(writing)
  if (module === 'compat') return compatModule(project, imports)
  if (!table) return siteModule(project, writing, bundler.base)
  await project.catalog.prepare([...writer.locales, ...(table.locale ? [table.locale] : [])])
  const isServer = bundler.isServer ?? runsOnServer(project.index)
  if (type === 'table') return lookUpModule(project, table, imports, isServer)
  if (type === 'held' && isServer) return 'export {};'
  if (type !== 'messages') {
    const generate = { held: heldModule, auto: autoModule, locales: localesModule }[type!]
    return generate(project, table, writing) + imports.statements()
  }
  if (table.part && table.locale) return restModule(project, table, writing) + imports.statements()
  return `export default ${writer.function(table, 'object', writing)};${imports.statements()}`
}
