// A mark is a placeholder that is written in place of a call and replaced ("filled") later. It encodes its whole
// request, so filling needs no state from the transform, and works on modules from a bundler's cache or from another
// thread.

import { SCOPE_PREFIX, STRING_CONVERSION } from '../../analysis/scan/vue/syntax.ts'
import type { Helper, Operands } from '../../messages/compiler/emit.ts'
import type { Request } from '../../messages/compiler/request.ts'

export const MARK_PREFIX = '__fluent_inline_'

/** Raise this when the encoding of a mark changes, so that no module with the old one comes from a bundler's cache. */
export const MARKS_VERSION = 3

/**
 * A call mark is a call of an undeclared global, which a minifier can neither fold nor rename. The request is encoded
 * in the name, because minifiers turn `a ? f(x) : f(y)` into `f(a ? x : y)`. The arguments are the prefix as a string
 * (so that a mark whose name was mangled is still detected), the helpers that any locale needs, and the operands.
 */
export interface CallMark {
  request: Request
  operands: Operands
  helpers: Helper[]
  /** Set if the mark stands for a function that takes the operands. The mark itself then has no operands. */
  isFunction?: boolean
}

/**
 * A text mark is plain text, and stands for a message that is constant in every locale. A template's compiler may copy
 * it into a string of HTML. Text with markup characters gets a mark only as the whole of an element or an attribute,
 * where nothing but HTML can share its string. The space keeps the quotes around an attribute's value.
 */
export const TEXT_MARK = /__fluent_inline_t([\w-]+) \./

/** A page mark stands for a call in an HTML page: `p` in HTML, `h` in its head, `j` in JSON, `q` in a URL's query. */
export const PAGE_MARK = /__fluent_inline_([phjq])([\w-]+)\./g

export type PageMarkKind = 'p' | 'h' | 'j' | 'q'

/** An import mark names an import that a template needs. The import is added once the template is compiled. */
export const IMPORT_MARK = new RegExp(`${SCOPE_PREFIX}(__fluent_inline_i([0-9a-f]+))`, 'g')

/** A live mark, on the dev server, names a function that is added once the module is compiled. */
export const LIVE_MARK = new RegExp(`${SCOPE_PREFIX}(__fluent_inline_l([0-9a-f]+))`, 'g')

/**
 * A string mark wraps a message until the template is compiled, so that the compiler does not take it for a constant.
 * Where the message is a whole interpolation, the framework's conversion to a string is removed with the mark.
 */
export const STRING_MARK = '__fluent_inline_s'

const STRING_CALL = new RegExp(String.raw`(${STRING_CONVERSION}\()?${SCOPE_PREFIX}${STRING_MARK}(?=\()`, 'g')

/** Removes the string marks from a compiled template. Offsets are preserved, so its source map stays valid. */
export function removeStringMarks(code: string): string {
  if (!code.includes(STRING_MARK)) return code
  return code.replace(STRING_CALL, (whole, conversion?: string) =>
    (conversion ? '(' : '').padEnd(whole.length),
  )
}

export function encode(value: unknown, encoding: BufferEncoding): string {
  return Buffer.from(JSON.stringify(value)).toString(encoding)
}

export function decode<T>(payload: string, encoding: BufferEncoding): T {
  return JSON.parse(Buffer.from(payload, encoding).toString()) as T
}

export function callMark(mark: CallMark): string {
  return `${MARK_PREFIX}c${encode(mark, 'hex')}`
}

/** Returns undefined for a name that is no call mark's. */
export function readCallMark(name: string): CallMark | undefined {
  const payload = /^__fluent_inline_c([\da-f]+)$/.exec(name)?.[1]
  return payload ? decode(payload, 'hex') : undefined
}

export function textMark(request: Request): string {
  return `${MARK_PREFIX}t${encode(request, 'base64url')} .`
}

export function pageMark(request: Request, kind: PageMarkKind): string {
  return `${MARK_PREFIX}${kind}${encode(request, 'base64url')}.`
}

export function importMark(name: string): string {
  return `${MARK_PREFIX}i${encode(name, 'hex')}`
}

export function liveMark(key: string): string {
  return `${MARK_PREFIX}l${key}`
}
