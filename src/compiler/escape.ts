// All escaping. Text from a message reaches code, markup or a template through these functions and no other way.

export type Quote = '"' | "'" | '`'

/** Line ends, so that the code keeps its lines; lone surrogates, which UTF-8 cannot hold; what would end an inline script. */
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

/** The inside of a JavaScript string or template literal. */
export function escapeInString(text: string, quote: Quote): string {
  return text.search(UNSAFE[quote]) < 0 ? text : text.replace(UNSAFE[quote], escapeCharacter)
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

/** For text and for quoted attributes, in the spelling that Vue uses. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => NAMED[character]!)
}

function entity(character: string): string {
  return `&#${character.charCodeAt(0)};`
}

/** JavaScript inside `{{ }}` or a directive's value. Vue decodes entities in both before it reads the code. */
export function escapeTemplateCode(code: string): string {
  return code.replace(/[&<>"'}]/g, entity)
}

/**
 * Text in a Vue template, where brackets may be the app's own delimiters. After a `&`, a `<` or a word that may follow
 * one, the first character is spelt out too, so that it cannot complete an entity or a tag.
 */
export function escapeTemplateText(text: string, before: string): string {
  return text.replace(/[\s>]/.test(before) ? /[&<>{}[\]%]/g : /^[!-~]|[&<>{}[\]%]/g, entity)
}

/** Whether Vue leaves this text as it is when it stands in a template: it condenses white space, entities or not. */
export function survivesTemplate(text: string): boolean {
  return !/^$|^ | $| {2}|[\p{Cc}\p{Cs}]/u.test(text)
}

/**
 * Whether this text can stand in the HTML of a static block. An empty text would change the block's node count,
 * and an HTML parser changes a CR, a NUL and a line end that follows `<pre>`.
 */
export function survivesHtml(text: string): boolean {
  return text !== '' && text[0] !== '\n' && !text.includes('\r') && !text.includes('\0')
}

/** The inside of a JSON string in a `<script>` element. */
export function escapeJsonInHtml(text: string): string {
  return JSON.stringify(text).slice(1, -1).replaceAll('<', '\\u003c')
}
