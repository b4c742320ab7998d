// fluent-vue, as the scanner sees it.

import { compatFunction, returning, type CompatLibrary } from '../../analysis/scan/compat/library.ts'
import { objectOf, type CompatValues, type Value } from '../../analysis/values/value.ts'
import { registerAssets, scanDirectiveT, scanI18n, SHIM, TEMPLATE_PATTERN } from './template.ts'

export const fluentVue: CompatLibrary = {
  name: 'fluent-vue',
  shim: SHIM,
  values,
  contextLookUp: { of: 'entry', adapter: 'contextOf' },
  components: { I18n: { scanElement: scanI18n }, vT: { scanDirective: scanDirectiveT } },
  vue: {
    templatePattern: TEMPLATE_PATTERN,
    finishComponent: registerAssets,
    declaredProperties: ['$t', '$ta'],
    // <i18n> passes its slots as arguments, the unnamed one too.
    implicitArguments: ['default'],
    blocksOverrideByLocale: true,
  },
}

function values(names: Record<'t' | 'ta', string[]>): CompatValues {
  const [format, formatAttrs] = [compatFunction('text'), compatFunction('attributes')]
  const formatWithAttrs = compatFunction('entry', { lookUp: { of: 'entry', adapter: 'formatWithAttrsOf' } })
  const distinctive = { $t: format, $ta: formatAttrs, formatAttrs, formatWithAttrs }
  const context = objectOf({
    ...distinctive,
    format,
    bundles: { kind: 'bundles', isDistinctive: true },
    mergedWith: { kind: 'bundles', isDistinctive: true },
    getBundle: { kind: 'bundles', isDistinctive: true },
    getMessage: { kind: 'bundles' },
    formatPattern: { kind: 'bundles' },
    options: { kind: 'bundles' },
  })
  const renamed = (list: string[], value: Value): [string, Value][] =>
    list.filter((name) => name.startsWith('$')).map((name) => [name, value])
  const byName = new Map([
    ...Object.entries({ ...distinctive, fluent: context }),
    ...renamed(names.t, format),
    ...renamed(names.ta, formatAttrs),
  ])
  return {
    specifiers: ['fluent-vue', 'fluent-vue/composition'],
    exports: objectOf({
      useFluent: returning(context),
      createFluentVue: returning(context, { takesBundles: true }),
    }).members,
    context,
    byName,
    // `options` is too common a word to read other files for.
    names: new Set(
      [...byName.keys(), ...context.members.keys(), 'useFluent'].filter((name) => name !== 'options'),
    ),
  }
}
