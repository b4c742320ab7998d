// Scans an HTML page for `{{ t('id') }}`. No code runs there, so each call must be constant.

import { unsupported, type Context } from '../context.ts'
import { walk } from '../script/walk.ts'
import { parseExpression } from '../vue/template-expression.ts'

const RAW_OR_CALL = /<!--[^]*?-->|<(script|style)\b([^>]*)>[^]*?<\/\1\s*>|\{\{[^]*?\}\}(?!\})/gi
const CALL = /\{\{[^]*?\}\}(?!\})/g

/** Every site that it finds has its `wholeText`. */
export function scanPage(context: Context): void {
  for (const { 0: whole, 1: tag, 2: attributes, index } of context.scan.source.text.matchAll(RAW_OR_CALL)) {
    if (whole[0] === '{')
      interpolation(whole, index, isInBareTag(context.scan.source.text, index) ? undefined : 'html', context)
    if (!tag || /\btype=["']?module/.test(attributes!)) continue
    const language = /\btype=["']?application\/(ld\+)?json/.test(attributes!) ? 'json' : undefined
    for (const call of whole.matchAll(CALL)) interpolation(call[0], index + call.index, language, context)
  }
}

/** Inside a tag but outside quotes, where a space in the text would start another attribute. */
function isInBareTag(html: string, at: number): boolean {
  return /^<[a-z](?:[^>"']|"[^"]*"|'[^']*')*$/i.test(html.slice(html.lastIndexOf('<', at), at))
}

function interpolation(
  whole: string,
  start: number,
  language: 'html' | 'json' | undefined,
  outer: Context,
): void {
  const content = whole.slice(2, -2)
  const callee = /^\s*([\w$]+)\s*\(/.exec(content)?.[1]
  if (!callee || outer.bindings.get(callee)?.kind !== 'function') return
  const end = start + whole.length
  const parsed = parseExpression(
    { content, loc: { start: { offset: start + 2 }, end: { offset: end - 2 }, source: content } },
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
  if (!language)
    unsupported(
      outer,
      { start },
      'In a page, a call can stand in text, in a quoted attribute or in JSON.',
      'Put the attribute in quotes, or move the call to a module.',
    )
  else if (!isConstant)
    unsupported(
      outer,
      { start },
      'A call in a page is settled at build time, so its id and arguments must be literals.',
      `Write it as {{ t('id', { year: 2026 }) }}, or move it to a component.`,
    )
  else sites.push({ ...site, wholeText: { start, end }, inJson: language === 'json' })
}
