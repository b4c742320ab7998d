// How text and code are written in a Vue template, and what Vue's compiler makes of them.

import { characterReference, escapeHtml } from '../../compiler/escape.ts'
import type { TemplateSyntax } from '../template-syntax.ts'

/** How far from an expression its `{{` and `}}` are searched for. */
const MAX_PADDING = 80

export const vueSyntax: TemplateSyntax = {
  // Vue decodes character references in interpolations and in directives before it parses the code.
  escapeCode: (code) => code.replace(/[&<>"'}]/g, characterReference),

  boundProp: (name) => ({ before: ` :${name}="`, after: '" ' }),

  isInterpolation: (source, { start, end }) =>
    /\{\{\s*$/.test(source.slice(Math.max(0, start - MAX_PADDING), start)) &&
    /^\s*\}\}/.test(source.slice(end, end + MAX_PADDING)),

  // Vue turns a large static block into a string of HTML. An empty text would change the block's node count, and an
  // HTML parser changes a CR, a NUL and a line break that follows `<pre>`.
  canBeConstant: (text) => text !== '' && text[0] !== '\n' && !text.includes('\r') && !text.includes('\0'),

  // Vue condenses white space in a template, even where it is written as character references.
  canBeStatic: (text) => !/^$|^ | $| {2}|[\p{Cc}\p{Cs}]/u.test(text),

  // Brackets and `%` may be the app's custom delimiters. Unless white space or a tag precedes the text, its first
  // character is escaped too, so that it cannot complete a character reference or a tag.
  staticText: (text, previous) =>
    text.replace(/[\s>]/.test(previous) ? /[&<>{}[\]%]/g : /^[!-~]|[&<>{}[\]%]/g, characterReference),

  staticAttribute: (name, text) => `${name}="${escapeHtml(text)}"`,

  compiled: { scopePrefix: String.raw`_ctx\.`, stringConversion: '_toDisplayString' },
}
