// Generates the virtual modules: `site`, which exports the locale and the URL helpers, and the lookup tables for ids
// that are only known at run time.

import type { Project } from '../../project/project.ts'
import { ModuleImports, tableRequestOf, type BundlerProfile } from './imports.ts'
import { reactModule, siteModule } from './site.ts'
import { lookUpModule } from './tables.ts'
import type { EmitContext, Writer } from './writers.ts'

/** `module` is `site`, `site-copy`, `react`, or the name of a look-up or a table. */
export async function generateModule(
  project: Project,
  module: string,
  writer: Writer,
  bundler: BundlerProfile,
): Promise<string> {
  const imports = new ModuleImports(bundler)
  const context: EmitContext = { es5: bundler.es5, importHelper: (name) => imports.local(name) }
  const table = tableRequestOf(module)
  if (module === 'react') return reactModule(writer, bundler)
  if (!table) return siteModule(project, writer, bundler)
  await project.catalog.prepare([...writer.locales, ...(table.locale ? [table.locale] : [])])
  if (module.endsWith('/table')) return lookUpModule(project.projectFor(table), table, imports)
  return `export default ${writer.function(table, 'object', context)};${imports.statements()}`
}
