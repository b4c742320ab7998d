// Finds the marks in a chunk that the bundler has finished. The chunk is skimmed once, and each locale then only
// supplies the text for its slots.

import { emitCall, helpersOf, type EmitOptions, type Helper } from '../compiler/emit.ts'
import { escapeHtml, escapeInString, hasMarkup, stringLiteral, type Quote } from '../compiler/escape.ts'
import type { Request } from '../compiler/request.ts'
import type { Project } from '../project/project.ts'
import { parseScript, stringOf } from '../scan/script/ast.ts'
import { gapsOf } from '../scan/script/call.ts'
import { skim } from '../scan/script/skim.ts'
import type { Range } from '../scan/sites.ts'
import { CALL_MARK, MARK_PREFIX, readCallMark, readTextMark, TEXT_MARK, type CallMark } from './marks.ts'
import { functionCode } from './writers.ts'

/** A range of a file that differs by locale. */
export interface LocaleRange extends Range {
  text(locale: string): string
}

export interface ChunkMarks {
  /** Sorted by position. */
  slots: LocaleRange[]
  /** The locales that calls name explicitly, through `lang` or the `locale` option. */
  locales: string[]
  plurals: PluralUse[]
}

/** A call that needs the helper `is` in some locale. */
export interface PluralUse {
  /** The code that refers to the helper. */
  reference: string
  isCalledIn(locale: string): boolean
}

/** A call mark as it stands in a chunk. */
interface MarkedCall extends Range {
  mark: CallMark
  guard: Range
  helpers: Range[]
  operands: Range[]
}

