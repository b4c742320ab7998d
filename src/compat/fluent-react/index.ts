// @fluent/react, as the scanner sees it.

import { compatFunction, returning, type CompatLibrary } from '../../analysis/scan/compat/library.ts'
import { objectOf, type Value } from '../../analysis/values/value.ts'
import { scanLocalized } from './localized.ts'

const getString = compatFunction('text', {
  parameters: ['id', 'args', 'fallback'],
  lookUp: { of: 'entry', adapter: 'getStringOf', attributes: [] },
  ownerName: /l10n|locali[sz]/i,
})

const getElement = compatFunction('entry', {
  parameters: ['other', 'id', 'other'],
  lookUp: { of: 'entry', adapter: 'getElementOf', as: 'markup' },
})

const bundles: Value = { kind: 'bundles', isDistinctive: true }
const l10n = objectOf({ getString, getElement, bundles, getBundle: bundles })

export const fluentReact: CompatLibrary = {
  name: '@fluent/react',
  shim: 'runtime-fluent-react',
  inPlaceShim: 'runtime-in-place-fluent-react',
  values: () => ({
    specifiers: ['@fluent/react'],
    exports: objectOf({
      Localized: { kind: 'component', compat: 'Localized' },
      useLocalization: returning(objectOf({ l10n })),
      ReactLocalization: returning(l10n, { takesBundles: true }),
    }).members,
    context: l10n,
    byName: objectOf({ getString, l10n }).members,
    names: new Set([...l10n.members.keys(), 'l10n', 'Localized', 'useLocalization']),
  }),
  contextLookUp: { of: 'entry', adapter: 'contextOf', as: 'markup' },
  injectors: ['withLocalization'],
  components: {
    Localized: { scanInScript: scanLocalized, lookUp: { of: 'entry', adapter: 'localizedOf', as: 'either' } },
  },
}
