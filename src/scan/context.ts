// What the scanners of scripts, templates and JSX hand down as they walk.

import type { Node } from 'oxc-parser'
import type { Code, Details } from '../diagnostics/codes/index.ts'
import { problem } from '../diagnostics/diagnostic.ts'
import type { Bindings } from './bindings.ts'
import type { Range, Scan } from './sites.ts'

export interface ScanOptions {
  /** The meaning of names that the file does not declare. */
  globals: Bindings
  /** The project's spelling of a locale, if it has that locale. */
  findLocale(spelling: string): string | undefined
  locales: string[]
  compat?: 'fluent-vue' | '@fluent/react'
}

export interface Context {
  scan: Scan
  options: ScanOptions
  bindings: Bindings
  /** From an offset in the parsed code to one in the file. */
  offset(at: number): number
  inTemplate: boolean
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
