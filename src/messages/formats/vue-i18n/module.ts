// Flattens the object that a module exports into strings with their positions. The module is not run.

import path from 'node:path'
import type { Node, Program } from 'oxc-parser'
import { functionOf, keyOf, literalOf, operandsOf, pathOf, unwrap } from '../../../analysis/syntax/ast.ts'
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
  const { exported, constants, imports } = declarationsOf(program)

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

  if (exported && valueOf(exported).type === 'ObjectExpression') return stringsIn(exported, [], exported)
  // The index of a locale's folder may gather the other files in any way.
  return namespace?.length === 0 ? [] : refuse(exported)
}

function withoutEnding(file: string): string {
  return file.replace(/(?:[\\/]index)?(?:\.(?:[cm]?[jt]s|json5?|ya?ml))?$/, '')
}

interface Declarations {
  /** The default export, or else the only named one. */
  exported: Node | undefined
  constants: Map<string, Node>
  /** The specifier of each imported name. */
  imports: Map<string, string>
}

function declarationsOf({ body }: Program): Declarations {
  const found: Declarations = { exported: undefined, constants: new Map(), imports: new Map() }
  const named: Node[] = []
  for (const statement of body) {
    const node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement
    if (node.type === 'ImportDeclaration')
      for (const { local } of node.specifiers) found.imports.set(local.name, node.source.value)
    if (node.type === 'ExportDefaultDeclaration') found.exported = node.declaration
    if (node.type === 'ExpressionStatement') {
      const { expression } = node
      if (
        expression.type === 'AssignmentExpression' &&
        pathOf(expression.left).join('.') === 'module.exports'
      )
        found.exported = expression.right
      else if (expression.type === 'ParenthesizedExpression') found.exported = expression
    }
    for (const { id, init } of node.type === 'VariableDeclaration' ? node.declarations : []) {
      if (id.type === 'Identifier' && init) found.constants.set(id.name, init)
      if (init && node !== statement) named.push(init)
    }
  }
  return { ...found, exported: found.exported ?? (named.length === 1 ? named[0] : undefined) }
}
