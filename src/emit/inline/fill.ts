// Turns the marks of a finished chunk into slots, however the bundler and the minifier have printed them. That is done
// once, and each locale then only supplies the text for the slots.

import type { CallExpression, Node, Program } from 'oxc-parser'
import { forEachChild, isNamed, pathOf, someNode, stringOf } from '../../analysis/syntax/ast.ts'
import { parseScript } from '../../analysis/syntax/parse.ts'
import { gapsOf, startingIn, type Range } from '../../core/range.ts'
import { emitCall, emitCallable, type EmitOptions, type Helper } from '../../messages/compiler/emit.ts'
import {
  escapeHtml,
  escapeInString,
  hasMarkup,
  stringLiteral,
  type Quote,
} from '../../messages/compiler/escape.ts'
import type { Request } from '../../messages/compiler/request.ts'
import type { Project } from '../../project/project.ts'
import { matchAcrossLines, withoutContinuations } from './continuations.ts'
import { decode, MARK_PREFIX, readCallMark, TEXT_MARK, type CallMark } from './marks.ts'

/** A range of a file that differs by locale. It is kept until every locale is written, so it must hold on to no node. */
export interface LocaleRange extends Range {
  text(locale: string): string
}

export interface ChunkMarks {
  /** Sorted by position. */
  slots: LocaleRange[]
  /** The locales that calls name explicitly, through `lang` or the `locale` option. */
  locales: string[]
  /** The chunk's syntax tree, for whoever needs it next. */
  program?: Program
}

/** Matches a whole text mark, and the prefix of any other. */
const ANY_MARK = new RegExp(`${TEXT_MARK.source}|${MARK_PREFIX}`, 'g')

const PURE_BEFORE = /\/\* *[@#]__PURE__ *\*\/\s*$/

type Message = ReturnType<Project['message']>

export function hasMarks(text: string): boolean {
  return withoutContinuations(text).includes(MARK_PREFIX)
}

/** Returns undefined if a mark is damaged, or stands where it cannot be filled. */
export function findMarks(code: string, project: Project, es5 = false): ChunkMarks | undefined {
  const { program } = parseScript(code, 'js')
  const marks = matchAcrossLines(code, ANY_MARK)
  const slots: LocaleRange[] = []
  const locales = new Set<string>()

  const messageOf = (request: Request): Message => {
    if ('locale' in request && request.locale) locales.add(request.locale)
    return project.message(request)
  }

  const addTexts = (content: Range, quote: Quote): void => {
    const { length } = withoutContinuations(code.slice(content.start, content.end))
    for (const { start, end, match } of startingIn(content, marks)) {
      const [whole, payload] = match
      if (!payload) continue
      const message = messageOf(decode(payload, 'base64url'))
      slots.push({ start, end, text: textFiller(message, quote, whole.length === length) })
    }
  }

  const addModule = (literal: Node): void => {
    const source = stringOf(literal) ?? ''
    const inner = findMarks(source, project, es5)
    if (!inner) return
    slots.push({ start: literal.start, end: literal.end, text: moduleFiller(source, inner.slots) })
    for (const locale of inner.locales) locales.add(locale)
  }

  const visit = (node: Node): void => {
    if (!startingIn(node, marks).length) return
    if (node.type === 'TemplateElement') return addTexts(node, '`')
    if (node.type === 'Literal' && typeof node.value === 'string')
      return addTexts({ start: node.start + 1, end: node.end - 1 }, code[node.start] as Quote)
    if (node.type === 'CallExpression') {
      const [first] = node.arguments
      // webpack's `eval` devtools put each module into a string.
      if (isNamed(node.callee, 'eval') && first?.type === 'Literal') return addModule(first)
      const mark = markOf(node)
      if (mark) slots.push(...callSlots(node, mark, messageOf(mark.request), code, es5))
    }
    forEachChild(node, visit)
  }
  visit(program)

  slots.sort((a, b) => a.start - b.start)
  const covered = slots.flatMap((slot) => startingIn(slot, marks))
  // A slot inside another is a mark in a helper whose definition a minifier has moved into a call.
  const areApart = slots.every(({ start }, at) => !at || slots[at - 1]!.end <= start)
  return areApart && covered.length === marks.length ? { slots, locales: [...locales], program } : undefined
}

/** Returns a range of the code, with one locale's text in its slots. */
export function fillRange(code: string, range: Range, slots: LocaleRange[], locale: string): string {
  return gapsOf(range, slots)
    .map(({ start, end }, at) => code.slice(start, end) + (slots[at]?.text(locale) ?? ''))
    .join('')
}

/** `isAlone` says whether the mark is the whole of its string. */
function textFiller(message: Message, quote: Quote, isAlone: boolean): LocaleRange['text'] {
  return (locale) => {
    const text = message.in(locale) as string
    // A mark for text with markup shares its string only with HTML.
    return escapeInString(!isAlone && hasMarkup(text) ? escapeHtml(text) : text, quote)
  }
}

function moduleFiller(source: string, slots: LocaleRange[]): LocaleRange['text'] {
  return (locale) => stringLiteral(fillRange(source, { start: 0, end: source.length }, slots, locale))
}

/** Returns undefined for any other call, and if the call is not as it was written. */
function markOf({ callee, arguments: given }: CallExpression): CallMark | undefined {
  // A template's mark is a property, as in `_ctx.mark`.
  const mark = readCallMark(pathOf(callee).at(-1) ?? '')
  if (!mark || someNode(callee, ({ type }) => type === 'CallExpression')) return undefined
  const count = mark.isFunction ? 0 : mark.operands === 'object' ? 1 : mark.operands.length
  return given.length === 1 + mark.helpers.length + count ? mark : undefined
}

function callSlots(
  call: CallExpression,
  mark: CallMark,
  message: Message,
  code: string,
  es5: boolean,
): LocaleRange[] {
  const [guard, ...operands] = call.arguments.map(({ start, end }) => ({ start, end }))
  const helpers = new Map<Helper, string>(
    operands.splice(0, mark.helpers.length).map(({ start, end }, at) => {
      const written = code.slice(start, end)
      // A minifier may have put a helper's whole definition here.
      return [mark.helpers[at]!, /^[\w$.]+$/.test(written) ? written : `(${written})`]
    }),
  )
  // Use the same quotes as the minifier, which compresses best.
  const options: EmitOptions = {
    helper: (name) => helpers.get(name)!,
    quote: code[guard!.start] === '`' ? '`' : '"',
    es5,
  }
  let filled: { locale: string; pieces: string[] } | undefined
  const pieceIn = (locale: string, at: number): string => {
    if (filled?.locale !== locale) {
      const pieces = mark.isFunction
        ? [emitCallable(message.in(locale), mark.operands, options)]
        : emitCall(message.in(locale), mark.operands, options)
      filled = { locale, pieces }
    }
    const piece = filled.pieces[at]!
    // Kept until the next locale, the pieces would outlive V8's young generation.
    if (at === operands.length) filled = undefined
    return piece
  }
  const annotation = PURE_BEFORE.exec(code.slice(Math.max(0, call.start - 24), call.start))?.[0] ?? ''
  const start = call.start - annotation.length
  // The annotation may have been the only separator between a keyword and the call.
  const lead = annotation && /[\w$]/.test(code[start - 1] ?? '') ? ' ' : ''
  return gapsOf({ start, end: call.end }, operands).map((gap, at) => ({
    ...gap,
    text: (locale) => (at ? '' : lead) + pieceIn(locale, at),
  }))
}
