// vue-i18n, as the scanner sees it.

import { compatFunction, returning, type CompatLibrary } from '../../analysis/scan/compat/library.ts'
import { objectOf, type CompatValues, type Value } from '../../analysis/values/value.ts'
import { scanTc, scanT, scanTe, TRANSLATE } from './calls.ts'
import { scanCatalogueImports } from './catalogues.ts'
import { scanSetUp, SET_UP_NAMES } from './set-up.ts'
import { scanSwitches } from './switches.ts'
import { finishComponent, scanDirectiveT, scanTranslation } from './template.ts'

const translation = {
  scanElement: scanTranslation,
  lookUp: { of: 'text', adapter: 'translationOf' },
} as const

export const vueI18n: CompatLibrary = {
  name: 'vue-i18n',
  shim: 'runtime-vue-i18n',
  siteExports: ['createI18n', 'importCatalogue', 'readMessage'],
  defaults: {
    translator: 'vue-i18n',
    diagnostics: { 'unknown-id': 'warn', 'missing-argument': 'warn', 'unknown-reference': 'warn' },
  },
  conflicts: {
    '@nuxtjs/i18n': `Replace it with the module 'fluent-inline/nuxt', which also gives each locale its path.`,
  },
  values,
  contextLookUp: { ...TRANSLATE, adapter: 'contextOf' },
  scanNode(node, context) {
    scanSwitches(node, context)
    return scanCatalogueImports(node, context) ?? scanSetUp(node, context)
  },
  calls: { t: scanT, tc: scanTc, te: scanTe },
  components: { I18nT: translation, vT: { scanDirective: scanDirectiveT } },
  vue: {
    templatePattern: /<i18n|\bv-t=/i,
    finishComponent,
    declaredProperties: ['$t'],
    implicitArguments: ['default'],
  },
}

/** The files of the package that an app may import instead of its entry point. */
const BUILDS = ['vue-i18n', 'vue-i18n.runtime'].flatMap((name) =>
  [
    'mjs',
    'cjs.js',
    'cjs.prod.js',
    'esm-bundler',
    'esm-bundler.js',
    'esm-browser.js',
    'esm-browser.prod.js',
  ].map((ending) => `vue-i18n/dist/${name}.${ending}`),
)

function values(): CompatValues {
  const t = compatFunction('text', { name: 't', lookUp: TRANSLATE })
  const tc = compatFunction('text', { name: 'tc', lookUp: { ...TRANSLATE, adapter: 'chooseOf' } })
  const te = compatFunction('has', { name: 'te' })
  // What `createI18n` and `useI18n` return have no member in common, so one object stands for both.
  const context = objectOf({ t, tc, te })
  context.members.set('global', context)
  const useI18n = returning(context)
  const component: Value = { kind: 'component', compat: 'I18nT' }
  const onInstance = { $t: t, $tc: tc, $te: te, $i18n: context }
  return {
    specifiers: ['vue-i18n', 'vue-i18n/index', ...BUILDS],
    exports: objectOf({ createI18n: returning(context), useI18n, I18nT: component, Translation: component })
      .members,
    context,
    byName: objectOf({ ...onInstance, i18n: context }).members,
    globals: objectOf({ ...onInstance, t, useI18n: returning(context) }).members,
    names: new Set([
      ...Object.keys(onInstance),
      ...context.members.keys(),
      'i18n',
      'useI18n',
      ...SET_UP_NAMES,
    ]),
  }
}
