// Finds where a script chooses by `locale` or `dir`: in a comparison, or in the path of a dynamic import. A bundler
// decides which files to ship module by module, so it only leaves out the other locales' if it sees a literal there.

import type { Node, Program } from 'oxc-parser'
import type { Source } from '../../../core/diagnostics/source.ts'
import type { Range } from '../../../core/range.ts'
import { forEachChild, someNode } from '../../syntax/ast.ts'
import { emptyEnvironment, type Environment } from '../../values/environment.ts'
import { enterScope } from '../../values/scopes.ts'
import { exactText } from '../../values/strings.ts'

/** An expression that is this string in a build of one locale. */
export interface LocaleUse extends Range {
  text: string
  /** For the path of an import, the range of the whole `import()`. */
  call?: Range
}

export function findLocaleUses(
  programs: Program[],
  source: Source,
  locale: Record<'locale' | 'dir', string>,
): LocaleUse[] {
  const uses: LocaleUse[] = []
  const add = (node: Node, environment: Environment, call?: Range): void => {
    const text = exactText(node, environment)
    if (text !== undefined && someNode(node, ({ type }) => type === 'Identifier'))
      uses.push({ start: node.start, end: node.end, text, call })
  }
  const visit = (node: Node, outer: Environment): void => {
    const environment = enterScope(node, outer)
    if (node.type === 'ImportExpression') add(node.source, environment, node)
    else if (node.type === 'BinaryExpression' && /^[!=]==?$/.test(node.operator))
      for (const side of [node.left, node.right]) add(side, environment)
    forEachChild(node, (child) => visit(child, environment))
  }
  for (const program of programs) visit(program, emptyEnvironment(source, locale))
  return uses
}
