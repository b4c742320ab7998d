// Replaces vue-i18n in an app.

import { proxyRefs, type App, type Ref } from 'vue'
import { customize } from '../../browser/runtime/index.ts'
import { I18nD, I18nN, I18nT, vTDirective } from './shim-components.ts'
import { d, datetimeFormats, n, numberFormats } from './shim-formats.ts'
import { delayMount, fallbackLocale, locale, messages, named, start, type Site } from './shim-locale.ts'
import { options, refused, t, tc, te, type Options } from './shim-translate.ts'

export { uncompiledOf } from '../../browser/components/uncompiled.ts'
export * from './shim-components.ts'
export { afterPack, importCatalogue, navigateAfterPack, pendingPack } from './shim-locale.ts'
export * from './shim-translate.ts'

export const VERSION = '11.0.0'
export const I18nInjectionKey = Symbol()

/** The library's own plugin sets this, by default to false. That wins over the option `legacy`. */
declare const __VUE_I18N_LEGACY_API__: boolean | undefined

/** The getter, the setter and the merging setter of something that each locale has. */
function accessors(name: string, store: Ref<Record<string, object>>): Record<string, unknown> {
  const get = (locale: string): object => store.value[locale] ?? {}
  const set = (locale: string, value: object): void => {
    if (store === messages && Object.keys(value ?? {}).some((key) => !/^(default|__locale)$/.test(key)))
      console.warn(`fluent-inline: messages that are set at run time replace none of the catalogues'.`)
    store.value[locale] = value
  }
  const merge = (locale: string, value: object): void => set(locale, { ...get(locale), ...value })
  return { [`get${name}`]: get, [`set${name}`]: set, [`merge${name}`]: merge }
}

/** There is one scope, since a component's own messages are compiled into its calls. */
const composer = {
  ...{ id: 1, isGlobal: true, inheritLocale: true, sync: true, fallbackRoot: true, fallbackFormat: false },
  ...{ missingWarn: true, fallbackWarn: true, warnHtmlMessage: true, warnHtmlInMessage: 'warn' },
  ...{ silentTranslationWarn: false, silentFallbackWarn: false, formatFallbackMessages: false },
  ...{ modifiers: {}, pluralRules: {}, pluralizationRules: {}, missing: null, postTranslation: null },
  ...{ escapeParameter: false, escapeParameterHtml: false },
  ...{ locale, fallbackLocale, messages, numberFormats, datetimeFormats, t, tc, te, n, d },
  ...accessors('LocaleMessage', messages),
  ...accessors('NumberFormat', numberFormats),
  ...accessors('DateTimeFormat', datetimeFormats),
  tm: refused('tm'),
  rt: refused('rt'),
  setPostTranslationHandler: refused('setPostTranslationHandler'),
  getPostTranslationHandler: () => null,
  getMissingHandler: () => options.missing ?? null,
  setMissingHandler: (handler: Options['missing']) => void (options.missing = handler),
  get availableLocales() {
    return Object.keys(messages.value).sort()
  },
}

export function useI18n(given: Options = {}): typeof composer {
  for (const name of ['numberFormats', 'datetimeFormats'] as const)
    for (const [locale, formats] of Object.entries(given[name] ?? {}))
      Object.assign((composer[name].value[locale] ??= {}), formats)
  return composer
}

export function createI18n(site: Site, given: Options = {}): object {
  for (const name of ['postTranslation', 'escapeParameter', 'escapeParameterHtml', 'messageCompiler'])
    if (given[name]) refused(name)()
  const isLegacy =
    (typeof __VUE_I18N_LEGACY_API__ != 'boolean' || __VUE_I18N_LEGACY_API__) && given.legacy !== false
  const first = given.locale ?? 'en-US'
  const { missing, modifiers = {}, pluralRules = given.pluralizationRules ?? {} } = given
  Object.assign(options, { missing, fallbackFormat: given.fallbackFormat ?? given.formatFallbackMessages })
  Object.assign(composer, { modifiers, pluralRules, pluralizationRules: pluralRules })
  messages.value = given.messages ?? { [first]: {} }
  customize({
    modifiers,
    // The locale of a key may only show once its catalogue is set.
    get pluralRules() {
      return Object.fromEntries(
        Object.entries(pluralRules).map(([spelling, rule]) => [named(spelling), rule]),
      )
    },
  })
  fallbackLocale.value = given.fallbackLocale ?? first
  numberFormats.value = given.numberFormats ?? { [first]: {} }
  datetimeFormats.value = given.datetimeFormats ?? { [first]: {} }
  start(site, given.locale, () => composer.availableLocales)
  const $i18n = proxyRefs(composer)

  const i18n = {
    mode: isLegacy ? 'legacy' : 'composition',
    global: isLegacy ? $i18n : composer,
    dispose() {},
    install(app: App) {
      const { tm: $tm, rt: $rt } = composer
      Object.assign(app.config.globalProperties, { $i18n, $t: t, $tc: tc, $te: te, $n: n, $d: d, $tm, $rt })
      for (const [name, component] of Object.entries({ I18nT, I18nN, I18nD })) app.component(name, component)
      app.directive('t', vTDirective()).provide(I18nInjectionKey, i18n)
      delayMount(app, () => (given.messages ? composer.availableLocales : []))
    },
  }
  return i18n
}
