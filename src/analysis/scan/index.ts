// Finds the call sites in a source file. The scanner knows the names of the locales, but none of their messages.

import type { Source } from '../../core/diagnostics/source.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import { Bindings } from '../values/bindings.ts'
import { LOCALIZED } from '../values/imports.ts'
import { FOREIGN, UNKNOWN, type Value } from '../values/value.ts'
import { createContext, type ScanOptions } from './context.ts'
import { scanPage } from './html/page.ts'
import { mayHaveCalls, scanModule } from './script/module.ts'
import { Scan } from './sites.ts'
import { withUndeclaredMsg } from './undeclared.ts'
import { scanUnparsedFile } from './unparsed.ts'
import { scanComponent } from './vue/component.ts'

export function scanSource(source: Source, given: ScanOptions): Scan {
  const options = withUndeclaredMsg(given, source.text)
  const scan = new Scan(source)
  const context = createContext(scan, options)
  const hasCalls = mayHaveCalls(source.text, options)
  const kind = fileTypeOf(source.file)?.kind
  if (kind === 'vue') {
    const hasBlocksOrTags =
      /<(fluent|localized|template[^>]*\s(src|lang)=)/i.test(source.text) ||
      options.compat?.vue?.templatePattern.test(source.text)
    if (hasCalls || hasBlocksOrTags) scanComponent(context)
  } else if (hasCalls)
    (kind === 'html' ? scanPage : kind === 'unparsed' ? scanUnparsedFile : scanModule)(context)
  return scan
}

/** Returns the bindings of undeclared names. Any `this` may be a component instance, so `this.$t` is compiled too. */
export function globalBindings(
  names: Record<'t' | 'ta', string[]>,
  { compat, app, wrappers }: Pick<ScanOptions, 'compat' | 'app' | 'wrappers'>,
): Bindings {
  const named = (list: string[], requestKind: 'text' | 'attributes'): [string, Value][] =>
    list.map((name) => [name, compat?.byName.get(name) ?? { kind: 'function', requestKind, imported: false }])
  const functions = [...named(names.t, 'text'), ...named(names.ta, 'attributes'), ...(compat?.globals ?? [])]
  const members = new Map(functions.filter(([name]) => name.startsWith('$')))
  // These are bound only so that code that mentions one is parsed.
  const mentioned = [
    ...[...(wrappers?.keys() ?? [])].map((name) => name.replace(/.*\./, '')),
    ...(compat?.names ?? []),
  ]
  const components = compat?.vue ? Object.keys(compat.components) : []
  return new Bindings([
    ...mentioned.map((name): [string, Value] => [name, UNKNOWN]),
    ...components.map((name): [string, Value] => [name, { kind: 'component', compat: name }]),
    ...functions,
    ['this', { kind: 'object', members, isInstance: true }],
    [
      'Localized',
      {
        kind: 'deferred',
        isLocalized: true,
        resolve: () => (app.registersLocalized() ? LOCALIZED : FOREIGN),
      },
    ],
  ])
}
