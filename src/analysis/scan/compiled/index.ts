// Scans the JavaScript that a framework's compiler has made of a module, for what the early pass could not read.

import type { Source } from '../../../core/diagnostics/source.ts'
import type { Language } from '../../../core/file-types.ts'
import { parseScript } from '../../syntax/ast.ts'
import { Bindings } from '../../values/bindings.ts'
import { createContext, type ScanContext, type ScanOptions } from '../context.ts'
import { walkProgram } from '../script/module.ts'
import { Scan } from '../sites.ts'

export interface CompiledModule {
  source: Source
  /** The syntax that the module may still have, since some bundlers remove types and JSX after all plugins. */
  language: Language
  /** The bindings of the template's names, if the module's source file shows them. */
  templateBindings?: Bindings
  /** Whether the early pass has compiled the calls in this module's scripts. */
  hasCompiledScripts: boolean
}

export function scanCompiled(module: CompiledModule, given: ScanOptions): Scan {
  const { source, language, templateBindings, hasCompiledScripts } = module
  const scan = new Scan(source)
  scan.isCompiled = true
  // What is no JavaScript by now is another plugin's to report.
  const { program } = parseScript(source.text, language)
  const options = hasCompiledScripts ? templateOptions(given, templateBindings) : given
  const context: ScanContext = {
    ...createContext(scan, options),
    isCompiled: true,
    compiledTo: language,
    openElements: [],
  }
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
  return {
    ...options,
    globals: new Bindings(template.entries().filter(([, { kind }]) => kind === 'function')),
  }
}
