// Scans a script that is a file of its own.

import type { Node, Program } from 'oxc-parser'
import { parserLanguageOf, type Language } from '../../../core/file-types.ts'
import { wordPattern } from '../../../core/regexp.ts'
import { parseScript, pathOf, someNode } from '../../syntax/ast.ts'
import type { Bindings } from '../../values/bindings.ts'
import { importedRoles } from '../../values/framework-helpers.ts'
import { mayImportPackage } from '../../values/imports.ts'
import { enterScope } from '../../values/scopes.ts'
import { hoistedProps } from '../compiled/elements.ts'
import { componentNamesIn } from '../compiled/render.ts'
import { report, type ComponentNames, type ScanContext, type ScanOptions } from '../context.ts'
import { scanImports } from './imports.ts'
import { walk } from './walk.ts'

export function scanModule(context: ScanContext): void {
  const { scan } = context
  const program = parseModule(scan.source.text, parserLanguageOf(scan.source.file), context)
  if (!program) return
  scan.isCommonJs = isCommonJsProgram(program)
  walkProgram(program, context)
}

export function isCommonJsProgram(program: Program): boolean {
  return program.sourceType !== 'module' && someNode(program, isCommonJs)
}

function isCommonJs(node: Node): boolean {
  if (node.type === 'CallExpression') return pathOf(node.callee).join('.') === 'require'
  return node.type === 'MemberExpression' && /^(?:module\.exports|exports\.)/.test(pathOf(node).join('.'))
}

/** `inherited` has the imports of the source file, where this module is only a part of that. */
export function walkProgram(program: Program, outer: ScanContext, inherited?: Bindings): void {
  const context = { ...enterScope(program, outer) }
  scanImports(program, context)
  const roles = importedRoles(program)
  if (roles.length) context.hoisted = hoistedProps(program)
  if (roles.includes('render') || roles.includes('resolve-component')) {
    let names: ComponentNames | undefined
    context.componentNames ??= () => (names ??= componentNamesIn(program, context, inherited))
  }
  walk(program, context)
}

export function mayHaveCalls(code: string, { globals, compat }: ScanOptions): boolean {
  if (mayImportPackage(code) || globals.isMentionedIn(code)) return true
  return compat !== undefined && (compat.scanNode !== undefined || code.includes(compat.name))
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
