// The parts of a Vue template whose calls only the late pass can compile.

import type { ScanContext } from '../context.ts'
import { addUnparsed } from '../unparsed.ts'
import { ELEMENT, locationOf, TEXT, type TemplateChildNode } from './template-nodes.ts'

/** Under Vue's option `delimiters`, which the scanner does not know, an interpolation looks like text. */
export function findCallsInText(children: TemplateChildNode[], context: ScanContext): void {
  for (const child of children) {
    if (child.type === TEXT && child.content.includes('(')) addUnparsed(locationOf(child), context)
    else if (child.type === ELEMENT && !/^<[^>]*\sv-pre\b/.test(child.loc.source))
      findCallsInText(child.children, context)
  }
}

/** A template in another language. One that includes other files may have calls that it does not show. */
export function addForeignTemplate(start: number, end: number, language: string, context: ScanContext): void {
  const { scan } = context
  const range = { start, end, language }
  addUnparsed(range, context)
  if (!scan.unparsed.length && INCLUDE.test(scan.source.text.slice(start, end))) scan.unparsed.push(range)
}

export const INCLUDE = /^\s*(?:include|extends)\s/m
