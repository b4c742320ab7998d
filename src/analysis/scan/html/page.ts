// Scans an HTML page for `{{ t('id') }}`. No code runs there, so each call must be a constant.

import { entities } from '../../../core/lazy.ts'
import { wordPattern } from '../../../core/regexp.ts'
import { unsupported, type ScanContext } from '../context.ts'
import { scanExpression } from '../script/walk.ts'
import { parseExpression } from '../vue/template-expression.ts'
import { pagePositions, type PagePosition } from './positions.ts'

/** Every site that this finds has `wholeText` set. */
export function scanPage(context: ScanContext): void {
  const { text } = context.scan.source
  const functions = context.bindings.functionNames()
  const pattern = new RegExp(
    String.raw`\{\{\s*${wordPattern(functions, '\\s*\\(').source}[^]*?\}\}(?!\})`,
    'g',
  )
  const calls = [...text.matchAll(pattern)]
  if (!calls.length) return
  const positions = pagePositions(
    text,
    calls.map(({ 0: call, index }) => ({ start: index, end: index + call.length })),
  )
  calls.forEach(({ 0: call, index }, at) => {
    const position = positions[at]!
    if (position.kind !== 'ignored') scanInterpolation(call, index, position, context)
  })
}

function scanInterpolation(
  whole: string,
  start: number,
  position: Exclude<PagePosition, { kind: 'ignored' }>,
  outer: ScanContext,
): void {
  const source = whole.slice(2, -2)
  // A minifier may have written the call's quotes as character references.
  const content =
    position.kind !== 'json' && source.includes('&') ? entities().decodeHTMLStrict(source) : source
  const end = start + whole.length
  const parsed = parseExpression(
    { content, loc: { start: { offset: start + 2 }, end: { offset: end - 2 }, source } },
    'expression',
    outer,
  )
  if (!parsed) return

  // Only the site of a constant is kept, so the walk gets a list of its own.
  const site = scanExpression(parsed.node, { ...parsed.context, scan: { ...outer.scan, sites: [] } })
  if (position.kind === 'unsafe')
    unsupported(outer, { start }, `A call cannot stand ${position.where}.`, position.fix)
  else if (!site)
    unsupported(
      outer,
      { start },
      'A call in a page is settled at build time, so its id and arguments must be literals.',
      `Write it as {{ t('id', { year: 2026 }) }}, or move it to a component.`,
    )
  else outer.scan.sites.push({ ...site, wholeText: { start, end }, inPage: position })
}
