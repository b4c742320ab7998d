// A fast path for a template in which no element changes what a name or a call inside it means. Then only the tokens
// that mention a tracked name matter, and no tree is needed. A property test checks that it agrees with `walkTemplate`.

import { entities } from '../../../core/lazy.ts'
import { matchAt, wordPattern } from '../../../core/regexp.ts'
import { VOID_ELEMENTS } from '../../../messages/compiler/markup.ts'
import type { Bindings } from '../../values/bindings.ts'
import type { ScanContext } from '../context.ts'
import { endOf, type Token } from './outline.ts'
import { tagTypeOf } from './parse.ts'
import { readStartTag, tagOf } from './start-tag.ts'
import { DIRECTIVE, locationIn, skipSpace, TEXT, type ElementNode } from './template-nodes.ts'
import { scanElement, scanInterpolation } from './template.ts'
import { findCallsInText } from './unparsed.ts'

const mentionPatterns = new WeakMap<Bindings, RegExp | undefined>()

/** Returns false, and has found nothing, if the template needs its tree. */
export function scanFlatTemplate(tokens: Token[], context: ScanContext): boolean {
  const { bindings, options, scan } = context
  if (!mentionPatterns.has(bindings)) mentionPatterns.set(bindings, mentionPattern(bindings))
  const mention = mentionPatterns.get(bindings)
  const { text } = scan.source
  if (!mention || /<localized/i.test(text)) return false

  /** Each is an element, or the index of an interpolation's token. */
  const found: (ElementNode | number)[] = []
  /** Each is the index of the token after a text. */
  const texts: number[] = []
  let at = 0
  for (let match = matchAt(mention, text, endOf(tokens[0]!)); match; match = mention.exec(text)) {
    while (at < tokens.length && endOf(tokens[at]!) <= match.index) at++
    const token = tokens[at]
    if (!token) break
    const isInText = match.index < token.index
    mention.lastIndex = isInText ? token.index : endOf(token)
    if (isInText) texts.push(at)
    else if (token[0][0] === '{') found.push(at)
    else if (isStartTag(token)) {
      const element = readStartTag(token, mention, options.root)
      if (!element || element.props.some((prop) => declaresName(prop, bindings))) return false
      found.push(element)
    }
  }

  for (const each of found) {
    if (typeof each === 'number') scanInterpolationAt(tokens, each, context)
    else scanElement(each, context)
  }
  for (const next of texts) {
    const loc = locationIn(text, endOf(tokens[next - 1]!), tokens[next]!.index)
    findCallsInText([{ type: TEXT, content: decoded(loc.source), loc }], context)
  }
  return true
}

/**
 * Matches a tracked name, or a character reference, which may hide one. Returns undefined if a name stands for a
 * component of ours, whose tag may be spelled in several ways.
 */
function mentionPattern(bindings: Bindings): RegExp | undefined {
  const names = bindings.names().filter((name) => name !== 'this')
  const mayBeTag = (name: string): boolean => ['component', 'object'].includes(bindings.get(name)!.kind)
  return names.some(mayBeTag) ? undefined : new RegExp(`${wordPattern(names).source}|&[#a-zA-Z]`, 'g')
}

/** Whether a loop or a slot may give a tracked name another meaning. */
function declaresName(prop: ElementNode['props'][number], bindings: Bindings): boolean {
  const isScope = prop.type === DIRECTIVE && (prop.name === 'for' || prop.name === 'slot')
  return isScope && bindings.isMentionedIn(prop.exp?.content ?? '')
}

function isStartTag({ 0: text }: Token): boolean {
  return text[0] === '<' && text[1] !== '/' && text[1] !== '!'
}

function scanInterpolationAt(tokens: Token[], at: number, context: ScanContext): void {
  const { text } = context.scan.source
  const previous = tokens[at - 1]!
  const next = tokens[at + 1]!
  const start = tokens[at]!.index
  const end = endOf(tokens[at]!)
  const before = decoded(text.slice(endOf(previous), start))
  const after = decoded(text.slice(end, next.index))

  const tag = isStartTag(previous) && isBlank(before) && !previous[0].endsWith('/>') ? tagOf(previous) : ''
  const isFirst = tag !== '' && !VOID_ELEMENTS.has(tag)
  const isLast = next[0][1] === '/' && isBlank(after)
  const isBesideComment = (previous[0][1] === '!' && !before.trim()) || (next[0][1] === '!' && !after.trim())
  const parent = isFirst ? { tag, tagType: tagTypeOf(tag, context.options.root) } : undefined

  const loc = locationIn(
    text,
    skipSpace(text, start + '{{'.length, 1),
    skipSpace(text, end - '}}'.length, -1),
  )
  const place = { start, end, isFirst, isLast, isBesideComment, parent }
  scanInterpolation({ content: decoded(loc.source), loc }, place, context)
}

/** Whether Vue drops this text at the start or the end of an element. */
function isBlank(text: string): boolean {
  return skipSpace(text, 0, 1) === text.length
}

function decoded(text: string): string {
  return text.includes('&') ? entities().decodeHTML(text) : text
}
