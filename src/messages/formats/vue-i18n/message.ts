// Turns one vue-i18n message into a pattern. src/browser/runtime/vue-i18n.ts has the helpers that it calls.

import { withDots, type HelperCall, type OptionalVariable } from '../format.ts'
import { concat } from '../parts.ts'
import { CatalogSyntaxError } from '../strings.ts'
import type { Expression, Pattern, Variable } from '../translator.ts'
import { LINK, LIST, NAMED, parseForms, type Item } from './parser.ts'

/** The variable for the number in `t('apples', 3)`. No placeholder can have this name. */
export const PLURAL_ARGUMENT = '#'

/** These choose a plural too, and show the plural argument where a call lacks them. */
const COUNTS = ['count', 'n']

/** A text with none of these characters is shown as it is, by every version. */
const SYNTAX = /[{}@|\\\r\u2028\u2029]/

export function parseMessage(text: unknown, root: string): Pattern {
  if (typeof text !== 'string') {
    const fix = 'Write it as a string, with {name} for each value.'
    throw new CatalogSyntaxError('This message is code, which the build does not run.', 0, { fix })
  }
  if (!SYNTAX.test(text)) return text
  const forms = parseForms(text, root).map((items) => concat(items.map(partOf)))
  if (forms.length === 1) return forms[0]!
  const length: Expression = { type: 'number', value: forms.length, precision: 0 }
  const selector = helper('pluralForm', length, ...[PLURAL_ARGUMENT, ...COUNTS].map(optional))
  const variants = forms.map((value, key) => ({ key, value }))
  return [{ type: 'select', selector, variants, default: forms.length - 1 }]
}

function partOf(item: Item): string | Expression {
  if (item.type === LIST) return shown(`${item.index}`)
  if (item.type === NAMED)
    return COUNTS.includes(item.key)
      ? helper('counted', shown(item.key), optional(PLURAL_ARGUMENT))
      : shown(item.key)
  if (item.type !== LINK) return item.value
  const key = partOf(item.key)
  if (typeof key !== 'string') {
    const fix = "Write {name} here, and pass the text: t('id', { name: t(key) })."
    throw new CatalogSyntaxError('This link takes its key from an argument.', item.start, { fix })
  }
  const link: Expression = { type: 'reference', id: withDots(key) }
  return item.modifier ? helper('modify', link, { type: 'string', value: item.modifier.value }) : link
}

function shown(name: string): Variable {
  return { type: 'variable', name, as: 'display' }
}

function optional(name: string): OptionalVariable {
  return { type: 'variable', name, isOptional: true }
}

function helper(name: HelperCall['name'], ...positional: Expression[]): HelperCall {
  return { type: 'call', name, positional, isHelper: true }
}
