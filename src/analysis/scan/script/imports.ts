// Rewrites a script's imports from fluent-inline. Functions that are compiled away are removed, and the rest is
// imported from the generated `site` module.

import type { ExportNamedDeclaration, ImportDeclaration, Node, Program } from 'oxc-parser'
import { ANY_ID, type TableRequest } from '../../../messages/compiler/request.ts'
import { isNamed, keyOf, someNode } from '../../syntax/ast.ts'
import { COMPILED_EXPORTS, LOCALE_GETTERS, PACKAGE } from '../../values/imports.ts'
import { redirectToShim } from '../compat/script.ts'
import { addEdit, addTable, textOf, unsupported, type ScanContext } from '../context.ts'

type Declaration = ImportDeclaration | ExportNamedDeclaration

const REACT = `${PACKAGE}/react`

/** `context` has the bindings of the script's top level. */
export function scanImports(program: Program, context: ScanContext): void {
  for (const node of program.body) {
    if (!('source' in node) || !node.source) continue
    const isImport = node.type === 'ImportDeclaration'
    if ((isImport ? node.importKind : node.exportKind) === 'type') continue
    const from = node.source.value
    redirectToShim(node.source, context)
    if (from === REACT && needsLocale(node, context)) addEdit(node.source, '', context, { module: 'react' })
    if (isImport && from === PACKAGE) scanImport(node, context)
    if (!isImport && COMPILED_EXPORTS.has(from) && !isOnlyHook(node)) scanReexport(node, from, context)
  }
}

/** Whether an import of fluent-inline/react must come from the generated module, which knows the app's locale. */
function needsLocale(node: Node, { options }: ScanContext): boolean {
  const mayBeHook = (each: Node): boolean =>
    each.type === 'ImportNamespaceSpecifier' || isNamed(each, 'useLocale')
  return options.switchesInPlace || someNode(node, mayBeHook)
}

function isOnlyHook(node: Node): boolean {
  return (
    node.type === 'ExportNamedDeclaration' &&
    node.specifiers.every(({ local }) => keyOf(local, false) === 'useLocale')
  )
}

function scanImport(node: ImportDeclaration, context: ScanContext): void {
  const kept: string[] = []
  const types: string[] = []
  for (const specifier of node.specifiers) {
    if (specifier.type !== 'ImportSpecifier') return addEdit(node.source, '', context, { module: 'site' })
    const name = keyOf(specifier.imported, false)!
    const value = context.bindings.get(specifier.local.name)
    if (specifier.importKind === 'type') types.push(textOf(specifier, context))
    else if (name === 'Localized') {
      const message = `'${PACKAGE}' has no components.`
      unsupported(context, specifier, message, `Import it from '${PACKAGE}/vue' or '${PACKAGE}/react'.`)
    } else if (value?.kind !== 'function') kept.push(textOf(specifier, context))
    if (value?.kind === 'locale') kept.push(`${LOCALE_GETTERS.get(name)} as ${value.getter}`)
  }
  const typeImport = types.length ? `import {${types.join(', ')}} from '${PACKAGE}';` : ''
  rewrite(node, kept, context, typeImport)
}

/** Scans a re-export such as `export { t } from 'fluent-inline'`. Its callers are not known, so it exports a table. */
function scanReexport(node: Node, from: string, context: ScanContext): void {
  if (from !== PACKAGE) {
    const message = '<Localized> is compiled only where it is imported from fluent-inline.'
    return unsupported(context, node, message, `Import it from '${from}' in each file that has the tag.`)
  }
  if (node.type !== 'ExportNamedDeclaration') {
    const fix = 'Name each export, or import from fluent-inline where you call it.'
    return unsupported(context, node, `"export *" hides which of fluent-inline's functions are used.`, fix)
  }
  const kept: string[] = []
  for (const specifier of node.specifiers) {
    const value = COMPILED_EXPORTS.get(PACKAGE)!.members.get(keyOf(specifier.local, false)!)
    if (specifier.exportKind === 'type') continue
    if (value?.kind !== 'function') kept.push(textOf(specifier, context))
    else if (value.requestKind === 'msg') unsupported(context, specifier, ...MSG_AS_VALUE)
    else {
      const request: TableRequest = { kind: 'table', of: value.requestKind, ids: [ANY_ID] }
      const around = { before: 'export {', after: ` as ${textOf(specifier.exported, context)}};` }
      addTable({ start: node.start, end: node.start }, request, context, { at: specifier, ...around })
    }
  }
  rewrite(node, kept, context)
}

export const MSG_AS_VALUE: [message: string, fix: string] = [
  'msg() only works where the build can see it called.',
  `Import it from fluent-inline in each file, and call it there: msg('id').`,
]

function rewrite(node: Declaration, kept: string[], context: ScanContext, lead = ''): void {
  const keyword = node.type === 'ImportDeclaration' ? 'import' : 'export'
  const range = { start: node.start, end: node.source!.end }
  // An empty statement is left, because the lines around it may rely on its semicolon, and Vue drops an empty script.
  if (kept.length) addEdit(range, `${lead}${keyword} {${kept.join(', ')}} from `, context, { module: 'site' })
  else addEdit(range, lead || ';', context)
}
