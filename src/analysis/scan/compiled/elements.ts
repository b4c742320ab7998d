// Elements after compilation, when each is a call: their `lang` and `translate`, and the places that take HTML.

import type { CallExpression, Node, Program } from 'oxc-parser'
import { propertiesOf, propertyOf, resultsOf, stringOf, unwrap, type Property } from '../../syntax/ast.ts'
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
export function staticAttributes(props: Node | undefined, context: ScanContext): Map<string, string> {
  const object = props?.type === 'Identifier' ? context.hoisted?.get(props.name) : props
  return new Map(
    writtenProps(object).flatMap(({ name, value }): [string, string][] => {
      const text = stringOf(value)
      return text === undefined ? [] : [[name, text]]
    }),
  )
}

/** The top-level constants that are objects with `lang` or `translate`. */
export function hoistedProps({ body }: Program): Map<string, Node> {
  const constants = variablesIn(body).filter(
    ({ init }) => propertyOf(init, 'lang') ?? propertyOf(init, 'translate'),
  )
  return new Map(constants.map(({ id, init }) => [id.name, init]))
}
