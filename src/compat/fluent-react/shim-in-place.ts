// Replaces @fluent/react in an app that switches in place. Its components render again after a switch, and `l10n` and
// `getString` are new values in each language, so that memoized components and hooks that depend on them do too.

import { createElement, type ComponentType, type ReactElement } from 'react'
import * as shim from './shim.ts'
import { uncompiled } from '../../browser/components/uncompiled.ts'
import { followSwitches, localeSoFar, useSwitches } from '../../browser/in-place/use-switches.ts'

export * from './shim.ts'

/** Returns a function that gives one value until the language changes. */
function perLanguage<T>(create: () => T): () => T {
  let kept: { locale: string | undefined; value: T } | undefined
  return () => {
    const locale = localeSoFar()
    if (!kept || kept.locale !== locale) kept = { locale, value: create() }
    return kept.value
  }
}

const currentL10n = /* @__PURE__ */ perLanguage(() => new shim.ReactLocalization())
const currentStub = /* @__PURE__ */ perLanguage(() => Object.assign(uncompiled.bind(null), { uncompiled }))

export const Localized = /* @__PURE__ */ followSwitches(shim.Localized)

export const localizedOf: typeof shim.localizedOf = (table) =>
  followSwitches(shim.localizedOf(table) as typeof shim.Localized)

export function useLocalization(): ReturnType<typeof shim.useLocalization> {
  useSwitches()
  return { l10n: currentL10n() }
}

export function withLocalization(Inner: ComponentType<object>): ComponentType<object> {
  const WithLocalization = (props: object): ReactElement => {
    useSwitches()
    return createElement(Inner, { getString: currentStub(), ...props } as object)
  }
  WithLocalization.displayName = shim.withLocalization(Inner).displayName
  return WithLocalization
}

export const contextOf: typeof shim.contextOf = (table) => {
  const currentContext = perLanguage(() => shim.contextOf(table))
  return (value) => {
    const isStub = (value?.getString as { uncompiled?: unknown } | undefined)?.uncompiled === uncompiled
    return currentContext()(isStub ? { ...value, getString: uncompiled } : value)
  }
}
