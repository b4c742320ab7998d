// Finds the call sites in a source file or a compiled module. The scanner knows the locales, but none of their messages.

import type { Source } from '../../core/diagnostics/source.ts'
import { fileTypeOf, type Language } from '../../core/file-types.ts'
import { parseScript } from '../syntax/parse.ts'
import { Bindings } from '../values/bindings.ts'
import { LOCALIZED } from '../values/imports.ts'
import { FOREIGN, UNKNOWN, type Value } from '../values/value.ts'
import { createContext, type ScanContext, type ScanOptions } from './context.ts'
import { scanPage } from './html/page.ts'
import { mayHaveCalls, scanModule, walkProgram } from './script/module.ts'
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
  } else if (hasCalls) {
    if (kind === 'html') scanPage(context)
    else if (kind === 'unparsed') scanUnparsedFile(context)
    else scanModule(context)
  }
  return scan
}

export interface CompiledModule {
  source: Source
  /** The syntax that the module may still have, since some bundlers remove types and JSX after all plugins. */
  language: Language
  /** The bindings of the template's names, if the module's source file shows them. */
  templateBindings?: Bindings
  /** Whether the early pass has compiled the calls in this module's scripts. */
  hasCompiledScripts: boolean
}

/** Scans the JavaScript that a framework's compiler has made of a module, for what the early pass could not read. */
export function scanCompiled(module: CompiledModule, given: ScanOptions): Scan {
  const { source, language, templateBindings, hasCompiledScripts } = module
  const scan = new Scan(source)
  scan.isCompiled = true
  // What is no JavaScript by now is another plugin's to report.
  const { program } = parseScript(source.text, language)
  const options = hasCompiledScripts ? templateOptions(given, templateBindings) : given
  const top = createContext(scan, options)
  const context: ScanContext = { ...top, isCompiled: true, compiledTo: language, openElements: [] }
  // The early pass has followed the compat library's values already.
  if (hasCompiledScripts) context.module.compat = undefined
  if (hasCompiledScripts && templateBindings) {
    context.templateBindings = templateBindings
    context.componentNames = () => ({ instance: templateBindings, setup: templateBindings })
  }
  walkProgram(program, context, templateBindings)
  return scan
}

/**
 * What the early pass has left in a script is meant to stay. So only the template's functions are looked for, which
 * Vapor calls by their bare names.
 */
function templateOptions(options: ScanOptions, template = new Bindings([])): ScanOptions {
  const functions = template.entries().filter(([, { kind }]) => kind === 'function')
  return { ...options, globals: new Bindings(functions) }
}

/** Returns the bindings of undeclared names. Any `this` may be a component instance, so `this.$t` is compiled too. */
export function globalBindings(
  names: Record<'t' | 'ta', string[]>,
  { compat, wrappers, registersLocalized }: ScanOptions,
): Bindings {
  const named = (list: string[], requestKind: 'text' | 'attributes'): [string, Value][] =>
    list.map((name) => [name, compat?.byName.get(name) ?? { kind: 'function', requestKind, imported: false }])
  const functions = [...named(names.t, 'text'), ...named(names.ta, 'attributes'), ...(compat?.globals ?? [])]
  const members = new Map(functions.filter(([name]) => name.startsWith('$')))
  // These are bound only so that code that mentions one is parsed.
  const wrapperNames = [...(wrappers?.keys() ?? [])].map((name) => name.replace(/.*\./, ''))
  const mentioned = [...wrapperNames, ...(compat?.names ?? [])]
  const components = compat?.vue ? Object.keys(compat.components) : []
  const resolveLocalized = (): Value => (registersLocalized() ? LOCALIZED : FOREIGN)
  return new Bindings([
    ...mentioned.map((name): [string, Value] => [name, UNKNOWN]),
    ...components.map((name): [string, Value] => [name, { kind: 'component', compat: name }]),
    ...functions,
    ['this', { kind: 'object', members, isInstance: true }],
    ['Localized', { kind: 'deferred', isLocalized: true, resolve: resolveLocalized }],
  ])
}
