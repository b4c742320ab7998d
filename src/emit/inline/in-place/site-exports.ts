// The part of the `site` module that changes the language in place.

import path from 'node:path'
import { usesVue } from '../../../analysis/queries/globals.ts'
import { canResolve } from '../../../core/file-system.ts'
import { directionOf, tagOf } from '../../../messages/catalog/locale.ts'
import { dependenciesWithCalls, type Dependency } from '../../../project/libraries/dependencies.ts'
import type { Project } from '../../../project/project.ts'
import type { ModuleImports } from '../imports.ts'

/** `inlined` and `loader` are expressions. The rest of the module defines `locales`, `named` and `site`. */
export function inPlaceExports(
  project: Project,
  imports: ModuleImports,
  inlined: string,
  loader: string,
): string {
  const { catalog, settings } = project
  const rightToLeft = catalog.locales.filter((locale) => directionOf(locale) === 'rtl')
  const tags = catalog.locales.filter((locale) => tagOf(locale) !== locale).map((each) => [each, tagOf(each)])
  const lang = `${tags.length ? `${JSON.stringify(Object.fromEntries(tags))}[locale] || ` : ''}locale`
  const hasVue = needsVue(project)
  // At an address that names its locale, another locale needs another address.
  const leavePage =
    'if (locales.includes(locale) && namesLocale(site)) return switchTo(site, locale, options);'
  return `import { activeLocale, addScript, embeddedMessages, loadPack, preload, setUp, subscribe, switchInPlace } from ${imports.specifier('runtime-in-place')};
export { useLanguage } from ${imports.specifier('runtime-in-place')};
${hasVue ? `import { nextTick, shallowRef } from ${imports.specifier('runtime-in-place-vue')};` : ''}
var inlined = ${inlined};
export var show = setUp(inlined${hasVue ? ', shallowRef' : ''});
export function currentLocale() { return activeLocale(); }
export function currentDir() { return ${JSON.stringify(rightToLeft)}.includes(activeLocale()) ? "rtl" : "ltr"; }
export var locale = /* @__PURE__ */ currentLocale();
export var dir = /* @__PURE__ */ currentDir();
export function onLocaleChange(listener) { return subscribe(listener); }
var app = {
  load: ${loader},
  update: function () { locale = currentLocale(); dir = currentDir(); return { lang: ${lang}, dir: dir }; }${hasVue ? ',\n  rendered: nextTick' : ''}
};
export function loadLocale(locale) { return preload(locale, app); }
export function switchLocale(locale, options) { locale = named(locale); ${settings.locale || settings.runsTests ? '' : leavePage} return switchInPlace(locale, locales, app, options); }`
}

/** Whether the app gets Vue's reactivity. That must be known before its first module runs. */
export function needsVue({ index, settings }: Project): boolean {
  if (index.options.compat?.vue) return true
  if (!canResolve('vue', path.join(settings.root, 'package.json'))) return false
  const hasVueComponents = ({ fields }: Dependency): boolean =>
    'vue' in { ...fields.dependencies, ...fields.peerDependencies }
  const hasVuePlugin = settings.forcesVapor !== undefined
  return usesVue(index, hasVuePlugin) || dependenciesWithCalls(settings).some(hasVueComponents)
}
