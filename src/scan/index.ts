// Source to call sites. Scanning knows the names of the locales, but none of their messages.

import type { Source } from '../diagnostics/source.ts'
import { Bindings, type Binding } from './bindings.ts'
import { scanComponent } from './component.ts'
import type { Context, ScanOptions } from './context.ts'
import { mayHaveCalls, scanModule } from './module.ts'
import { scanPage } from './page.ts'
import { Scan } from './sites.ts'

export function scanSource(source: Source, options: ScanOptions): Scan {
  const scan = new Scan(source)
  const context: Context = { scan, options, bindings: options.globals, offset: (at) => at, inTemplate: false }
  const hasCalls = mayHaveCalls(source.text, options)
  if (source.file.endsWith('.vue')) {
    if (hasCalls || /<(fluent|localized|template[^>]*\ssrc=)/i.test(source.text)) scanComponent(context)
  } else if (hasCalls) (source.file.endsWith('.html') ? scanPage : scanModule)(context)
  return scan
}

/** The meaning of undeclared names. Any `this` may be a component, so its `$t` is ours too. */
export function globalBindings(names: { t: string[]; ta: string[] }): Bindings {
  const functions = [
    ...names.t.map((name): [string, Binding] => [name, { kind: 'function', want: 'text', imported: false }]),
    ...names.ta.map((name): [string, Binding] => [
      name,
      { kind: 'function', want: 'attributes', imported: false },
    ]),
  ]
  const members = new Map(functions.filter(([name]) => name.startsWith('$')))
  return new Bindings([
    ...functions,
    ['this', { kind: 'object', members }],
    ['Localized', { kind: 'localized' }],
  ])
}
