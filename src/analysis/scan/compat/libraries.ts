// What the `compat` option knows about each library.

import type { RequestKind, TableRequest } from '../../../messages/compiler/request.ts'
import { UNKNOWN, type Binding, type FunctionBinding, type ObjectBinding } from '../script/bindings.ts'

export type LibraryName = 'fluent-vue' | '@fluent/react'

export interface Library {
  name: LibraryName
  /** The module of ours that replaces the library. */
  shim: string
  exports: Map<string, Binding>
  /** The object that holds its functions. */
  context: ObjectBinding
  /** The lookup table that backs such an object where the analysis cannot track it. */
  contextTable: Pick<TableRequest, 'of' | 'adapter' | 'as'>
  /**
   * A variable, parameter or property with one of these names holds the library's value, unless the source shows
   * otherwise. That is what lets a value pass from file to file with no table.
   */
  byName: Map<string, Binding>
  /** The names for which the analysis reads another file. */
  names: Set<string>
  /** Whether the app hands the object or its functions to code that the analysis may not follow. */
  isPassedOn(): boolean
}

type LibraryFacts = Omit<Library, 'isPassedOn'>

export const SHIMS: Record<LibraryName, string> = {
  'fluent-vue': 'runtime-fluent-vue',
  '@fluent/react': 'runtime-fluent-react',
}

function fn(requestKind: RequestKind, adapter?: FunctionBinding['adapter']): FunctionBinding {
  return { kind: 'function', requestKind, imported: false, isLibrary: true, adapter }
}

function objectOf(members: Record<string, Binding>): ObjectBinding {
  return { kind: 'object', members: new Map(Object.entries(members)) }
}

function returning(result: Binding, takesBundles = false): Binding {
  return { kind: 'callable', result: () => result, tracksArgument: () => true, takesBundles }
}

const BUNDLES: Binding = { kind: 'bundles' }

/** `names` is the option of that name: an app may have given fluent-vue's globals other names. */
function fluentVue(names: { t: string[]; ta: string[] }): LibraryFacts {
  const [format, formatAttrs] = [fn('text'), fn('attributes')]
  const distinct = {
    $t: format,
    $ta: formatAttrs,
    formatAttrs,
    formatWithAttrs: fn('entry', 'formatWithAttrsOf'),
  }
  const unanswerable = ['bundles', 'mergedWith', 'getBundle', 'getMessage', 'formatPattern', 'options']
  const context = objectOf({
    ...distinct,
    format,
    ...Object.fromEntries(unanswerable.map((name) => [name, BUNDLES])),
  })
  const renamed = (list: string[], binding: Binding): [string, Binding][] =>
    list.filter((name) => name.startsWith('$')).map((name) => [name, binding])
  const byName = new Map([
    ...Object.entries({ ...distinct, fluent: context }),
    ...renamed(names.t, format),
    ...renamed(names.ta, formatAttrs),
  ])
  return {
    name: 'fluent-vue',
    shim: SHIMS['fluent-vue'],
    exports: objectOf({ useFluent: returning(context), createFluentVue: returning(context, true) }).members,
    context,
    contextTable: { of: 'entry', adapter: 'contextOf' },
    byName,
    // `options` is too common a word to read other files for.
    names: new Set(
      [...byName.keys(), ...context.members.keys(), 'useFluent'].filter((name) => name !== 'options'),
    ),
  }
}

function fluentReact(): LibraryFacts {
  const getString = fn('text', 'getStringOf')
  const members = { getString, getElement: fn('entry', 'getElementOf'), bundles: BUNDLES, getBundle: BUNDLES }
  const context = objectOf(members)
  return {
    name: '@fluent/react',
    shim: SHIMS['@fluent/react'],
    exports: objectOf({
      Localized: { kind: 'localized', isLibrary: true },
      useLocalization: returning(objectOf({ l10n: context })),
      ReactLocalization: returning(context, true),
      withLocalization: UNKNOWN,
    }).members,
    context,
    contextTable: { of: 'entry', adapter: 'contextOf', as: 'markup' },
    byName: objectOf({ getString, l10n: context }).members,
    names: new Set([...context.members.keys(), 'l10n', 'Localized', 'useLocalization']),
  }
}

export function libraryOf(name: LibraryName, names: { t: string[]; ta: string[] }): LibraryFacts {
  return name === 'fluent-vue' ? fluentVue(names) : fluentReact()
}

export function isImportOf(library: Library, specifier: string | undefined): boolean {
  return specifier === library.name || specifier === `${library.name}/composition`
}