/** A template's compiler may have turned a mark into a property, as in `_ctx.mark`. Tested at the start of the mark. */
const OWNERS = /(?<=((?:[\w$]+\s*\.)*))/y
/** Matches inside a callee: after a part of a name, or after a dot that is no spread. */
const IN_CALLEE = /(?<=[\w$\x80-\uFFFF]|(?<!\.\.)\.)/y
const PURE_BEFORE = /\/\* *[@#]__PURE__ *\*\/\s*$/

/** webpack's `eval` devtools put each module into a string. Tested at the start of a string's text. */
const AFTER_EVAL = /(?<=(?<![\w$.])eval\s*\(\s*["'])/y

/** Returns undefined if a mark is damaged, or stands where it cannot be filled. */
export function findMarks(code: string, project: Project, es5 = false): ChunkMarks | undefined {
  const positions: number[] = []
  for (let at = -1; (at = code.indexOf(MARK_PREFIX, at + 1)) >= 0;) positions.push(at)
  const callees = new Map(
    [...code.matchAll(CALL_MARK)].map((match) => [match.index + match[0].length, match]),
  )
  const slots: LocaleRange[] = []
  const locales = new Set<string>()
  const plurals: PluralUse[] = []
  const note = (request: Request): Request => {
    if ('locale' in request && request.locale) locales.add(request.locale)
    return request
  }
  let next = 0

  skim(code, {
    string(start, end, quote) {
      while (positions[next]! < start) next++
      if (!(positions[next]! < end)) return
      if (matchAt(AFTER_EVAL, code, start)) {
        const literal = { start: start - 1, end: end + 1 }
        const value = valueOfString(code.slice(literal.start, literal.end))
        const inner = findMarks(value, project, es5)
        if (!inner) return
        slots.push({ ...literal, text: (locale) => stringLiteral(filled(value, inner.slots, locale)) })
        for (const locale of inner.locales) locales.add(locale)
        return void plurals.push(...inner.plurals)
      }
      for (; positions[next]! < end; next++) {
        const match = matchAt(TEXT_MARK, code, positions[next]!)
        if (match) slots.push(textSlot(match, note(readTextMark(match[1]!)), end - start, quote, project))
      }
    },
    brackets(open, close, _, items) {
      const callee = callees.get(open)
      const call = callee && markedCall(callee, items(), close + 1)
      if (!call) return
      slots.push(...callSlots(call, code, es5, project))
      if (call.mark.helpers.includes('is')) plurals.push(pluralUse(call, code, project))
      note(call.mark.request)
    },
  })

  slots.sort((a, b) => a.start - b.start)
  let covering = 0
  const isCovered = (at: number): boolean => {
    while (slots[covering] && slots[covering]!.end <= at) covering++
    return slots[covering] !== undefined && slots[covering]!.start <= at
  }
  // A slot inside another is a mark in a helper whose definition a minifier has moved into a call.
  const areApart = slots.every(({ start }, at) => !at || slots[at - 1]!.end <= start)
  return areApart && positions.every(isCovered) ? { slots, locales: [...locales], plurals } : undefined
}

function matchAt(pattern: RegExp, code: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(code)
}

function valueOfString(literal: string): string {
  const [statement] = parseScript(`(${literal})`, 'js').program.body
  return (statement?.type === 'ExpressionStatement' && stringOf(statement.expression)) || ''
}

function filled(code: string, slots: LocaleRange[], locale: string): string {
  const pieces = slots.map((slot, at) => code.slice(slots[at - 1]?.end ?? 0, slot.start) + slot.text(locale))
  return pieces.join('') + code.slice(slots.at(-1)?.end ?? 0)
}

/** `stringLength` is that of the string's whole text. */
function textSlot(
  { 0: { length }, index: start }: RegExpExecArray,
  request: Request,
  stringLength: number,
  quote: Quote,
  project: Project,
): LocaleRange {
  const message = project.message(request)
  const isAlone = length === stringLength
  return {
    start,
    end: start + length,
    text(locale) {
      const text = message.in(locale) as string
      // A mark for text with markup shares its string only with HTML.
      return escapeInString(!isAlone && hasMarkup(text) ? escapeHtml(text) : text, quote)
    },
  }
}

/** Returns undefined if the call is not as it was written. */
function markedCall(callee: RegExpExecArray, given: Range[], end: number): MarkedCall | undefined {
  const mark = readCallMark(callee[1]!)!
  const count = mark.isFunction ? 0 : mark.operands === 'object' ? 1 : mark.operands.length
  const start = callee.index - matchAt(OWNERS, callee.input, callee.index)![1]!.length
  const [guard, ...rest] = given
  if (!guard || rest.length !== mark.helpers.length + count || matchAt(IN_CALLEE, callee.input, start))
    return undefined
  const { length } = mark.helpers
  return { start, end, mark, guard, helpers: rest.slice(0, length), operands: rest.slice(length) }
}

function pluralUse({ mark, helpers }: MarkedCall, code: string, project: Project): PluralUse {
  const { start, end } = helpers[mark.helpers.indexOf('is')]!
  return {
    reference: code.slice(start, end),
    isCalledIn: (locale) => helpersOf(project.message(mark.request).in(locale), mark.operands).includes('is'),
  }
}

function callSlots(call: MarkedCall, code: string, es5: boolean, project: Project): LocaleRange[] {
  const { mark, guard, operands } = call
  const helpers = new Map<Helper, string>(
    call.helpers.map(({ start, end }, at) => {
      const written = code.slice(start, end)
      // A minifier may have put a helper's whole definition here.
      return [mark.helpers[at]!, /^[\w$.]+$/.test(written) ? written : `(${written})`]
    }),
  )
  // Use the same quotes as the minifier, which compresses best.
  const options: EmitOptions = {
    helper: (name) => helpers.get(name)!,
    quote: code[guard.start] === '`' ? '`' : '"',
    es5,
  }
  const message = project.message(mark.request)
  let filled: { locale: string; pieces: string[] } | undefined
  const piecesIn = (locale: string): string[] => {
    if (filled?.locale !== locale) {
      const pieces = mark.isFunction
        ? [functionCode(project, mark.request, mark.operands, locale, options)]
        : emitCall(message.in(locale), mark.operands, options)
      filled = { locale, pieces }
    }
    return filled.pieces
  }
  const annotation = PURE_BEFORE.exec(code.slice(Math.max(0, call.start - 24), call.start))?.[0] ?? ''
  const start = call.start - annotation.length
  // The annotation may have been the only separator between a keyword and the call.
  const lead = annotation && /[\w$]/.test(code[start - 1] ?? '') ? ' ' : ''
  return gapsOf({ start, end: call.end }, operands).map((gap, at) => ({
    ...gap,
    text: (locale) => (at ? '' : lead) + piecesIn(locale)[at],
  }))
}
