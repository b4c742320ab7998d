// Scans an HTML page for `{{ t('id') }}`. No code runs there, so each call must be a constant.

import { entities } from '../../../core/lazy.ts'
import { wordPattern } from '../../../core/regexp.ts'
import { unsupported, type ScanContext } from '../context.ts'
import { walk } from '../script/walk.ts'
import { parseExpression } from '../vue/template-expression.ts'
import { pagePositions, type PagePosition } from './positions.ts'

/** Every site that this finds has `wholeText` set. */
export function scanPage(context: ScanContext): void {
  const { text } = context.scan.source
  const functions = context.bindings.names().filter((name) => context.bindings.get(name)?.kind === 'function')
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

  const { sites } = outer.scan
  const count = sites.length
  walk(parsed.node, parsed.context)
  const [site, another] = sites.splice(count)
  const isConstant =
    site?.form === 'call' &&
    !another &&
    !site.ranges.length &&
    site.request.kind === 'text' &&
    site.end === parsed.context.offset(parsed.node.end)
  if (position.kind === 'unsafe')
    unsupported(outer, { start }, `A call cannot stand ${position.where}.`, position.fix)
  else if (!isConstant)
    unsupported(
      outer,
      { start },
      'A call in a page is settled at build time, so its id and arguments must be literals.',
      `Write it as {{ t('id', { year: 2026 }) }}, or move it to a component.`,
    )
  else sites.push({ ...site, wholeText: { start, end }, inPage: position })
}
