// Tells what kind of place a range of an HTML page is. Each range is replaced with a probe, and the page is parsed as
// a browser parses it. A range is safe only if its probe arrives whole, in a place that is known to hold text.

import type { Node } from 'oxc-parser'
import type { DefaultTreeAdapterTypes } from 'parse5'
import { parse5 } from '../../../core/lazy.ts'
import type { Range } from '../../../core/range.ts'
import { someNode } from '../../syntax/ast.ts'
import { parseScript } from '../../syntax/parse.ts'

type Element = DefaultTreeAdapterTypes.Element

/**
 * - `html`: text, or the value of a quoted attribute.
 * - `head`: the same in `<title>` or `<meta>`, which search results and windows show.
 * - `json`: a string in a JSON script.
 * - `query`: the value of a parameter in a URL.
 * - `url`: any other part of a URL, which starts with `before`.
 */
export type TextPosition = { kind: 'html' | 'head' | 'json' | 'query' } | { kind: 'url'; before: string }

/**
 * - `ignored`: a comment, or the code of a module script, which the bundler passes to us as a module.
 * - `unsafe`: a place where text would be run, parsed as something else, or lost.
 */
export type PagePosition = TextPosition | { kind: 'ignored' } | Unsafe

export interface Unsafe {
  kind: 'unsafe'
  where: string
  fix: string
}

const unsafe = (where: string, fix: string): Unsafe => ({ kind: 'unsafe', where, fix })

export const OUTSIDE_TEXT = unsafe(
  'in a tag outside a quoted attribute, or in a tag that browsers drop',
  'Put it in text, or in a quoted attribute of a tag that is allowed there.',
)
const USE_DATA = 'Put the text into a data- attribute and read it from there, or move the call to a module.'

/**
 * The space ends an unquoted attribute, and the character reference stays as it is wherever text cannot be escaped.
 */
const probe = (index: number): string => `fluentprobe${index} &#46;`
const PROBE = /fluentprobe(\d+) (\.|&#46;)/g

/** Returns the position of each range. The ranges must be sorted. */
export function pagePositions(html: string, ranges: Range[]): PagePosition[] {
  const pieces = ranges.map(({ start }, at) => html.slice(ranges[at - 1]?.end ?? 0, start) + probe(at))
  const probed = pieces.join('') + html.slice(ranges.at(-1)?.end ?? 0)
  const positions: PagePosition[] = ranges.map(() => OUTSIDE_TEXT)
  const find = (text: string, positionOf: (before: string, isDecoded: boolean) => PagePosition): void => {
    for (const { 1: at, 2: end, index } of text.matchAll(PROBE))
      positions[Number(at)] = positionOf(text.slice(0, index), end === '.')
  }

  const visit = (node: DefaultTreeAdapterTypes.Node): void => {
    if ('data' in node) {
      // The parser also makes a comment of `<?php ?>` and of a CDATA section.
      const isComment = probed.startsWith('<!--', node.sourceCodeLocation!.startOffset)
      find(node.data, () => (isComment ? { kind: 'ignored' } : unsafe('in <? ?> or <! >', USE_DATA)))
    } else if ('value' in node) {
      const parent = node.parentNode as Element
      find(node.value, (before, isDecoded) => textPosition(parent, node.value, before, isDecoded))
    } else if ('attrs' in node) {
      for (const { name, value } of node.attrs) find(value, (before) => attributePosition(node, name, before))
    }
    if ('content' in node) visit(node.content)
    if ('childNodes' in node) node.childNodes.forEach(visit)
  }
  // With scripting enabled, the content of `<noscript>` would not be parsed.
  visit(parse5().parse(probed, { sourceCodeLocationInfo: true, scriptingEnabled: false }))
  return positions
}

function textPosition(parent: Element, text: string, before: string, isDecoded: boolean): PagePosition {
  const { tagName } = parent
  if (tagName === 'script') {
    const type = attributeOf(parent, 'type')
    if (type === 'module')
      return isInString(text, before.length)
        ? unsafe('in a string of a script', `Call it as code: t('id'), without the braces and the quotes.`)
        : { kind: 'ignored' }
    if (!/^application\/([\w.-]+\+)?json\b/.test(type)) return unsafe('in a script', USE_DATA)
    // An odd number of quotes, with no escape left open, means that a string has begun.
    const bare = before.replace(/\\(?:u[\da-f]{4}|[^u])/gi, '')
    return !isDecoded && bare.split('"').length % 2 === 0 && !bare.includes('\\')
      ? { kind: 'json' }
      : unsafe('in JSON outside a string', 'Put it in double quotes.')
  }
  return isDecoded && tagName !== 'style'
    ? { kind: tagName === 'title' ? 'head' : 'html' }
    : unsafe(`in this <${tagName}>, whose content is not HTML text`, USE_DATA)
}

function isInString(script: string, offset: number): boolean {
  const isStringThere = ({ type, start, end }: Node): boolean =>
    (type === 'Literal' || type === 'TemplateElement') && start <= offset && offset < end
  // A probe is not valid code, so it is replaced with a name of the same length.
  const code = script.replace(PROBE, (found) => '_'.repeat(found.length))
  return someNode(parseScript(code, 'js').program, isStringThere)
}

/** Event handlers, CSS, HTML and patterns, and the directives of Vue, Alpine and htmx. */
const CODE_ATTRIBUTE =
  /^(on[a-z]+$|(style|srcdoc|pattern|media|sizes|charset)$|[@:]|[vx]-|(data-)?hx-(on|vals|vars|headers))/
const URL_ATTRIBUTE = /^(href|src|action|formaction|poster|cite|data)$/
/** The elements that run what their URL names, or change what other URLs mean. */
const RUNS_URL = /^(script|base|object|embed)$/

function attributePosition(element: Element, name: string, before: string): PagePosition {
  const isUrl = URL_ATTRIBUTE.test(name)
  const isCode =
    CODE_ATTRIBUTE.test(name) ||
    (isUrl && isCodeUrl(before)) ||
    (name === 'content' && /^(refresh|content-(security|type))/.test(attributeOf(element, 'http-equiv')))
  if (isCode) return unsafe(`in this "${name}" attribute, whose value is code and not text`, USE_DATA)
  if (!isUrl) return { kind: element.tagName === 'meta' ? 'head' : 'html' }
  if (/\?(?:[^#]*&)?[^#&=]+=[^#&]*$/.test(before)) return { kind: 'query' }
  return RUNS_URL.test(element.tagName)
    ? unsafe(`in the URL of a <${element.tagName}>, where it would choose what the page runs`, USE_DATA)
    : { kind: 'url', before: before.replace(PROBE, '') }
}

/** Whether a URL holds a script or a document. Browsers ignore white space and control characters in its scheme. */
export function isCodeUrl(url: string): boolean {
  return /^(javascript|vbscript|data):/i.test(url.replace(/[\s\p{Cc}]/gu, ''))
}

function attributeOf({ attrs }: Element, name: string): string {
  const value = attrs.find((attribute) => attribute.name === name)?.value ?? ''
  return value.trim().toLowerCase()
}
