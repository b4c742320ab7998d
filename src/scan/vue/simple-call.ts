// Nearly every expression with a call is `t('id')`, or that with a few variables, and nothing more. Reading those
// directly is several times as fast as the parser and the walk, which get all the others. A test holds the two equal.

import type { MessageRequest } from '../../compiler/request.ts'
import type { Context } from '../context.ts'
import type { ExpressionSite, Range } from '../sites.ts'
import type { TemplateExpression } from './template-expression.ts'

const CALL = /^([\w$]+)\('([\w.-]+)'(?:, *\{([^{}]*)\})?\)$/

/** `name`, `name: user.name` or `'user-name': name`. */
const PROPERTY =
  / *(?:([a-z_$][\w$]*|'[\w-]+'): *(?=[a-z_$])|(?=[\w$]+ *(?:,|$)))(([a-z_$][\w$]*)(?:\.[a-z_$][\w$]*)*) *(?:,|$)/iy

/** Gives nothing, and notes nothing, for any other expression. */
export function scanSimpleCall(
  { content, loc }: TemplateExpression,
  context: Context,
): ExpressionSite | undefined {
  const match = context.untranslated || content !== loc.source ? null : CALL.exec(content)
  if (!match) return undefined
  const [, name = '', id = '', properties = ''] = match
  const binding = context.bindings.get(name)
  if (binding?.kind !== 'function' || binding.want !== 'text' || context.options.extension) return undefined

  const [start, end] = [loc.start.offset, loc.end.offset]
  const operands: string[] = []
  const ranges: Range[] = []
  for (PROPERTY.lastIndex = 0; PROPERTY.lastIndex < properties.length;) {
    const property = PROPERTY.exec(properties)
    if (!property) return undefined
    const [whole, written, value = '', root = ''] = property
    const key = written?.replaceAll("'", '') ?? value
    if (operands.includes(key) || context.bindings.get(root)) return undefined
    const at = end - '})'.length - properties.length + property.index + whole.lastIndexOf(value)
    operands.push(key)
    ranges.push({ start: at, end: at + value.length })
  }

  const request: MessageRequest = { kind: 'text', id, args: operands }
  if (context.locale) request.locale = context.locale
  const site: ExpressionSite = {
    form: 'call',
    start,
    end,
    at: start + name.length + 1,
    syntax: context.syntax,
    request,
    operands,
    ranges,
    before: '',
  }
  context.scan.sites.push(site)
  return site
}
