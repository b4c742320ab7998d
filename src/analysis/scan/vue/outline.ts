// Splits a component into its blocks, and its template into tokens, with a few patterns. Vue's parser takes several
// times as long, and gets every component with less common syntax.

import { matchAt } from '../../../core/regexp.ts'
import { VOID_ELEMENTS } from '../../../messages/compiler/markup.ts'
import type { Block, Blocks } from './blocks.ts'
import { locationIn } from './template-nodes.ts'

/** A tag, a comment or an interpolation. What lies between two tokens is text. */
export type Token = RegExpExecArray

export interface Outline extends Blocks {
  /** The template's tokens, from its start tag to its end tag. */
  tokens: Token[]
}

/** HTML's white space. */
export const SPACE = String.raw`[ \t\n\f\r]`

/** Vue has rules of its own for the content or the end of these elements. */
const SPECIAL_TAG = String.raw`(?:pre|textarea|title|script|style|param)(?![\w.:-])`

/** These change how an element or its descendants are read. */
const SPECIAL_PROP = String.raw`(?:lang|translate|is|v-pre)(?![\w-])`

const PROP = String.raw`${SPACE}+(?!${SPECIAL_PROP})[^\s"'<>/=]+(?:="[^"]*"|='[^']*')?`
const START_TAG = String.raw`<(?!${SPECIAL_TAG})[a-z][\w.:-]*(?:${PROP}){0,200}${SPACE}*/?>`
const END_TAG = String.raw`</[a-z][\w.:-]*${SPACE}*>`

/** The last two choices match the first two characters of any other markup. */
const TOKEN = new RegExp(
  String.raw`${START_TAG}|${END_TAG}|<!(?=--)[^]*?-->|\{\{[^]*?\}\}|<[a-z/!?]|\{\{`,
  'gi',
)

/** Vue ignores such a tag, as if it were not there. */
const VOID_END_TAG = new RegExp(String.raw`</(?:${[...VOID_ELEMENTS].join('|')})[\s>]`)

const TEMPLATE_TAG = /^<\/?template[\s>]/i

/** A script or a style sheet in the file itself. */
const RAW_BLOCK = /<(script|style)((?: (?:setup|scoped|module|lang="\w+"))*)>([^]*?)<\/\1>/y
const COMMENT = /<!(?=--)[^]*?-->/y

/** Returns undefined for a component that only Vue's parser can read. */
export function outlineOf(source: string): Outline | undefined {
  const outline: Outline = {
    template: null,
    script: null,
    scriptSetup: null,
    styles: [],
    customBlocks: [],
    cssVars: [],
    tokens: [],
  }
  for (let at = source.indexOf('<'); at >= 0;) {
    const end = source.startsWith('<template>', at)
      ? addTemplate(outline, source, at)
      : matchAt(COMMENT, source, at)
        ? COMMENT.lastIndex
        : addRawBlock(outline, source, at)
    if (end === undefined) return undefined
    at = source.indexOf('<', end)
  }
  return outline
}

export function endOf(token: Token): number {
  return token.index + token[0].length
}

/** Returns where the block ends. */
function addTemplate(outline: Outline, source: string, at: number): number | undefined {
  if (outline.template || VOID_END_TAG.test(source)) return undefined
  const { tokens } = outline
  let depth = 0
  for (let token = matchAt(TOKEN, source, at); token && token[0].length > 2; token = TOKEN.exec(source)) {
    tokens.push(token)
    const text = token[0]
    if (text[0] !== '<' || !TEMPLATE_TAG.test(text) || text.endsWith('/>')) continue
    depth += text[1] === '/' ? -1 : 1
    if (depth) continue
    outline.template = blockOf('template', source, endOf(tokens[0]!), token.index)
    return endOf(token)
  }
  return undefined
}

/** Returns where the block ends. */
function addRawBlock(outline: Outline, source: string, at: number): number | undefined {
  const match = matchAt(RAW_BLOCK, source, at)
  if (!match) return undefined
  const type = match[1]!
  const attributes = match[2]!
  const content = match[3]!
  // Vue also takes an end tag in capitals or with a space, and looks for bindings in style sheets.
  if (/<\/(?:script|style)/i.test(content) || (type === 'style' && content.includes('v-bind')))
    return undefined
  if (type === 'style' || !content.trim()) return endOf(match)

  const name = attributes.includes(' setup') ? 'scriptSetup' : 'script'
  if (outline[name]) return undefined
  const start = at + `<script${attributes}>`.length
  const lang = /.*lang="(\w+)"/.exec(attributes)?.[1]
  outline[name] = blockOf(type, source, start, start + content.length, lang)
  return endOf(match)
}

function blockOf(type: string, source: string, start: number, end: number, lang?: string): Block {
  const loc = locationIn(source, start, end)
  return { type, content: loc.source, attrs: {}, lang, loc }
}
