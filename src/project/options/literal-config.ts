// Reads a config file that only holds data, without running it. Running one means loading a transpiler, which takes
// about a tenth of a small app's build.

import type { Node } from 'oxc-parser'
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
function valueOf(node: Node | null): unknown {
  switch (node?.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return valueOf(node.expression)
    case 'Literal':
      return node.value
    case 'TemplateLiteral':
      return node.expressions.length ? undefined : node.quasis[0]!.value.cooked
    case 'ArrayExpression': {
      const items = node.elements.map(valueOf)
      return items.includes(undefined) ? undefined : items
    }
    case 'ObjectExpression': {
      const entries = node.properties.map(entryOf)
      return entries.every((entry) => entry !== undefined) ? Object.fromEntries(entries) : undefined
    }
    default:
      return undefined
  }
}

function entryOf(node: Node): [string, unknown] | undefined {
  if (node.type !== 'Property' || node.computed) return undefined
  const name = node.key.type === 'Identifier' ? node.key.name : String(valueOf(node.key))
  const value = valueOf(node.value)
  // In a literal, `__proto__` sets the prototype.
  return value === undefined || name === '__proto__' ? undefined : [name, value]
}
