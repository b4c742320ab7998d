// Scans a script that is a file of its own.

import type { Node, Program } from 'oxc-parser'
import { parserLanguageOf } from '../../../core/file-types.ts'
import { wordPattern } from '../../../core/regexp.ts'
import { pathOf, someNode } from '../../syntax/ast.ts'
import { parseIn } from '../../syntax/parse.ts'
import type { Bindings } from '../../values/bindings.ts'
import { importedRoles } from '../../values/framework-helpers.ts'
import { mayImportPackage } from '../../values/imports.ts'
import { enterScope } from '../../values/scopes.ts'
import { hoistedProps } from '../compiled/elements.ts'
import { componentNamesIn } from '../compiled/render.ts'
import { report, type ComponentNames, type ScanContext, type ScanOptions } from '../context.ts'
import type { Script } from '../scripts.ts'
import { scanImports } from './imports.ts'
import { walk } from './walk.ts'

export function scanModule(context: ScanContext): void {
  const program = parseModule(context)
  if (!program) return
  context.scan.isCommonJs = isCommonJsProgram(program)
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

/** Parses one script of the scanned file, or else all of that. */
export function parseModule(context: ScanContext, script?: Script): Program | undefined {
  const { source } = context.scan
  const { code = source.text, offset, language = parserLanguageOf(source.file) } = script ?? {}
  const { program, error } = parseIn(source, language, code, offset)
  if (!error) return program
  // Syntax that only another tool can parse, such as Flow's, is not an error in a file without calls.
  if (mayImportPackage(code) || wordPattern(context.options.globals.names(), '\\(').test(code)) {
    report(context, 'unparsable-source', { start: error.offset }, { cause: error.message })
  }
  return undefined
}
