// A fast path for the commonest template expressions: `t('id')`, with or without a few variables. It is several times
// as fast as parsing and walking, which all other expressions go through. A test checks that both give the same sites.

import type { Range } from '../../../core/range.ts'
import type { MessageRequest } from '../../../messages/compiler/request.ts'
import type { ScanContext } from '../context.ts'
import type { ExpressionSite } from '../sites.ts'
import type { TemplateExpression } from './template-expression.ts'

/** Takes either kind of quote, and the line breaks and trailing commas that Prettier writes. */
const CALL = /^([\w$]+)\(\s*(['"])([\w.-]+)\2\s*(?:,\s*\{([^{}]*)\}\s*)?(?:,\s*)?\)$/

/** `name`, `name: user.name` or `'user-name': name`. */
const PROPERTY =
  /\s*(?:([a-z_$][\w$]*|'[\w-]+'|"[\w-]+"):\s*(?=[a-z_$])|(?=[\w$]+\s*(?:,|$)))(([a-z_$][\w$]*)(?:\.[a-z_$][\w$]*)*)\s*(?:,\s*|$)/iy

/** Returns undefined, and adds no site, for any other expression. */
export function scanSimpleCall(
  { content, loc }: TemplateExpression,
  context: ScanContext,
): ExpressionSite | undefined {
  const match = context.untranslated || content !== loc.source ? null : CALL.exec(content)
  if (!match) return undefined
  const [, name = '', quote = '', id = '', properties = ''] = match
  const binding = context.bindings.get(name)
  if (binding?.kind !== 'function' || binding.requestKind !== 'text' || context.options.compat)
    return undefined

  const start = loc.start.offset
  const end = loc.end.offset
  const propertiesStart = start + content.indexOf('{') + 1
  const operands: string[] = []
  const ranges: Range[] = []
  for (PROPERTY.lastIndex = 0; PROPERTY.lastIndex < properties.length;) {
    const property = PROPERTY.exec(properties)
    if (!property) return undefined
    const [whole, written, value = '', root = ''] = property
    const key = written?.replace(/['"]/g, '') ?? value
    if (operands.includes(key) || context.bindings.get(root)) return undefined
    const at = propertiesStart + property.index + whole.lastIndexOf(value)
    operands.push(key)
    ranges.push({ start: at, end: at + value.length })
  }

  const request: MessageRequest = { kind: 'text', id, args: operands }
  if (context.locale) request.locale = context.locale
  const site: ExpressionSite = {
    form: 'call',
    start,
    end,
    at: start + content.indexOf(quote),
    syntax: context.syntax,
    request,
    operands,
    ranges,
    before: '',
    isWholeExpression: ranges.length ? undefined : true,
  }
  context.scan.sites.push(site)
  return site
}
