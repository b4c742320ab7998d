// Scans a script that is a file of its own.

import type { Program } from 'oxc-parser'
import { parserLanguageOf, type Language } from '../../../core/file-types.ts'
import { hoistedProps } from '../compiled/elements.ts'
import { importedHelpers, isRenderHelper } from '../compiled/helpers.ts'
import { componentNamesIn, type ComponentNames } from '../compiled/render.ts'
import { report, type ScanContext, type ScanOptions } from '../context.ts'
import { parseScript } from './ast.ts'
import { Bindings, wordPattern } from './bindings.ts'
import { mayImportPackage, scanImports } from './imports.ts'
import { walk } from './walk.ts'

export function scanModule(context: ScanContext): void {
  const { scan } = context
  const program = parseModule(scan.source.text, parserLanguageOf(scan.source.file), context)
  if (!program) return
  scan.isCommonJs =
    program.sourceType !== 'module' && /\bmodule\.exports\b|\bexports\.|\brequire\(/.test(scan.source.text)
  walkProgram(program, context)
}

/** `inherited` has the imports of the source file, where this module is only a part of that. */
export function walkProgram(program: Program, outer: ScanContext, inherited?: Bindings): void {
  const helpers = program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' ? importedHelpers(node) : [],
  )
  const bindings = scanImports(program, outer)
  if (!helpers.length) return walk(program, { ...outer, bindings })

  const context = { ...outer, bindings: new Bindings(helpers, bindings), hoisted: hoistedProps(program) }
  if (helpers.some(([, binding]) => isRenderHelper(binding))) {
    let names: ComponentNames | undefined
    context.componentNames ??= () =>
      (names ??= componentNamesIn(program, outer.options.globals, [inherited, bindings]))
  }
  walk(program, context)
}

export function mayHaveCalls(code: string, { globals, extension }: ScanOptions): boolean {
  return (
    mayImportPackage(code) ||
    globals.isMentionedIn(code) ||
    (extension !== undefined && code.includes(extension.packageName))
  )
}

export function parseModule(code: string, language: Language, context: ScanContext): Program | undefined {
  const { program, error } = parseScript(code, language)
  if (!error) return program
  // Syntax that only another tool can parse, such as Flow's, is not an error in a file without calls.
  if (mayImportPackage(code) || wordPattern(context.options.globals.names(), '\\(').test(code)) {
    report(context, 'unparsable-source', { start: error.offset }, { cause: error.message })
  }
  return undefined
}
