// Finds where a script chooses by `locale` or `dir`: in a comparison, or in the path of a dynamic import. A bundler
// decides which files to ship module by module, so it only leaves out the other locales' if it sees a literal there.

import type { Node, Program } from 'oxc-parser'
import type { Range } from '../sites.ts'
import { forEachChild, keyOf, stringOf, unwrap } from './ast.ts'
import { declaredIn } from './bindings.ts'
import { PACKAGE } from './imports.ts'
import { valueImportsOf } from './programs.ts'

export type LocaleValue = 'locale' | 'dir'

/** A string that is known once the locale is. */
export interface LocaleUse extends Range {
  parts: (string | { value: LocaleValue })[]
  /** For the path of an import, the range of the whole `import()`. */
  call?: Range
}

/** By local name, what is imported. `*` is the namespace. */
type Imports = Map<string, string | undefined>

export function findLocaleUses(program: Program): LocaleUse[] {
  const uses: LocaleUse[] = []
  const add = (node: Node, imports: Imports, call?: Range): void => {
    const parts = partsOf(node, imports)
    if (parts?.some((part) => typeof part !== 'string'))
      uses.push({ start: node.start, end: node.end, parts, call })
  }
  const visit = (node: Node, outer: Imports): void => {
    const declared = declaredIn(node)
    const imports = new Map([...outer].filter(([name]) => !declared.includes(name)))
    if (!imports.size) return
    if (node.type === 'ImportExpression') add(node.source, imports, node)
    else if (node.type === 'BinaryExpression' && /^[!=]==?$/.test(node.operator))
      for (const side of [node.left, node.right]) add(side, imports)
    forEachChild(node, (child) => visit(child, imports))
  }
  const imports: Imports = new Map(
    valueImportsOf(program)
      .flatMap(({ source, specifiers }) => (source.value === PACKAGE ? specifiers : []))
      .map((each) => [each.local.name, each.type === 'ImportSpecifier' ? keyOf(each.imported, false) : '*']),
  )
  for (const statement of program.body) visit(statement, imports)
  return uses
}

/** Returns undefined if the expression has any other ingredient than literal text, `locale` and `dir`. */
function partsOf(wrapped: Node, imports: Imports): LocaleUse['parts'] | undefined {
  const node = unwrap(wrapped)
  const text = stringOf(node)
  if (text !== undefined) return [text]
  const value = importedNameOf(node, imports)
  if (value === 'locale' || value === 'dir') return [{ value }]
  const pieces =
    node.type === 'TemplateLiteral'
      ? node.quasis.flatMap(({ value: { cooked } }, at) => {
          const next = node.expressions[at]
          return [[cooked!], next ? partsOf(next, imports) : []]
        })
      : node.type === 'BinaryExpression' && node.operator === '+'
        ? [node.left, node.right].map((side) => partsOf(side, imports))
        : [undefined]
  return pieces.every((piece) => piece !== undefined) ? pieces.flat() : undefined
}

function importedNameOf(node: Node, imports: Imports): string | undefined {
  if (node.type === 'Identifier') return imports.get(node.name)
  if (node.type !== 'MemberExpression' || importedNameOf(node.object, imports) !== '*') return undefined
  return keyOf(node.property, node.computed)
}
