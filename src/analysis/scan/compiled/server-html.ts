// A Vue template that is compiled for the server is a series of `_push()` calls with pieces of HTML. The tags in them
// are followed, so that `lang` and `translate` have the effect that they have in the browser.

import type { CallExpression, Node } from 'oxc-parser'
import { isNamed, resultsOf } from '../../syntax/ast.ts'
import { enterElement, type ScanContext } from '../context.ts'
import { staticAttributes } from './elements.ts'

/** Stands for an expression in the HTML. */
const HOLE = '\0'
const TOKEN = /<(\/?)([a-z][^\s>\0]*)([^>]*)>|\0/gi
const VOID_TAG = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/

/** Returns each expression of a `_push()` call with its context, or undefined for any other call. */
export function pushedExpressions(
  { callee, arguments: [html] }: CallExpression,
  outer: ScanContext,
): [Node, ScanContext][] | undefined {
  const open = outer.openElements
  if (!open || !html || !isNamed(callee, '_push')) return undefined
  // A value that is not HTML is wrapped in a helper that escapes it.
  const context = { ...outer, html: resultsOf(html) }
  const current = (): ScanContext =>
    open.reduce(
      (inner: ScanContext, attributes) => enterElement(inner, (name) => attributes.get(name), false),
      context,
    )
  if (html.type !== 'TemplateLiteral') return [[html, current()]]

  const found: [Node, ScanContext][] = []
  const pending = [...html.expressions]
  const text = html.quasis.map(({ value }) => value.raw).join(HOLE)
  for (const [token, closing, tag, written = ''] of text.matchAll(TOKEN)) {
    const expressions = pending.splice(0, token.split(HOLE).length - 1)
    if (closing) open.pop()
    else if (tag) {
      const literal = [...written.matchAll(/ (lang|translate)(?:="([^"]*)")?(?![\w-])/g)]
      open.push(
        new Map([
          ...literal.map(([, name, value = '']): [string, string] => [name!, value]),
          // The attributes of a component's root are an object, which is merged with those from its parent.
          ...expressions.flatMap((expression) => [...staticAttributes(expression, context)]),
        ]),
      )
    }
    for (const expression of expressions) found.push([expression, current()])
    if (tag && !closing && VOID_TAG.test(tag)) open.pop()
  }
  return found
}
