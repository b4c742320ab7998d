// A component's `template` option is compiled in the browser, where no `t` exists.

import type { Node } from 'oxc-parser'
import { wordPattern } from '../../../core/regexp.ts'
import { unwrap } from '../../syntax/ast.ts'
import type { ScanContext } from '../context.ts'
import { membersOf } from './instance.ts'

const EXPRESSION = /\{\{[^]*?\}\}|\s(?:[:@#]|v-)[^\s=]*=(\\?["'])[^]*?\1/g

/** Records the calls in the `template` of these options, unless the component has such a function itself. */
export function findCallsInTemplateString(template: Node, options: Node, context: ScanContext): void {
  const value = unwrap(template)
  const string = value.type === 'TaggedTemplateExpression' ? value.quasi : value
  if (string.type === 'BinaryExpression') {
    for (const side of [string.left, string.right]) findCallsInTemplateString(side, options, context)
    return
  }
  if (string.type !== 'TemplateLiteral' && string.type !== 'Literal') return
  const { scan, parents, offset } = context
  // The template of a decorated class, as in Angular, sees the members of that class.
  if (parents.get(parents.get(options)!)?.type === 'Decorator') return

  const own = membersOf(options).map(({ name }) => name)
  const names = context.options.globals.functionNames().filter((name) => !own.includes(name))
  const calls = new RegExp(wordPattern(names, String.raw`(?=\(\s*\\?['"\x60]([\w.-]+))`), 'g')
  for (const piece of string.type === 'TemplateLiteral' ? string.quasis : [string]) {
    const start = offset(piece.start)
    for (const expression of scan.source.text.slice(start, offset(piece.end)).matchAll(EXPRESSION)) {
      for (const { 0: name, 1: id, index } of expression[0].matchAll(calls))
        if (expression[0][index - 1] !== '.')
          scan.uncompiledCalls.push({ name, id: id!, at: start + expression.index + index })
    }
  }
}
