// Scans the JavaScript that a framework's compiler has made of a module, for what the early pass could not read.

import type { Source } from '../../../core/diagnostics/source.ts'
import type { Language } from '../../../core/file-types.ts'
import type { ScanContext, ScanOptions } from '../context.ts'
import { parseScript } from '../script/ast.ts'
import { Bindings, type Binding } from '../script/bindings.ts'
import { walkProgram } from '../script/module.ts'
import { lexicalScopes } from '../script/scopes.ts'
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
    scan,
    options,
    bindings: options.globals,
    offset: (at) => at,
    parents: new Map(),
    isCompiled: true,
    openElements: [],
  }
  if (hasCompiledScripts && templateBindings) {
    context.templateBindings = templateBindings
    context.componentNames = () => ({ instance: templateBindings, setup: templateBindings })
  }
  walkProgram(program, context, templateBindings)
  return scan
}

/**
 * What the early pass has left in a script is meant to stay. So only the template's functions are looked for, which
 * Vapor calls by their bare names, and the `compat` library is not followed a second time.
 */
function templateOptions(options: ScanOptions, template = new Bindings([])): ScanOptions {
  const functions = template
    .names()
    .map((name): [string, Binding] => [name, template.get(name)!])
    .filter(([, { kind }]) => kind === 'function')
  const { extension } = options
  return {
    ...options,
    globals: new Bindings(functions),
    extension: extension && {
      ...extension,
      scopes: lexicalScopes,
      scanSpecifier: () => undefined,
      scanExpression: () => false,
    },
  }
}
