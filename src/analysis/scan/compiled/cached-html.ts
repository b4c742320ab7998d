// Vapor keeps an expression that a template has twice in a constant. A call in `v-html` must be compiled as HTML all
// the same, or its arguments would not be escaped.

import type { BlockStatement, Node } from 'oxc-parser'
import { isNamed, resultsOf, someNode } from '../../syntax/ast.ts'
import { variablesIn } from '../../syntax/declarations.ts'
import { evaluate, helperCalledBy } from '../../values/evaluate.ts'
import { unsupported, type ScanContext } from '../context.ts'

/** Returns the context inside a block, where the constants that are used as HTML count as HTML. */
export function withCachedHtml(block: BlockStatement, context: ScanContext): ScanContext {
  const html: Node[] = []
  for (const statement of block.body.toReversed()) {
    const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined
    if (call?.type === 'CallExpression' && helperCalledBy(call, context) === 'html')
      html.push(...call.arguments.flatMap(resultsOf))

    for (const { id, init } of variablesIn([statement]).toReversed()) {
      if (!html.some((node) => isNamed(node, id.name))) continue
      const results = resultsOf(init)
      html.push(...results)
      const message = results.find(
        (node) => node.type === 'CallExpression' && evaluate(node.callee, context).kind === 'function',
      )
      if (message?.type !== 'CallExpression' || !isUsedBeside(block, id.name, [id, ...html])) continue
      unsupported(
        context,
        message.arguments[0] ?? message,
        'Vapor mode makes one value of this call in v-html and the same call as text.',
        'Move one of the two to a computed value, or to another component.',
      )
    }
  }
  return html.length ? { ...context, html } : context
}

function isUsedBeside(node: Node, name: string, known: Node[]): boolean {
  return someNode(node, (each) => isNamed(each, name) && !known.includes(each))
}
