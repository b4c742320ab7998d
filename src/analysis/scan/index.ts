// Finds the call sites in a source file. The scanner knows the names of the locales, but none of their messages.

import type { Source } from '../../core/diagnostics/source.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import type { ScanContext, ScanOptions } from './context.ts'
import type { ScanExtension } from './extension.ts'
import { scanPage } from './html/page.ts'
import { Bindings, FOREIGN, UNKNOWN, type Binding } from './script/bindings.ts'
import { mayHaveCalls, scanModule } from './script/module.ts'
import { Scan } from './sites.ts'
import { scanUnreadFile } from './unread.ts'
import { scanComponent } from './vue/component.ts'
import { outlineOf } from './vue/outline.ts'

export function scanSource(source: Source, options: ScanOptions): Scan {
  const scan = new Scan(source)
  const context: ScanContext = {
    scan,
    options,
    bindings: options.globals,
    offset: (at) => at,
    parents: new Map(),
  }
  const hasCalls = mayHaveCalls(source.text, options)
  const kind = fileTypeOf(source.file)?.kind
  if (kind === 'vue') {
    if (hasCalls || /<(fluent|localized|i18n|template[^>]*\s(src|lang)=)|\sv-t:/i.test(source.text))
      scanComponent(context, options.extension ? undefined : outlineOf(source.text))
  } else if (hasCalls) (kind === 'html' ? scanPage : kind === 'unread' ? scanUnreadFile : scanModule)(context)
  return scan
}

/** Returns the bindings of undeclared names. Any `this` may be a component instance, so `this.$t` is compiled too. */
export function globalBindings(
  names: { t: string[]; ta: string[] },
  extension: ScanExtension | undefined,
  isLocalizedGlobal: () => boolean,
  wrappers: string[] = [],
): Bindings {
  const named = (list: string[], requestKind: 'text' | 'attributes'): [string, Binding][] =>
    list.map((name) => [
      name,
      extension?.bindingByName(name) ?? { kind: 'function', requestKind, imported: false },
    ])
  const functions = [...named(names.t, 'text'), ...named(names.ta, 'attributes')]
  const members = new Map(functions.filter(([name]) => name.startsWith('$')))
  return new Bindings([
    // A wrapper's name is tracked only so that code that mentions it is parsed.
    ...wrappers.map((name): [string, Binding] => [name.replace(/.*\./, ''), UNKNOWN]),
    ...(extension?.globals ?? []),
    ...functions,
    ['this', { kind: 'object', members, isInstance: true }],
    [
      'Localized',
      { kind: 'deferred', resolve: () => (isLocalizedGlobal() ? { kind: 'localized' } : FOREIGN) },
    ],
  ])
}
