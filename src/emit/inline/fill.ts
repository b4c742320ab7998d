// Turns the marks of a chunk that the bundler has finished into slots. That is done once, and each locale then only
// supplies the text for the slots.

import { gapsOf, type Range } from '../../core/range.ts'
import { emitCall, emitCallable, type EmitOptions, type Helper } from '../../messages/compiler/emit.ts'
import { escapeHtml, escapeInString, hasMarkup, stringLiteral } from '../../messages/compiler/escape.ts'
import type { Project } from '../../project/project.ts'
import { locateMarks, type MarkedCall, type MarkedText } from './locate-marks.ts'

/** A range of a file that differs by locale. */
export interface LocaleRange extends Range {
  text(locale: string): string
}

export interface ChunkMarks {
  /** Sorted by position. */
  slots: LocaleRange[]
  /** The locales that calls name explicitly, through `lang` or the `locale` option. */
  locales: string[]
}

const PURE_BEFORE = /\/\* *[@#]__PURE__ *\*\/\s*$/

/** Returns undefined if a mark is damaged, or stands where it cannot be filled. */
export function findMarks(code: string, project: Project, es5 = false): ChunkMarks | undefined {
  const { texts, calls, modules, positions } = locateMarks(code)
  const requests = [...texts.map(({ request }) => request), ...calls.map(({ mark }) => mark.request)]
  const locales = requests.flatMap((request) => ('locale' in request && request.locale) || [])
  const slots = [
    ...texts.map((text) => textSlot(text, project)),
    ...calls.flatMap((call) => callSlots(call, code, es5, project)),
  ]
  for (const { start, end, source } of modules) {
    const inner = findMarks(source, project, es5)
    if (!inner) return undefined
    const whole = { start: 0, end: source.length }
    slots.push({ start, end, text: (locale) => stringLiteral(fillRange(source, whole, inner.slots, locale)) })
    locales.push(...inner.locales)
  }

  slots.sort((a, b) => a.start - b.start)
  let covering = 0
  const isCovered = (at: number): boolean => {
    while (slots[covering] && slots[covering]!.end <= at) covering++
    return slots[covering] !== undefined && slots[covering]!.start <= at
  }
  // A slot inside another is a mark in a helper whose definition a minifier has moved into a call.
  const areApart = slots.every(({ start }, at) => !at || slots[at - 1]!.end <= start)
  return areApart && positions.every(isCovered) ? { slots, locales: [...new Set(locales)] } : undefined
}

/** Returns a range of the code, with one locale's text in its slots. */
export function fillRange(code: string, range: Range, slots: LocaleRange[], locale: string): string {
  return gapsOf(range, slots)
    .map(({ start, end }, at) => code.slice(start, end) + (slots[at]?.text(locale) ?? ''))
    .join('')
}

function textSlot({ start, end, request, quote, isAlone }: MarkedText, project: Project): LocaleRange {
  const message = project.message(request)
  return {
    start,
    end,
    text(locale) {
      const text = message.in(locale) as string
      // A mark for text with markup shares its string only with HTML.
      return escapeInString(!isAlone && hasMarkup(text) ? escapeHtml(text) : text, quote)
    },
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
