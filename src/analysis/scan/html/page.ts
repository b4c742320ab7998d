// Scans an HTML page for `{{ t('id') }}`. No code runs there, so each call must be a constant.

import { entities } from '../../../core/lazy.ts'
import type { Range } from '../../../core/range.ts'
import { wordPattern } from '../../../core/regexp.ts'
import { unsupported, type ScanContext } from '../context.ts'
import { scanExpression } from '../script/walk.ts'
import { parseExpression } from '../vue/template-expression.ts'
import { pagePositions, type TextPosition, type Unsafe } from './positions.ts'

/** Every site that this finds has `wholeText` set. */
export function scanPage(context: ScanContext): void {
  const { text } = context.scan.source
  const callee = wordPattern(context.bindings.functionNames(), '\\s*\\(')
  const pattern = new RegExp(String.raw`\{\{\s*${callee.source}[^]*?\}\}(?!\})`, 'g')
  const calls = [...text.matchAll(pattern)].map(({ 0: call, index }) => ({
    start: index,
    end: index + call.length,
  }))
  if (!calls.length) return
  for (const [at, position] of pagePositions(text, calls).entries())
    if (position.kind !== 'ignored') scanInterpolation(calls[at]!, position, context)
}

function scanInterpolation(whole: Range, position: TextPosition | Unsafe, outer: ScanContext): void {
  const [start, end] = [whole.start + '{{'.length, whole.end - '}}'.length]
  const source = outer.scan.source.text.slice(start, end)
  // A minifier may have written the call's quotes as character references.
  const content =
    position.kind !== 'json' && source.includes('&') ? entities().decodeHTMLStrict(source) : source
  const loc = { start: { offset: start }, end: { offset: end }, source }
  const parsed = parseExpression({ content, loc }, 'expression', outer)
  if (!parsed) return

  // Only the site of a constant is kept, so the walk gets a list of its own.
  const site = scanExpression(parsed.node, { ...parsed.context, scan: { ...outer.scan, sites: [] } })
  if (position.kind === 'unsafe')
    return unsupported(outer, whole, `A call cannot stand ${position.where}.`, position.fix)
  if (!site) {
    const message = 'A call in a page is settled at build time, so its id and arguments must be literals.'
    const fix = `Write it as {{ t('id', { year: 2026 }) }}, or move it to a component.`
    return unsupported(outer, whole, message, fix)
  }
  outer.scan.sites.push({ ...site, wholeText: whole, inPage: position })
}
