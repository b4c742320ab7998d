// The ids that the app's files name, for `dynamicIds: 'auto'`. Nothing here knows which of them are messages.

import type { Node } from 'oxc-parser'
import type { Source } from '../core/diagnostics/source.ts'
import { fileTypeOf } from '../core/file-types.ts'
import { json } from '../core/lazy.ts'
import type { Range } from '../core/range.ts'
import { isAnyId, type IdPattern } from '../messages/compiler/request.ts'
import { scansOf } from './dynamic-ids.ts'
import { isPageMacro, PAGE_MACRO } from './index/facts.ts'
import { programsOf } from './scan/scripts.ts'
import type { Scan } from './scan/sites.ts'
import { unparsedCallPattern } from './scan/unparsed.ts'
import { nodesOf, parseComponent } from './scan/vue/parse.ts'
import {
  ATTRIBUTE,
  DIRECTIVE,
  expressionOf,
  locationOf,
  templateNodesIn,
  type TemplateNode,
} from './scan/vue/template-nodes.ts'
import type { SourceIndex } from './source-index.ts'
import { forEachChild, nodesIn, stringOf } from './syntax/ast.ts'
import { parseScript } from './syntax/parse.ts'
import { emptyEnvironment } from './values/environment.ts'
import { isText, textPatterns } from './values/strings.ts'

export interface NamedIds {
  /** The ids of calls with a literal id. */
  called: IdPattern[]
  /** The strings and templates that the file's module holds, and may hand to any call. */
  held: IdPattern[]
  /** Those that can be read before that module has run: in an HTML page, or in what a router takes out of a page. */
  detached: IdPattern[]
}

export function idsNamedIn(index: SourceIndex, file: string): NamedIds {
  return index.query(`named ids ${file}`, () => {
    const named: NamedIds = { called: [], held: [], detached: [] }
    for (const scan of scansOf(index, file)) addNamedIds(named, scan, index.root)
    return named
  })
}

function addNamedIds({ called, held, detached }: NamedIds, scan: Scan, root: string): void {
  const { source } = scan
  const inCalls: number[] = []
  for (const { request, at } of scan.sites) {
    if (request.kind === 'table' && request.ids.some(isAnyId)) continue
    inCalls.push(at)
    if (request.kind !== 'table') called.push([request.id])
    else if (request.of !== 'has') held.push(...request.ids)
  }
  const unparsedCalls = unparsedArguments(scan)
  const movable = movableRanges(source, root)
  for (const string of writtenStrings(source, root).filter(mayBeId)) {
    const { pattern, start, end } = string
    if (inCalls.some((at) => start <= at && at < end)) continue
    if (unparsedCalls.has(start) && pattern.length === 1) called.push(pattern)
    else if (movable.some((range) => range.start <= start && end <= range.end)) detached.push(pattern)
    else held.push(pattern)
  }
}

/** A template needs a word and a separator, since one such as `user${id}` matches too much by chance. */
function mayBeId({ pattern }: WrittenString): boolean {
  const fixed = pattern.join('')
  return pattern.length === 1 || (/[-_.:/]/.test(fixed) && /[\p{L}\d]/u.test(fixed))
}

/** Where the ids start in the calls that only the late pass compiles. */
function unparsedArguments({ source, unparsed, templateBindings, msgIds }: Scan): Set<number> {
  if (!unparsed.length) return new Set()
  const calls = source.text.matchAll(RegExp(unparsedCallPattern(templateBindings!), 'g'))
  const starts = new Set([...calls].map(({ 0: call, index }) => index + call.length))
  for (const { at } of msgIds) starts.delete(at)
  return starts
}

function movableRanges(source: Source, root: string): Range[] {
  if (fileTypeOf(source.file)?.kind === 'html') return [{ start: 0, end: source.text.length }]
  return PAGE_MACRO.test(source.text) ? programsOf(source, root).flatMap(nodesIn).filter(isPageMacro) : []
}

/** Only the values count. The module that imports the file holds them. */
export function stringsInJson(index: SourceIndex, file: string): IdPattern[] {
  const values: unknown[] = []
  json().visit(index.read(file) ?? '', { onLiteralValue: (value) => values.push(value) })
  return values.filter((value) => typeof value === 'string').map((value) => [value])
}

/** A string, or a template with a wildcard for each expression. That of a static attribute starts at the name. */
interface WrittenString extends Range {
  pattern: IdPattern
}

/** The nodes whose strings are no values. */
const WITHOUT_VALUES = /^(?:Import(?:Declaration|Expression)|ExportAllDeclaration|TSLiteralType)$/

const BETWEEN_QUOTES = /(?<=(['"`]))[^'"`\n]+(?=\1)/g

function writtenStrings(source: Source, root: string): WrittenString[] {
  const { file, text } = source
  const kind = fileTypeOf(file)?.kind
  if (kind === 'unparsed' || kind === 'html') return quotedStrings(text, 0)
  const inScripts = programsOf(source, root).flatMap((program) => stringsIn(program, source))
  if (kind !== 'vue') return inScripts
  const component = parseComponent(source, root)
  const { lang = 'html', content = '', loc } = component.template ?? {}
  if (lang !== 'html') return inScripts.concat(quotedStrings(content, loc!.start.offset))
  const nodes = templateNodesIn(nodesOf(component))
  return inScripts.concat(nodes.flatMap((node) => stringsInTemplate(node, source)))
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

function stringsInTemplate(node: TemplateNode, source: Source): WrittenString[] {
  if (node.type === ATTRIBUTE)
    return node.value && node.name !== 'class' ? [{ pattern: [node.value.content], ...locationOf(node) }] : []
  const expression = expressionOf(node)
  if (!expression || !/['"`]/.test(expression.content)) return []
  const isStatement = node.type === DIRECTIVE && node.name === 'on'
  const { program } = parseScript(isStatement ? `;${expression.content}` : `(${expression.content})`, 'ts')
  return stringsIn(program, source, expression.loc.start.offset - 1)
}

/** For source that we have no parser for. It finds more than there is. */
function quotedStrings(text: string, offset: number): WrittenString[] {
  return [...text.matchAll(BETWEEN_QUOTES)].map(({ 0: content, index }) => ({
    pattern: content.split(/\$\{[^}]*\}/),
    start: offset + index - 1,
    end: offset + index + content.length + 1,
  }))
}
