// Turns the tags in a resolved message into elements. Attributes are dropped, so a translation can set no URL,
// handler or style; arguments are substituted later, so they cannot inject a tag.
//
// An HTML parser is unsuitable: it treats <link> as a void element, and moves or drops tags by their context.

import { entities } from '../../core/lazy.ts'
import { LIMITS } from '../../core/limits.ts'
import { concat, maskPlaceables } from '../formats/parts.ts'
import { escapeHtml } from './escape.ts'
import {
  branchesOf,
  isBranching,
  mapBranches,
  partsOf,
  type ElementPart,
  type Part,
  type Text,
} from './ir.ts'

const TEXT_LEVEL = new Set(
  'abbr b bdi bdo br cite code data del dfn em i ins kbd mark q rp rt ruby s samp small span strong sub sup time u var wbr'.split(
    ' ',
  ),
)
export const VOID_ELEMENTS = new Set(
  'area base br col embed hr img input link meta source track wbr'.split(' '),
)

const TAG = /<!--[^]*?-->|<(\/?)([a-z][\w:.-]*)(?![\w:.@-])((?:[^<>"']|"[^"<]*"|'[^'<]*')*|[^<>]*)>/gi

export interface MarkupOptions {
  /**
   * The tags that the app supplies elements for, in lower case. It is undefined if they are only known at run time.
   */
  supplied?: string[]
  /** Keeps what is needed to give the text back as it was written, so that one result serves as text and as markup. */
  keepsSource?: boolean
  onUnknownTag?(name: string): void
  onBroken?(cause: string): void
}

interface Tag {
  kind: 'open' | 'close' | 'void' | 'comment'
  tag: string
  name: string
  source: Text
}

/** Returns undefined for a message that branches too much to follow. */
export function parseMarkup(text: Text, options: MarkupOptions): Text | undefined {
  try {
    return new MarkupParser(options, MAX_GROWTH * lengthOf(text, new Set()) + 10_000).parse(text)
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}

/** How many times over a message's text may be copied into variants. Three plurals in a row need about twenty. */
const MAX_GROWTH = 64

/** The length of all of a message's variants. A referenced message that is shared counts once. */
function lengthOf(text: Text, seen: Set<Part>): number {
  let length = 0
  for (const part of partsOf(text)) {
    length += typeof part === 'string' ? part.length : 1
    if (!isBranching(part) || seen.has(part)) continue
    seen.add(part)
    for (const branch of branchesOf(part)) length += lengthOf(branch, seen)
  }
  return length
}

class MarkupParser {
  readonly #options: MarkupOptions
  /** How many more characters may be written. */
  #budget: number
  #work = 0

  constructor(options: MarkupOptions, budget: number) {
    this.#options = options
    this.#budget = budget
  }

  parse(text: Text): Text {
    const parts = partsOf(text)
    // A tag may open in a variant and close after the select. Moving the surrounding text into each variant balances
    // it.
    const at = parts.findIndex((part) => !this.#isBalanced([part]) && isBranching(part))
    const part = parts[at]
    if (!part || !isBranching(part)) return this.#build(this.#tokens(text))
    return mapBranches(part, (branch) =>
      this.parse(concat([parts.slice(0, at), branch, parts.slice(at + 1)])),
    )
  }

  #isBalanced(text: Text): boolean {
    const open: string[] = []
    for (const token of this.#tokens(text)) {
      if (!isTag(token)) {
        if (isBranching(token) && !branchesOf(token).every((branch) => this.#isBalanced(branch))) return false
      } else if (token.kind === 'open') open.push(token.tag)
      else if (token.kind === 'close' && open.pop() !== token.tag) return false
    }
    return !open.length
  }

  #tokens(text: Text): (Part | Tag)[] {
    const parts = partsOf(text)
    this.#work += parts.length
    if (this.#work > LIMITS.work) throw new RangeError('Too many branches')
    const [joined, restore] = maskPlaceables(parts)
    const lower = joined.toLowerCase()
    const tokens: (Part | Tag)[] = []
    const addText = (piece: string): void => restore(piece).forEach((part) => tokens.push(part))

    let end = 0
    for (const match of joined.matchAll(TAG)) {
      const [whole, slash, written, attributes = ''] = match
      addText(joined.slice(end, match.index))
      const source = concat(restore(whole))
      end = match.index + whole.length
      if (written === undefined) {
        tokens.push({ kind: 'comment', tag: '', name: '', source })
        continue
      }
      const tag = written.toLowerCase()
      const isVoid =
        attributes.endsWith('/') ||
        (VOID_ELEMENTS.has(tag) && (TEXT_LEVEL.has(tag) || !lower.includes(`</${tag}`, end)))
      const name = /\bdata-l10n-name\s*=\s*["']?\u2068?([\w-]+)/i.exec(attributes)?.[1]?.toLowerCase() ?? tag
      tokens.push({ kind: slash ? 'close' : isVoid ? 'void' : 'open', tag, name, source })
    }
    addText(joined.slice(end))
    return tokens
  }

  #build(tokens: (Part | Tag)[]): Text {
    const root: Text[] = []
    const open: { start: Tag; content: Text[] }[] = []
    const add = (text: Text): void => void (open.at(-1)?.content ?? root).push(text)
    const closeDownTo = (depth: number, end?: Tag): void => {
      while (open.length > depth) {
        const { start, content } = open.pop()!
        const isPaired = end !== undefined && open.length === depth
        if (!isPaired) this.#options.onBroken?.(`<${start.tag}> is not closed`)
        add(this.#element(start, concat(content), isPaired ? end : undefined))
      }
    }

    for (const token of tokens) {
      this.#budget -= typeof token === 'string' ? token.length : 1
      if (this.#budget < 0) throw new RangeError('Too many branches')
      if (typeof token === 'string') add(token.includes('&') ? this.#decode(token) : token)
      else if (!isTag(token))
        add(isBranching(token) ? mapBranches(token, (branch) => this.parse(branch)) : [token])
      else if (token.kind === 'void') add(this.#element(token, ''))
      else if (token.kind === 'open' && open.length < LIMITS.nesting) open.push({ start: token, content: [] })
      else {
        const depth = token.kind === 'close' ? open.findLastIndex(({ start }) => start.tag === token.tag) : -1
        if (depth >= 0) closeDownTo(depth, token)
        else add(this.#ignore(token))
      }
    }
    closeDownTo(0)
    return concat(root)
  }

  /** A comment, or a tag that makes no element, shows nothing. */
  #ignore({ kind, tag, source }: Tag): Text {
    if (kind === 'open') this.#options.onBroken?.(`tags are nested more than ${LIMITS.nesting} deep`)
    else if (kind === 'close' && !VOID_ELEMENTS.has(tag)) this.#options.onBroken?.(`</${tag}> closes nothing`)
    return this.#options.keepsSource ? [{ kind: 'element', name: '', children: '', open: source }] : ''
  }

  #decode(text: string): Text {
    const { decodeHTML } = entities()
    if (!this.#options.keepsSource) return decodeHTML(text)
    return concat(
      text.split(/(&#?\w+;?)/).map((open, at): Text => {
        const children = at % 2 ? decodeHTML(open) : open
        return children === open ? open : [{ kind: 'element', name: '', children, open }]
      }),
    )
  }

  #element(start: Tag, children: Text, end?: Tag): Text {
    if (this.#options.keepsSource) return elementWithSource(start, children, end)
    const { tag, name: given } = start
    const { supplied } = this.#options
    const name = supplied?.includes(tag) && !supplied.includes(given) ? tag : given
    const element: ElementPart = { kind: 'element', name, children, ...(TEXT_LEVEL.has(tag) && { tag }) }
    if (element.tag || (supplied?.includes(name) ?? true)) return [element]
    this.#options.onUnknownTag?.(name)
    return children
  }
}

/** Which elements the app supplies is not known, so a tag with a `data-l10n-name` goes by both of its names. */
function elementWithSource({ tag, name: given, source }: Tag, children: Text, end: Tag | undefined): Text {
  const name = given === tag ? tag : `${given} ${tag}`
  const close = end?.source ?? ''
  const element: ElementPart = { kind: 'element', name, children }
  if (TEXT_LEVEL.has(tag)) element.tag = tag
  if (source !== `<${name}>`) element.open = source
  if (close !== `</${name}>`) element.close = close
  return [element]
}

function isTag(token: Part | Tag): token is Tag {
  return typeof token !== 'string' && 'source' in token
}

/** Lists the tags that are not text-level. A message that is too large to parse is reported where it is rendered. */
export function droppedTags(text: Text): string[] {
  const names = new Set<string>()
  parseMarkup(text, { supplied: [], onUnknownTag: (name) => names.add(name) })
  return [...names]
}

/** Writes parsed markup, whose elements are all text-level, as HTML. */
export function toHtml(text: Text): Text {
  const convert = (part: Part): Text => {
    if (typeof part === 'string') return escapeHtml(part)
    if (part.kind === 'format') return [{ ...part, escape: true }]
    if (part.kind !== 'element') return mapBranches(part, toHtml)
    return concat([
      `<${part.tag}>`,
      toHtml(part.children),
      VOID_ELEMENTS.has(part.tag!) ? '' : `</${part.tag}>`,
    ])
  }
  return concat(partsOf(text).map(convert))
}
