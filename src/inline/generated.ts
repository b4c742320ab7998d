// Generates the virtual modules: `site`, which exports the locale and the URL helpers, and the lookup tables for ids
// that are only known at run time.

import { tableRequestOf, ModuleImports, type BundlerProfile } from './imports.ts'
import type { Project } from '../project/project.ts'
import { SHIMS } from '../scan/compat/libraries.ts'
import { siteModule } from './site.ts'
import type { EmitContext, Writer } from './writers.ts'

/** `module` is `site` or a table's name. */
export async function generateModule(
  project: Project,
  module: string,
  writer: Writer,
  bundler: BundlerProfile,
): Promise<string> {
  const imports = new ModuleImports(bundler)
  const context: EmitContext = { es5: bundler.es5, importHelper: (name) => imports.local(name) }
  const table = tableRequestOf(module)
  if (!table) return siteModule(project, writer, bundler)
  await project.catalog.prepare([...writer.locales, ...(table.locale ? [table.locale] : [])])
  const code = writer.function(table, 'object', context)
  if (!table.adapter) return `export default ${code};${imports.statements()}`
  return `import { ${table.adapter} } from ${imports.specifier(SHIMS[project.settings.compat!])};
export default /* @__PURE__ */ ${table.adapter}(${code});${imports.statements()}`
}
