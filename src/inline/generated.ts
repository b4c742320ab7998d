// Generates the virtual modules: `site`, which exports the locale and the URL helpers, and the lookup tables for ids
// that are only known at run time.

import { tableRequestOf, ModuleImports, type BundlerProfile } from './imports.ts'
import type { Project } from '../project/project.ts'
import type { SiteConfig } from '../browser/runtime/navigation.ts'
import { SHIMS } from '../scan/compat/libraries.ts'
import type { EmitContext, Writer } from './writers.ts'
import { basePath, encodePath, isRelativeBase, localeDomains } from '../hosting/urls.ts'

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
  if (!table)
    return (
      siteModule(project, writer, context, imports.specifier('runtime'), bundler.base) + imports.statements()
    )
  await project.catalog.prepare([...writer.locales, ...(table.locale ? [table.locale] : [])])
  const code = writer.function(table, 'object', context)
  if (!table.adapter) return `export default ${code};${imports.statements()}`
  return `import { ${table.adapter} } from ${imports.specifier(SHIMS[project.settings.compat!])};
export default /* @__PURE__ */ ${table.adapter}(${code});${imports.statements()}`
}

function siteModule(
  project: Project,
  writer: Writer,
  context: EmitContext,
  runtime: string,
  base: string,
): string {
  const [locale] = writer.call({ kind: 'locale' }, [], context)
  const [dir] = writer.call({ kind: 'dir' }, [], context)
  return `import { routerBase, switchTo, urlOf } from ${runtime};
export { datetime, number } from ${runtime};
export var locale = ${locale};
export var dir = ${dir};
export var locales = ${JSON.stringify(project.catalog.locales)};
var site = { locale: locale, ${JSON.stringify(siteOf(project, base)).slice(1)};
export var base = /* @__PURE__ */ routerBase(site);
export function localeUrl(locale, route) { return urlOf(site, locale, route); }
export function switchLocale(locale) { switchTo(site, locale); }
`
}

function siteOf({ settings, catalog, locales }: Project, base: string): Omit<SiteConfig, 'locale'> {
  const path = isRelativeBase(base) ? undefined : encodePath(basePath(base))
  const domains = [...localeDomains(settings.urls, catalog.locales)]
  const origins = domains.length
    ? Object.fromEntries(domains.map(([locale, { origin }]) => [locale, origin]))
    : undefined
  if (!settings.locale) return { root: path, prefixed: settings.urls === 'path', origins }
  // Single-locale builds are deployed side by side, as /de/ and /fr/, so the site's root is the folder above.
  const prefixed = path?.endsWith(`/${locales[0]}/`) ?? false
  return { root: prefixed ? path!.slice(0, -locales[0]!.length - 1) : path, prefixed, origins }
}
