// Finds the messages that an app gives to the library and that no catalogue has: written out, or from a server.

import type { Node } from 'oxc-parser'
import { report, visitedAbove, type ScanContext } from '../../analysis/scan/context.ts'
import { literalOf, nameOf, nodesIn, pathOf, propertiesOf, someNode } from '../../analysis/syntax/ast.ts'
import { parseScript } from '../../analysis/syntax/parse.ts'
import { namesIn } from '../../analysis/syntax/declarations.ts'
import { parserLanguageOf, SCRIPT_FILE } from '../../core/file-types.ts'
import { staticStandIn } from './catalogues.ts'

const HTTP_CLIENT = /^\$?(o?fetch|useFetch|axios|ky|https?|api|json|XMLHttpRequest)$/

/** `name` is the option or the function that is given `messages`, in `call`. */
export function checkGivenMessages(name: string, messages: Node, call: Node, context: ScanContext): void {
  const isRequest = (node: Node): boolean =>
    'callee' in node && pathOf(node.callee).some((each) => HTTP_CLIENT.test(each))
  const isImport = (node: Node): boolean =>
    node.type === 'ImportExpression' || nameOf(node) === 'glob' || Boolean(staticStandIn(node, context))
  const origins = originsOf(messages, call, context)
  const isFetched =
    origins.some((each) => someNode(each, isRequest)) && !origins.some((each) => someNode(each, isImport))
  if (isFetched || hasText(messages)) report(context, 'run-time-messages', messages, { name })
}

function hasText(messages: Node): boolean {
  return propertiesOf(messages).some(({ value }) => typeof literalOf(value) === 'string' || hasText(value))
}

/** The code that a value may come from, going by the names in its script. An imported module counts as a whole. */
export function originsOf(value: Node, call: Node, context: ScanContext): Node[] {
  const { options, scan } = context
  const script = visitedAbove(call, context).at(-1) ?? call
  const sources: [names: string[], source: Node][] = []
  for (const node of nodesIn(script)) {
    if (node.type === 'VariableDeclarator' && node.init) sources.push([namesIn(node.id), node.init])
    if (node.type === 'FunctionDeclaration') sources.push([namesIn(node.id), node])
    if (node.type === 'AssignmentExpression') sources.push([namesIn(node.left), node.right])
    if (node.type === 'ImportDeclaration')
      sources.push([node.specifiers.map(({ local }) => local.name), node])
    // A callback, as of `then`, gets what its callee gives.
    const [callback] = node.type === 'CallExpression' ? node.arguments : []
    if (callback && 'params' in callback && 'callee' in node)
      sources.push([callback.params.flatMap(namesIn), node.callee])
  }
  const origins = new Set([value])
  for (const origin of origins)
    for (const [names, source] of origin.type === 'ImportDeclaration' ? [] : sources)
      if (someNode(origin, (node) => node.type === 'Identifier' && names.includes(node.name)))
        origins.add(source)
  return [...origins].flatMap((node) => {
    const [file = ''] =
      node.type === 'ImportDeclaration' ? options.filesOf(scan.source.file, node.source.value, false) : []
    return SCRIPT_FILE.test(file)
      ? [node, parseScript(options.read(file) ?? '', parserLanguageOf(file)).program]
      : node
  })
}
