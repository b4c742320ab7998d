// Reads a config file that only holds data, without running it. Running one means loading a transpiler, which takes
// about a tenth of a small app's build.

import type { Node } from 'oxc-parser'
import { plainProperties, stringOf, unwrap } from '../../analysis/syntax/ast.ts'
import { parserLanguageOf } from '../../core/file-types.ts'
import { oxcParser } from '../../core/lazy.ts'

/** Returns the default export, or undefined unless the file is only that literal and imports of types. */
export function readLiteralConfig(file: string, code: string): unknown {
  const { program, errors } = oxcParser().parseSync(file, code, {
    lang: parserLanguageOf(file),
    sourceType: 'module',
  })
  const [statement, ...others] = program.body.filter(
    (node) => node.type !== 'ImportDeclaration' || node.importKind !== 'type',
  )
  if (errors.length || others.length || statement?.type !== 'ExportDefaultDeclaration') return undefined
  return valueOf(statement.declaration)
}

/** Returns undefined if any part of the expression is not a literal. */
function valueOf(wrapped: Node | null): unknown {
  if (!wrapped) return undefined
  const node = unwrap(wrapped)
  if (node.type === 'ArrayExpression') {
    const items = node.elements.map(valueOf)
    return items.includes(undefined) ? undefined : items
  }
  if (node.type !== 'ObjectExpression') return node.type === 'Literal' ? node.value : stringOf(node)
  const entries = plainProperties(node)?.map(({ name, value }) => [name, valueOf(value)])
  // In a literal, `__proto__` sets the prototype.
  const isData = entries?.every(([name, value]) => value !== undefined && name !== '__proto__')
  return isData ? Object.fromEntries(entries!) : undefined
}
