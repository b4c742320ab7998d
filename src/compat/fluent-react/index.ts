// @fluent/react, as the scanner sees it.

import { compatFunction, returning, type CompatLibrary } from '../../analysis/scan/compat/library.ts'
import type { ScanContext } from '../../analysis/scan/context.ts'
import { isElement, type ScriptElement } from '../../analysis/scan/jsx/script-element.ts'
import { addMessageProp, argumentNames } from '../../analysis/scan/localized.ts'
import { literalOf, plainProperties, stringOf } from '../../analysis/syntax/ast.ts'
import { objectOf, type Value } from '../../analysis/values/value.ts'
import type { RenderOptions } from '../../messages/compiler/request.ts'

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

/** <Localized> gets its message as a function of its `vars`, or a table for its `id`. */
function scanLocalized(element: ScriptElement, context: ScanContext): void {
  const { prop, hasSpread } = element
  const keysOf = (name: string): string[] | undefined => {
    const value = prop(name)?.value
    if (hasSpread || !value) return hasSpread ? undefined : []
    return plainProperties(value)
      ?.filter((property) => literalOf(property.value) !== false)
      .map((property) => property.name)
  }

  const as = renderingFor(element)
  const rendering = { as, tags: as && keysOf('elems'), attributes: as ? keysOf('attrs') : [] }
  const args = argumentNames(element, 'vars')
  // The `id` prop is kept, because it is rendered if the message has no value and there is no fallback.
  addMessageProp(element, { kind: 'entry', id: prop('id'), args, ...rendering }, context)
}

/** The library reads a message's tags only if the child is an element. */
function renderingFor({ children: [child], hasSpread }: ScriptElement): RenderOptions['as'] {
  if (!child) return hasSpread ? 'either' : undefined
  if (isElement(child)) return 'markup'
  return child.type === 'JSXText' || stringOf(child) !== undefined ? undefined : 'either'
}
