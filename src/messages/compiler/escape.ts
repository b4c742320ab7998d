// Escaping for JavaScript, HTML and JSON. Text from a message reaches code or markup only through these functions,
// and a framework's template only through its `TemplateSyntax`.

export type Quote = '"' | "'" | '`'

/**
 * Escaped in every kind of string: line breaks, so that the code keeps its line numbers; lone surrogates, which UTF-8
 * cannot encode; and anything that would end an inline script.
 */
const ALWAYS = [
  String.raw`[\\\0-\x1F\x7F-\x9F\u2028\u2029]`,
  String.raw`[\uD800-\uDBFF](?![\uDC00-\uDFFF])|[\uDC00-\uDFFF](?<![\uD800-\uDBFF].)`,
  String.raw`<(?=\/[sS][cC]|!--|\/?$)`,
].join('|')

/** In a template literal the text may be followed or preceded by more, and must not form a `${` with that. */
const UNSAFE: Record<Quote, RegExp> = {
  '"': new RegExp(`"|${ALWAYS}`, 'g'),
  "'": new RegExp(`'|${ALWAYS}`, 'g'),
  '`': new RegExp(`\`|\\$(?=\\{|$)|\\{(?<=^.)|${ALWAYS}`, 'g'),
}

/** Escapes text for the inside of a JavaScript string or template literal. */
export function escapeInString(text: string, quote: Quote): string {
  return text.replace(UNSAFE[quote], escapeCharacter)
}

function escapeCharacter(character: string): string {
  if (character === '\n') return '\\n'
  if ('"\'`\\${'.includes(character)) return `\\${character}`
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

export function stringLiteral(text: string, quote: Quote = '"'): string {
  return quote + escapeInString(text, quote) + quote
}

/** A key in an object literal. Only a computed `__proto__` is an ordinary property. */
export function propertyKey(name: string): string {
  if (name === '__proto__') return '["__proto__"]'
  return /^[a-z_$][\w$]*$/i.test(name) ? name : stringLiteral(name)
}

export function numberLiteral(value: number): string {
  return Object.is(value, -0) ? '-0' : `${value}`
}

const NAMED: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

/** Escapes text for an HTML text node or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => NAMED[character]!)
}

/** Whether text needs escaping in a text node or in a double-quoted attribute. */
export function hasMarkup(text: string): boolean {
  return /[<"]|&(?! )/.test(text)
}

export function characterReference(character: string): string {
  return `&#${character.charCodeAt(0)};`
}

/** Escapes text for the inside of a JSON string in a `<script>` element. */
export function escapeJsonInHtml(text: string): string {
  return JSON.stringify(text).slice(1, -1).replaceAll('<', '\\u003c')
}
