// Marks: what stands in the code between marking and filling. A mark spells out its whole request, so filling needs
// no record of the marking, and works on modules from a bundler's cache or from another thread.

import type { Helper, Operands } from '../compiler/emit.ts'
import type { Request } from '../compiler/request.ts'
import { compiledPattern } from '../scan/template-syntaxes.ts'

export const MARK_PREFIX = '__fluent_inline_'

/**
 * A call of an undeclared global, which a minifier can neither fold nor rename. The request is in the name, because
 * minifiers turn `a ? f(x) : f(y)` into `f(a ? x : y)`. The arguments are the prefix as a string (which shows a
 * mark whose name was mangled all the same), the helpers that any locale needs, and the operands.
 */
export interface CallMark {
  request: Request
  operands: Operands
  helpers: Helper[]
  /** Stands for a function of the operands, and so has none of its own. */
  isFunction?: boolean
}

/**
 * Plain text, for a message that is constant in every locale. Vue copies static text, HTML-escaped, into strings of
 * HTML; what has become of the `<` at the end shows whether it did.
 */
export const TEXT_MARK = /__fluent_inline_t([\w-]+)\.(<|&lt;|\\x3[cC]|\\u003[cC])/g

/** In an HTML page: `p` for HTML, `j` for a JSON string. */
export const PAGE_MARK = /__fluent_inline_([pj])([\w-]+)\./g

/** What a template's compiler may have put before the name of a mark. */
const SCOPE_PREFIX = `${compiledPattern('scopePrefix')}?`

/** The name of an import that a template needs, and that is added once the template is compiled. */
export const IMPORT_MARK = new RegExp(`${SCOPE_PREFIX}(__fluent_inline_i([0-9a-f]+))`, 'g')

/** On the dev server, the name of a function that is added once the module is compiled. */
export const LIVE_MARK = new RegExp(`${SCOPE_PREFIX}(__fluent_inline_l([0-9a-f]+))`, 'g')

/**
 * Wraps a message that is a whole interpolation. It is a string already, so once the template is compiled, both this
 * and Vue's conversion to a string are taken out.
 */
export const STRING_MARK = '__fluent_inline_s'

const STRING_CALL = new RegExp(
  String.raw`(${compiledPattern('stringConversion')}\()?${SCOPE_PREFIX}${STRING_MARK}(?=\()`,
  'g',
)

/** Nothing moves, so the code's source map stays right. */
export function unwrapStrings(code: string): string {
  return code.replace(STRING_CALL, (whole, conversion?: string) =>
    (conversion ? '(' : '').padEnd(whole.length),
  )
}

type Encoding = 'hex' | 'base64url'

export function encode(value: unknown, encoding: Encoding): string {
  return Buffer.from(JSON.stringify(value)).toString(encoding)
}

export function decode<T>(payload: string, encoding: Encoding): T {
  return JSON.parse(Buffer.from(payload, encoding).toString()) as T
}

export function callMark(mark: CallMark): string {
  return `${MARK_PREFIX}c${encode(mark, 'hex')}`
}

export function textMark(request: Request): string {
  return `${MARK_PREFIX}t${encode(request, 'base64url')}.<`
}

export function pageMark(request: Request, inJson: boolean | undefined): string {
  return `${MARK_PREFIX}${inJson ? 'j' : 'p'}${encode(request, 'base64url')}.`
}

export function importMark(name: string): string {
  return `${MARK_PREFIX}i${encode(name, 'hex')}`
}

export function liveMark(key: string): string {
  return `${MARK_PREFIX}l${key}`
}
