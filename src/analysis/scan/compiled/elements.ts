// Elements after compilation, as calls or as the server's HTML: their `lang` and `translate`, and the places that take HTML.

import type { CallExpression, Node, Program } from 'oxc-parser'
import {
  isNamed,
  propertiesOf,
  propertyOf,
  resultsOf,
  stringOf,
  unwrap,
  type Property,
} from '../../syntax/ast.ts'
import { variablesIn } from '../../syntax/declarations.ts'
import { helperCalledBy } from '../../values/evaluate.ts'
import { enterElement, type ScanContext } from '../context.ts'

/** Returns the context for the arguments of any call that is not a translation. */
export function enterCompiledCall(call: CallExpression, context: ScanContext): ScanContext {
  const role = helperCalledBy(call, context)
  if (role === 'html') return { ...context, html: call.arguments.flatMap((each) => htmlIn(each, context)) }
  if (role !== 'element' && role !== 'lazy-element') return context
  const [tag, props] = call.arguments
  const attributes = staticAttributes(props, context)
  const isComponent = !tag || stringOf(tag) === undefined
  return enterElement({ ...context, isCompiled: true }, (name) => attributes.get(name), isComponent)
}

/** Svelte passes a function that returns the HTML, and may list its dependencies first. */
function htmlIn(wrapped: Node, context: ScanContext): Node[] {
  const node = unwrap(wrapped)
  if (node.type === 'ArrowFunctionExpression') return htmlIn(node.body, context)
  if (node.type === 'SequenceExpression') return htmlIn(node.expressions.at(-1)!, context)
  if (node.type === 'CallExpression' && helperCalledBy(node, context) === 'untrack')
    return node.arguments.flatMap((each) => htmlIn(each, context))
  return resultsOf(node)
}

/** The props that are written out, also where they are merged with others, as in `mergeProps({ id }, attrs)`. */
export function writtenProps(wrapped: Node | null | undefined): Property[] {
  const node = wrapped && unwrap(wrapped)
  if (node?.type === 'CallExpression') return node.arguments.flatMap(writtenProps)
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(writtenProps)
  // Vapor lists the objects to merge under `$`.
  return propertiesOf(node).flatMap((prop) => (prop.name === '$' ? writtenProps(prop.value) : prop))
}

/** The props that are strings. Vue moves props that are all constant to the top of the module. */
function staticAttributes(props: Node | undefined, context: ScanContext): Map<string, string> {
  const object = props?.type === 'Identifier' ? context.hoisted?.get(props.name) : props
  const strings = writtenProps(object).filter(({ value }) => stringOf(value) !== undefined)
  return new Map(strings.map(({ name, value }) => [name, stringOf(value)!]))
}

/** The top-level constants that are objects with `lang` or `translate`. */
export function hoistedProps({ body }: Program): Map<string, Node> {
  const constants = variablesIn(body).filter(
    ({ init }) => propertyOf(init, 'lang') ?? propertyOf(init, 'translate'),
  )
  return new Map(constants.map(({ id, init }) => [id.name, init]))
}

/** Stands for an expression in the HTML. */
const HOLE = '\0'
const TOKEN = /<(\/?)([a-z][^\s>\0]*)([^>]*)>|\0/gi
const VOID_TAG = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/

/**
 * A Vue template that is compiled for the server is a series of `_push()` calls with pieces of HTML. Their tags are
 * followed, so that `lang` and `translate` work as in the browser. Returns each expression of such a call with its context.
 */
export function pushedExpressions(
  call: CallExpression,
  outer: ScanContext,
): [Node, ScanContext][] | undefined {
  const [html] = call.arguments
  const open = outer.openElements
  if (!open || !html || !isNamed(call.callee, '_push')) return undefined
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
    else if (tag) open.push(attributesOfTag(written, expressions, context))
    for (const expression of expressions) found.push([expression, current()])
    if (tag && !closing && VOID_TAG.test(tag)) open.pop()
  }
  return found
}

function attributesOfTag(written: string, expressions: Node[], context: ScanContext): Map<string, string> {
  const literal = [...written.matchAll(/ (lang|translate)(?:="([^"]*)")?(?![\w-])/g)]
  return new Map([
    ...literal.map(([, name, value = '']): [string, string] => [name!, value]),
    // The attributes of a component's root are an object, which is merged with those from its parent.
    ...expressions.flatMap((expression) => [...staticAttributes(expression, context)]),
  ])
}
