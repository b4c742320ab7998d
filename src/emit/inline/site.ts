// Generates the virtual module `site`, which stands in for fluent-inline's exports that are not compiled away.

import { FORMAT_FUNCTIONS } from '../../analysis/values/imports.ts'
import type { SiteConfig } from '../../browser/runtime/navigation.ts'
import { languageTable, tagGroups } from '../../hosting/negotiation/language-table.ts'
import { basePath, encodePath, hasPlaceholder, isRelativeBase, localeDomains } from '../../hosting/urls.ts'
import { modifiedSpellings } from '../../messages/catalog/locale.ts'
import type { Project } from '../../project/project.ts'
import type { ModuleImports } from './imports.ts'
import { inPlaceExports } from './in-place/site-exports.ts'
import type { ModuleWriting } from './writers.ts'

export function siteModule(project: Project, writing: ModuleWriting, base: string): string {
  const { writer, imports } = writing
  const runtime = imports.specifier('runtime')
  const constant = (kind: 'locale' | 'dir'): string => writer.call({ kind }, [], writing)[0]!
  const { catalog } = project
  const modified = catalog.locales.flatMap((locale) =>
    modifiedSpellings(locale).map((each) => [each, locale]),
  )
  const language = writer.loader
    ? inPlaceExports(project, imports, constant('locale'), writer.loader(writing))
    : `export var locale = ${constant('locale')};
export var dir = ${constant('dir')};
export function currentLocale() { return locale; }
export function currentDir() { return dir; }
export function switchLocale(locale, options) { return switchTo(site, named(locale), options${project.settings.locale && !project.settings.joined ? '' : ', locales'}); }
export function loadLocale() {}
export function onLocaleChange() { return function () {}; }`
  return `import { findRoot, localeNamed, namesLocale, preferred, routerBase, switchTo, urlOf } from ${runtime};
${language}
${formatExports(project, runtime)}
export var locales = ${JSON.stringify(catalog.locales)};
export function named(spelling) { return localeNamed(spelling, locales${modified.length ? `, new Map(${JSON.stringify(modified)})` : ''}); }
var site = ${siteCode(project, base, writer.loader ? 'inlined' : 'locale')};
export var base = /* @__PURE__ */ routerBase(site);
export function localeUrl(locale, route) { return urlOf(site, named(locale), route); }
export function preferredLocale() { return preferred(locales, ${JSON.stringify(rangesOf(project))}) || "${catalog.defaultLocale}"; }
${imports.statements()}`
}

/** The exports that format a value. They ask for the locale each time, so they follow a switch, and Vue tracks them. */
function formatExports({ catalog, compiler }: Project, runtime: string): string {
  const usualEnd = `,${compiler.sourceScope().locales}`
  const unusualChains = catalog.locales
    .map((locale) => [locale, compiler.scope(locale).locales])
    .filter(([locale, chain]) => chain !== locale + usualEnd && chain !== locale)
  const imported = [...FORMAT_FUNCTIONS, 'number', 'datetime'].map((name) => `${name} as _${name}`)
  return `import { printable, ${imported.join(', ')} } from ${runtime};
function chain() { var locale = currentLocale(); return ${JSON.stringify(Object.fromEntries(unusualChains))}[locale] || locale + "${usualEnd}"; }
export function number(value, options) { return printable(_number(value, options), chain); }
export function datetime(value, options) { return printable(_datetime(value, options), chain); }
${FORMAT_FUNCTIONS.map((name) => `export function ${name}(a, b, c) { return _${name}(chain(), a, b, c); }`).join('\n')}`
}

/** Generates the virtual module `react`, which stands in for fluent-inline/react where that needs the app's locale. */
export function reactModule({ writer, imports }: ModuleWriting): string {
  const components = imports.specifier(writer.loader ? 'runtime-in-place-react' : 'runtime-react')
  return `import { currentLocale } from ${imports.specifier('site')};
${writer.loader ? `import { useSwitches } from ${components};` : ''}
export { Localized } from ${components};
export function useLocale() { ${writer.loader ? 'useSwitches(); ' : ''}return currentLocale(); }
`
}

/** Generates the virtual module `compat`: the shim, with a `CompatSite` for the functions that take one. */
export function compatModule({ index, catalog, settings }: Project, imports: ModuleImports): string {
  const { shim, siteExports = [] } = index.options.compat!
  const names = ['currentLocale', 'loadLocale', 'locales', 'named', 'onLocaleChange', 'switchLocale']
  const { defaultLocale } = catalog
  const constants = {
    defaultLocale,
    isSite: !settings.locale,
    switchesInPlace: settings.switching === 'in-place',
  }
  return `import { ${names.join(', ')} } from ${imports.specifier('site')};
import { ${siteExports.map((name) => `${name} as _${name}`).join(', ')} } from ${imports.specifier(shim)};
export * from ${imports.specifier(shim)};
var site = { ${names.map((name) => `${name}: ${name}`).join(', ')}, ${JSON.stringify(constants).slice(1)};
${siteExports.map((name) => `export var ${name} = /* @__PURE__ */ _${name}.bind(null, site);`).join('\n')}`
}

/** The servers' table of language ranges, the most specific first. */
function rangesOf({ catalog }: Project): Record<string, string> {
  const exactOnly = catalog.locales.filter((locale) => catalog.isPseudo(locale))
  const groups = tagGroups(languageTable(catalog.locales, { exactOnly }))
  return Object.fromEntries(groups.flatMap(({ tags, locale }) => tags.map((tag) => [tag, locale])))
}

/** Generates the `SiteConfig`. `locale` is the name of the variable that holds the page's locale. */
function siteCode(project: Project, base: string, locale: string): string {
  const { root, ...rest } = siteOf(project, base)
  const found = `/* @__PURE__ */ findRoot(${locale}, ${Boolean(project.settings.locale)})`
  return `{ locale: ${locale}, root: ${root ? JSON.stringify(root) : found}, ${JSON.stringify(rest).slice(1)}`
}

/** The root is undefined if the base does not give it. */
function siteOf({ settings, catalog, locales }: Project, base: string): Partial<SiteConfig> {
  const path = isRelativeBase(base) || hasPlaceholder(basePath(base)) ? undefined : encodePath(basePath(base))
  const domains = [...localeDomains(settings.urls, catalog.locales)]
  const origins = domains.length
    ? Object.fromEntries(domains.map(([locale, { origin }]) => [locale, origin]))
    : undefined
  const { joined, urls } = settings
  if (joined) return { root: encodePath(joined.siteBase), prefixed: urls === 'path', origins }
  if (!settings.locale) return { root: path, prefixed: urls === 'path', origins }
  // Single-locale builds are deployed side by side, as /de/ and /fr/, so the site's root is the folder above.
  const prefixed = path?.endsWith(`/${locales[0]}/`) ?? false
  return { root: prefixed ? path!.slice(0, -locales[0]!.length - 1) : path, prefixed, origins }
}
