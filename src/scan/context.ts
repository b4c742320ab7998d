// What the scanners of scripts, templates and JSX hand down as they walk.

import type { Node } from 'oxc-parser'
import type { TableRequest } from '../compiler/request.ts'
import type { Code, Details } from '../diagnostics/codes/index.ts'
import { problem } from '../diagnostics/diagnostic.ts'
import type { Bindings } from './script/bindings.ts'
import type { ScanExtension } from './extension.ts'
import type { Range, Scan } from './sites.ts'
import type { TemplateSyntax } from './template-syntax.ts'

export interface ScanOptions {
  /** The meaning of names that the file does not declare. */
  globals: Bindings
  /** The project's spelling of a locale, if it has that locale. */
  findLocale(spelling: string): string | undefined
  locales: string[]
  root: string
  /** Set by the `compat` option. */
  extension?: ScanExtension
}

export interface Context {
  scan: Scan
  options: ScanOptions
  bindings: Bindings
  /** From an offset in the parsed code to one in the file. */
  offset(at: number): number
  /** Set inside a framework's template. */
  syntax?: TemplateSyntax
  /** From the nearest `lang` that names one of the project's locales. */
  locale?: string
  /** Under `translate="no"`. */
  untranslated?: boolean
  /** The calls whose text is used as HTML. */
  html?: Node[]
  /** Nodes that another part of the scan has dealt with. */
  skip?: Set<Node>
  /** Where the nearest expression statement starts in the parsed code. */
  statement?: number
  /** The parent of each node that has been reached. */
  parents: Map<Node, Node>
  /** The prop that a template's expression is bound to. */
  boundTo?: string
}

export function rangeOf(node: Range, { offset }: Context): Range {
  return { start: offset(node.start), end: offset(node.end) }
}

export function report<C extends Code>(
  context: Context,
  code: C,
  node: { start: number },
  details: Details<C>,
): void {
  context.scan.problems.push(problem(code, context.scan.source.at(context.offset(node.start)), details))
}

export function unsupported(context: Context, node: { start: number }, message: string, fix: string): void {
  report(context, 'unsupported-call', node, { message, fix })
}

/** Puts a table in the place of a range of the parsed code. */
export function addTable(
  range: Range,
  request: TableRequest,
  context: Context,
  { at = range, ...more }: { at?: Range; before?: string; after?: string; isPassedOn?: boolean } = {},
): void {
  const { scan, syntax, offset } = context
  scan.sites.push({
    form: 'table',
    ...rangeOf(range, context),
    at: offset(at.start),
    syntax,
    request,
    ...more,
  })
}

/** For a function that is used as a value. Where its name is also a key or an export's name, that stays. */
export function replaceByTable(node: Node, request: TableRequest, context: Context): void {
  const parent = context.parents.get(node)
  const name = node.type === 'Identifier' ? node.name : ''
  addTable(node, request, context, {
    isPassedOn: true,
    before: parent?.type === 'Property' && parent.shorthand ? `${name}:` : '',
    after: parent?.type === 'ExportSpecifier' && parent.end === node.end ? ` as ${name}` : '',
  })
}

/** The context for an element's own bindings and for its descendants. A bare attribute has the value `''`. */
export function enterElement(context: Context, attribute: (name: string) => string | undefined): Context {
  const translate = attribute('translate')?.toLowerCase()
  const lang = attribute('lang')
  if (translate === undefined && lang === undefined) return context
  return {
    ...context,
    locale: (lang && context.options.findLocale(lang)) || context.locale,
    untranslated: translate === 'no' || (translate !== 'yes' && translate !== '' && context.untranslated),
  }
}
