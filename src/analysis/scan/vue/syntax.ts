// How text and code are written in a Vue template, and what Vue's compilers make of them. There are three: for the
// virtual DOM, for Vapor mode and for the server. A component does not always show which one will get it, so every
// rule here holds for all three.

import type { Range } from '../../../core/range.ts'
import { characterReference, escapeHtml, hasMarkup } from '../../../messages/compiler/escape.ts'

/** How far from an expression its `{{` and `}}` are searched for. */
const MAX_PADDING = 80

/**
 * Vapor keeps a name or an expression that occurs twice in a variable that is named after it, which would part a mark
 * from its call. It leaves the members of a standard global alone. No app declares this global's name for something
 * else, and TypeScript accepts any member of its `prototype`.
 */
const MARK_OWNER = 'decodeURI.prototype.'

/** Matches what may stand before the name of a mark in a compiled template. */
export const SCOPE_PREFIX = String.raw`(?:_ctx\.|${MARK_OWNER.replaceAll('.', '\\.')})?`

/** The function that converts the value of an interpolation to a string there. */
export const STRING_CONVERSION = '_toDisplayString'

/** An HTML parser changes a CR, a NUL and a line break that follows `<pre>`, and makes no node of an empty text. */
const survivesParsing = (text: string): boolean => text !== '' && text[0] !== '\n' && !/[\r\0]/.test(text)

/** The rules for one kind of place in a template. Each call site there has them, for the code that rewrites it. */
export type TemplateSyntax = typeof vueSyntax

export const vueSyntax = {
  /** Vue decodes character references in interpolations and in directives before it parses the code. */
  escapeCode: (code: string): string => code.replace(/[&<>"'}]/g, characterReference),

  /** An expression for the mark of this name, which the compiler leaves in one piece and in its place. */
  markReference: (mark: string): string => MARK_OWNER + mark,

  /** The source text around an expression that is bound to a component's prop. */
  boundProp: (name: string) => ({ before: ` :${name}="`, after: '" ' }),

  /** Whether this range of the source is the whole expression of an interpolation. */
  isInterpolation: (source: string, { start, end }: Range): boolean =>
    /\{\{\s*$/.test(source.slice(Math.max(0, start - MAX_PADDING), start)) &&
    /^\s*\}\}/.test(source.slice(end, end + MAX_PADDING)),

  /**
   * Vue copies constants into strings of HTML. Whether it escapes them depends on the compiler and on the place, so a
   * constant must mean the same either way. Any other text is hidden from the compiler in a call.
   */
  canBeConstant: (text: string): boolean => survivesParsing(text) && !hasMarkup(text),

  /** Vue condenses the white space of static text and attributes, even where it is written as character references. */
  canBeStatic: (text: string): boolean => !/^$|^ | $| {2}|[\p{Cc}\p{Cs}]/u.test(text),

  /**
   * Brackets and `%` may be the app's custom delimiters. Unless the `previous` character is white space or ends a tag,
   * the text's first is escaped too, so that it cannot complete a character reference or a tag.
   */
  staticText: (text: string, previous: string): string =>
    text.replace(/[\s>]/.test(previous) ? /[&<>{}[\]%]/g : /^[!-~]|[&<>{}[\]%]/g, characterReference),

  staticAttribute: (name: string, text: string): string => `${name}="${escapeHtml(text)}"`,
}

// In the next two places every compiler either keeps a constant as a string of its own, or puts it between tags or
// quotes in a string of HTML. It may therefore hold markup characters.

/** For a call that is the whole content of an element. */
export const vueContentSyntax: TemplateSyntax = { ...vueSyntax, canBeConstant: survivesParsing }

/** For a call that is the whole value of an attribute. Vapor does not escape an `&` there. */
export const vueAttributeSyntax: TemplateSyntax = {
  ...vueSyntax,
  canBeConstant: (text) => survivesParsing(text) && !/&(?! )/.test(text),
}
