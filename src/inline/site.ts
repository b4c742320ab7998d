// Generates the virtual module `site`, which stands in for fluent-inline's exports that are not compiled away.

import type { SiteConfig } from '../browser/runtime/navigation.ts'
import { languageTable } from '../hosting/negotiation/language-table.ts'
import { basePath, encodePath, isRelativeBase, localeDomains } from '../hosting/urls.ts'
import type { Project } from '../project/project.ts'
import { ModuleImports, type BundlerProfile } from './imports.ts'
import { inPlaceExports } from './site-switching.ts'
import type { EmitContext, Writer } from './writers.ts'

export function siteModule(project: Project, writer: Writer, bundler: BundlerProfile): string {
  const imports = new ModuleImports(bundler)
  const context: EmitContext = { es5: bundler.es5, importHelper: (name) => imports.local(name) }
  const runtime = imports.specifier('runtime')
  const constant = (kind: 'locale' | 'dir'): string => writer.call({ kind }, [], context)[0]!
  const { catalog } = project
  const language = writer.loader
    ? inPlaceExports(project, imports, constant('locale'), writer.loader(context))
    : `export var locale = ${constant('locale')};
export var dir = ${constant('dir')};
export function currentLocale() { return locale; }
export function currentDir() { return dir; }
export function switchLocale(locale) { return switchTo(site, locale); }
export function onLocaleChange() { return function () {}; }`
  return `import { namesLocale, preferred, routerBase, switchTo, urlOf } from ${runtime};
export { datetime, number } from ${runtime};
${language}
export var locales = ${JSON.stringify(catalog.locales)};
var site = { locale: ${writer.loader ? 'inlined' : 'locale'}, ${JSON.stringify(siteOf(project, bundler.base)).slice(1)};
export var base = /* @__PURE__ */ routerBase(site);
export function localeUrl(locale, route) { return urlOf(site, locale, route); }
export function preferredLocale() { return preferred(locales, ${JSON.stringify(tagsOf(project))}) || "${catalog.defaultLocale}"; }
${imports.statements()}`
}

/** Generates the virtual module `react`, which stands in for fluent-inline/react where that needs the app's locale. */
export function reactModule(writer: Writer, bundler: BundlerProfile): string {
  const imports = new ModuleImports(bundler)
  const components = imports.specifier(writer.loader ? 'runtime-in-place-react' : 'runtime-react')
  return `import { currentLocale } from ${imports.specifier('site')};
${writer.loader ? `import { useSwitches } from ${components};` : ''}
export { Localized } from ${components};
export function useLocale() { ${writer.loader ? 'useSwitches(); ' : ''}return currentLocale(); }
`
}

/** The servers' table of language tags, without the tags that select the locale of their own name. */
function tagsOf({ catalog }: Project): Record<string, string> {
  const exactOnly = catalog.locales.filter((locale) => catalog.isPseudo(locale))
  const table = [...languageTable(catalog.locales, { exactOnly })]
  return Object.fromEntries(table.filter(([tag, locale]) => tag !== locale.toLowerCase()))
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
