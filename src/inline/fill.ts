// Finds the marks in a chunk that the bundler has finished. The chunk is parsed once, and each locale then only
// supplies the text for its slots.

import type { CallExpression, Node, StringLiteral } from 'oxc-parser'
import { emitCall, helpersOf, type EmitOptions, type Helper } from '../compiler/emit.ts'
import { escapeHtml, escapeInString, hasMarkup, stringLiteral, type Quote } from '../compiler/escape.ts'
import type { Request } from '../compiler/request.ts'
import type { Project } from '../project/project.ts'
import { forEachChild, parseScript, unwrap } from '../scan/script/ast.ts'
import { gapsOf } from '../scan/script/call.ts'
import type { Range } from '../scan/sites.ts'
import { decode, MARK_PREFIX, TEXT_MARK, type CallMark } from './marks.ts'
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

const CALLEE = /^__fluent_inline_c([\da-f]+)$/
const PURE_BEFORE = /\/\* *[@#]__PURE__ *\*\/\s*$/

/** Returns undefined if a mark is damaged, or stands where it cannot be filled. */
export function findMarks(code: string, project: Project, es5 = false): ChunkMarks | undefined {
  const positions: number[] = []
  for (let at = -1; (at = code.indexOf(MARK_PREFIX, at + 1)) >= 0;) positions.push(at)
  const slots: LocaleRange[] = []
  const locales = new Set<string>()
  const plurals: PluralUse[] = []
  let next = 0

  const visit = (node: Node): void => {
    while (positions[next]! < node.start) next++
    if (!(positions[next]! < node.end)) return
    const mark = node.type === 'CallExpression' ? callMarkOf(node) : undefined
    if (mark) {
      const operands = (node as CallExpression).arguments.slice(1 + mark.helpers.length)
      if (operands.length !== (mark.isFunction ? 0 : mark.operands === 'object' ? 1 : mark.operands.length))
        return
      slots.push(...callSlots(node as CallExpression, mark, operands, code, es5, project))
      if (mark.helpers.includes('is')) plurals.push(pluralUse(node as CallExpression, mark, code, project))
      note(mark.request)
      operands.forEach(visit)
    } else if (isEval(node)) {
      const [{ start, end, value }] = node.arguments
      const inner = findMarks(value, project, es5)
      if (inner)
        slots.push({ start, end, text: (locale) => stringLiteral(filled(value, inner.slots, locale)) })
      for (const locale of inner?.locales ?? []) locales.add(locale)
      plurals.push(...(inner?.plurals ?? []))
    } else if (
      node.type === 'TemplateElement' ||
      (node.type === 'Literal' && typeof node.value === 'string')
    ) {
      const quote = node.type === 'Literal' ? (code[node.start] as Quote) : '`'
      for (const { 0: whole, 1: payload, index } of code.slice(node.start, node.end).matchAll(TEXT_MARK)) {
        const message = project.message(note(decode(payload!, 'base64url')))
        const isAlone = whole === (node.type === 'Literal' ? node.value : node.value.raw)
        // A mark for text with markup shares its string only with HTML.
        const escape = (text: string): string => (!isAlone && hasMarkup(text) ? escapeHtml(text) : text)
        const start = node.start + index
        slots.push({
          start,
          end: start + whole.length,
          text: (locale) => escapeInString(escape(message.in(locale) as string), quote),
        })
      }
    } else childrenOf(node).forEach(visit)
  }
  const note = (request: Request): Request => {
    if ('locale' in request && request.locale) locales.add(request.locale)
    return request
  }

  visit(parseScript(code, 'js').program)
  slots.sort((a, b) => a.start - b.start)
  let covering = 0
  const isCovered = (at: number): boolean => {
    while (slots[covering] && slots[covering]!.end <= at) covering++
    return slots[covering] !== undefined && slots[covering]!.start <= at
  }
  return positions.every(isCovered) ? { slots, locales: [...locales], plurals } : undefined
}

/** webpack's `eval` devtools put each module into a string. */
function isEval(node: Node): node is CallExpression & { arguments: [StringLiteral] } {
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier' || node.callee.name !== 'eval')
    return false
  const [code] = node.arguments
  return code?.type === 'Literal' && typeof code.value === 'string'
}

function filled(code: string, slots: LocaleRange[], locale: string): string {
  const pieces = slots.map((slot, at) => code.slice(slots[at - 1]?.end ?? 0, slot.start) + slot.text(locale))
  return pieces.join('') + code.slice(slots.at(-1)?.end ?? 0)
}

/** Returns the children in source order. A template literal keeps its strings and its expressions in separate lists. */
function childrenOf(node: Node): Node[] {
  const children: Node[] = []
  forEachChild(node, (child) => children.push(child))
  return children.sort((a, b) => a.start - b.start)
}

/** A template's compiler may have turned the mark into a property access, so a member expression counts too. */
export function callMarkOf({ callee: wrapped }: CallExpression): CallMark | undefined {
  const callee = unwrap(wrapped)
  const name = callee.type === 'MemberExpression' ? callee.property : callee
  const payload = name.type === 'Identifier' ? CALLEE.exec(name.name)?.[1] : undefined
  return payload ? decode(payload, 'hex') : undefined
}

function pluralUse(call: CallExpression, mark: CallMark, code: string, project: Project): PluralUse {
  const { start, end } = call.arguments[1 + mark.helpers.indexOf('is')]!
  return {
    reference: code.slice(start, end),
    isCalledIn: (locale) => helpersOf(project.message(mark.request).in(locale), mark.operands).includes('is'),
  }
}

function callSlots(
  call: CallExpression,
  mark: CallMark,
  operands: Node[],
  code: string,
  es5: boolean,
  project: Project,
): LocaleRange[] {
  const [guard, ...rest] = call.arguments
  const helpers = new Map<Helper, string>(
    mark.helpers.map((name, at) => {
      const { type, start, end } = rest[at]!
      // A minifier may have put a helper's whole definition here.
      return [
        name,
        type === 'Identifier' || type === 'MemberExpression'
          ? code.slice(start, end)
          : `(${code.slice(start, end)})`,
      ]
    }),
  )
  // Use the same quotes as the minifier, which compresses best.
  const options: EmitOptions = {
    helper: (name) => helpers.get(name)!,
    quote: code[guard!.start] === '`' ? '`' : '"',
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
