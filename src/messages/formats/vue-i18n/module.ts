// Flattens the object that a module exports into strings with their positions. The module is not run.

import path from 'node:path'
import type { Node } from 'oxc-parser'
import { functionOf, keyOf, literalOf, operandsOf, pathOf, unwrap } from '../../../analysis/syntax/ast.ts'
import { importedNames, variablesIn } from '../../../analysis/syntax/declarations.ts'
import { oxcParser } from '../../../core/lazy.ts'
import type { Range } from '../../../core/range.ts'
import type { FileContext } from '../format.ts'
import { CatalogSyntaxError, checkNesting, type CatalogString } from '../strings.ts'

const FIX =
  'Write the messages out in the exported object. If this file only gathers others, leave it out of the "messages" option, ' +
  'and name those there, as in "locales/{locale}/common.json".'

export function readModule(text: string, lang: string, { source, namespace }: FileContext): CatalogString[] {
  // JSON5 is an expression, so it is parsed in parentheses.
  const shift = lang === 'json5' ? 1 : 0
  const { program, errors } = oxcParser().parseSync('', shift ? `(${text}\n)` : text, { lang: 'ts' })
  const rangeOf = ({ start, end }: Range): Range => ({ start: start - shift, end: end - shift })
  const [error] = errors
  if (error) throw new CatalogSyntaxError(`${error.message}.`, (error.labels[0]?.start ?? shift) - shift)
  const statements = program.body.map((node) => exportedDeclaration(node) ?? node)
  const constants = new Map(variablesIn(statements).map(({ id, init }) => [id.name, init]))
  const imports = new Map(importedNames(program).map(({ local, from }) => [local, from]))

  function refuse(node: Node | undefined): never {
    const message = 'The build does not run this code to learn its messages, so none of the file is read.'
    throw new CatalogSyntaxError(message, node ? rangeOf(node).start : 0, { fix: FIX })
  }

  function valueOf(wrapped: Node): Node {
    const node = unwrap(wrapped)
    const constant = node.type === 'Identifier' ? constants.get(node.name) : undefined
    return constant && constant.end <= node.start ? valueOf(constant) : node
  }

  function textOf(wrapped: Node): unknown {
    const node = valueOf(wrapped)
    if (node.type !== 'BinaryExpression' || node.operator !== '+') return literalOf(node)
    const pieces = operandsOf(node).map(textOf)
    return pieces.every((piece) => typeof piece === 'string') ? pieces.join('') : undefined
  }

  /** Whether a value is the import of the file that has these keys as its namespace, and so is read anyway. */
  function isNamespace(node: Node, keys: string[]): boolean {
    const specifier = node.type === 'Identifier' ? imports.get(node.name) : undefined
    if (!specifier || !source) return false
    const imported = path.resolve(path.dirname(source.file), specifier)
    return withoutEnding(imported) === path.join(withoutEnding(source.file), ...keys)
  }

  function stringsIn(written: Node, keys: string[], entry: Node, key?: Node): CatalogString[] {
    checkNesting(keys, entry.start)
    const node = valueOf(written)
    if (node.type === 'ArrayExpression')
      return node.elements.flatMap((item, at) => (item ? stringsIn(item, [...keys, `${at}`], item) : []))
    if (node.type === 'ObjectExpression')
      return node.properties.flatMap((each) => {
        if (each.type !== 'Property') refuse(each)
        const name = keyOf(each.key, each.computed) ?? refuse(each)
        return stringsIn(each.value, [...keys, name], each, each.key)
      })
    const value = textOf(node)
    if (value === null || isNamespace(node, keys)) return []
    if (value === undefined && !functionOf(node) && node.type !== 'TemplateLiteral') refuse(written)
    const spans = { entry: rangeOf(entry), id: key && rangeOf(key) }
    return [{ path: keys, value, offset: spans.entry.start, start: rangeOf(written).start, spans }]
  }

  const exported = exportedBy(program.body)
  if (exported && valueOf(exported).type === 'ObjectExpression') return stringsIn(exported, [], exported)
  // The index of a locale's folder may gather the other files in any way.
  return namespace?.length === 0 ? [] : refuse(exported)
}

function withoutEnding(file: string): string {
  return file.replace(/(?:[\\/]index)?(?:\.(?:[cm]?[jt]s|json5?|ya?ml))?$/, '')
}

/** The default export, or else the only named one. */
function exportedBy(body: Node[]): Node | undefined {
  const named = variablesIn(body.flatMap((node) => exportedDeclaration(node) ?? []))
  return body.map(defaultExportOf).findLast(Boolean) ?? (named.length === 1 ? named[0]!.init : undefined)
}

function exportedDeclaration(node: Node): Node | null {
  return node.type === 'ExportNamedDeclaration' ? node.declaration : null
}

function defaultExportOf(statement: Node): Node | undefined {
  if (statement.type === 'ExportDefaultDeclaration') return statement.declaration
  const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined
  if (node?.type === 'ParenthesizedExpression') return node
  const isExport = node?.type === 'AssignmentExpression' && pathOf(node.left).join('.') === 'module.exports'
  return isExport ? node.right : undefined
}
