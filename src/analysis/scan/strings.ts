// The strings that are written in a file. Any of them may reach a call as an id.

import type { Node } from 'oxc-parser'
import type { Source } from '../../core/diagnostics/source.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import type { Range } from '../../core/range.ts'
import type { IdPattern } from '../../messages/compiler/request.ts'
import { forEachChild, parseScript, stringOf } from '../syntax/ast.ts'
import { emptyEnvironment } from '../values/environment.ts'
import { isText, textPatterns } from '../values/strings.ts'
import { programsOf } from './scripts.ts'
import { nodesOf, parseComponent } from './vue/parse.ts'
import type { TemplateExpression } from './vue/template-expression.ts'
import {
  ATTRIBUTE,
  ELEMENT,
  INTERPOLATION,
  locationOf,
  type TemplateChildNode,
} from './vue/template-nodes.ts'

/** A string, or a template with a wildcard for each expression. That of a static attribute starts at the name. */
export interface WrittenString extends Range {
  pattern: IdPattern
}

/** The nodes whose strings are no values. */
const WITHOUT_VALUES = /^(?:Import(?:Declaration|Expression)|ExportAllDeclaration|TSLiteralType)$/

const BETWEEN_QUOTES = /(?<=(['"`]))[^'"`\n]+(?=\1)/g

export function writtenStrings(source: Source, root: string): WrittenString[] {
  const { file, text } = source
  const kind = fileTypeOf(file)?.kind
  if (kind === 'unparsed' || kind === 'html') return quotedStrings(text, 0)
  const inScripts = programsOf(source, root).flatMap((program) => stringsIn(program, source))
  if (kind !== 'vue') return inScripts
  const component = parseComponent(text, file, root)
  const { lang = 'html', content = '', loc } = component.template ?? {}
  return inScripts.concat(
    lang === 'html' ? templateStrings(nodesOf(component), source) : quotedStrings(content, loc!.start.offset),
  )
}

/** `offset` is where the parsed code starts in the file. */
function stringsIn(root: Node, source: Source, offset = 0): WrittenString[] {
  const found: WrittenString[] = []
  const visit = (node: Node, isPiece: boolean, start = node.start): void => {
    if (WITHOUT_VALUES.test(node.type)) return
    const isJoined = (node.type === 'TemplateLiteral' || node.type === 'BinaryExpression') && isText(node)
    if (!isPiece && (isJoined || (node.type === 'Literal' && stringOf(node) !== undefined))) {
      for (const pattern of textPatterns(node, emptyEnvironment(source)))
        found.push({ pattern, start: offset + start, end: offset + node.end })
    }
    forEachChild(node, (child) => visit(child, isJoined, node.type === 'JSXAttribute' ? start : undefined))
  }
  visit(root, false)
  return found
}

function templateStrings(nodes: TemplateChildNode[], source: Source): WrittenString[] {
  const inExpression = (expression: TemplateExpression | undefined, isStatement = false): WrittenString[] => {
    if (!expression || !/['"`]/.test(expression.content)) return []
    const { program } = parseScript(isStatement ? `;${expression.content}` : `(${expression.content})`, 'ts')
    return stringsIn(program, source, expression.loc.start.offset - 1)
  }
  return nodes.flatMap((node) => {
    if (node.type !== ELEMENT) return node.type === INTERPOLATION ? inExpression(node.content) : []
    const inProps = node.props.flatMap((prop) => {
      if (prop.type !== ATTRIBUTE)
        return inExpression(prop.forParseResult?.source ?? prop.exp, prop.name === 'on')
      return prop.value && prop.name !== 'class' ? { pattern: [prop.value.content], ...locationOf(prop) } : []
    })
    return inProps.concat(templateStrings(node.children, source))
  })
}

/** For source that we have no parser for. It finds more than there is. */
function quotedStrings(text: string, offset: number): WrittenString[] {
  return [...text.matchAll(BETWEEN_QUOTES)].map(({ 0: content, index }) => ({
    pattern: content.split(/\$\{[^}]*\}/),
    start: offset + index - 1,
    end: offset + index + content.length + 1,
  }))
}
