// What takes a call's place in a module: one locale's code, a mark, or the dev server's code for several locales.

import { createHash } from 'node:crypto'
import { emitCall, emitFunction, type Helper, type Operands } from '../compiler/emit.ts'
import { stringLiteral, survivesHtml, survivesTemplate } from '../compiler/escape.ts'
import type { Request } from '../compiler/request.ts'
import type { Project } from '../project/project.ts'
import type { Importable } from './imports.ts'
import { callMark, MARK_PREFIX, textMark } from './marks.ts'

/** Where the code goes. */
export interface Spot {
  reach(name: Importable): string
  inTemplate: boolean
  es5?: boolean
}

export interface Writer {
  /** The locales whose messages it needs. */
  readonly locales: string[]
  /** The pieces between the operands. */
  call(request: Request, operands: Operands, spot: Spot): string[]
  /** A function of the operands; for a table, the table. */
  function(request: Request, operands: Operands, spot: Spot): string
  /** What stands for a constant message, where the framework may take it for static, and whether it can be a template's text. */
  constant(request: Request): { text: string; fitsTemplate: boolean } | undefined
}

export function functionCode(
  project: Project,
  request: Request,
  operands: Operands,
  locale: string,
  options: Parameters<typeof emitFunction>[2],
): string {
  const result = project.message(request).in(locale)
  return request.kind === 'table'
    ? emitCall(result, [], options)[0]!
    : `(${emitFunction(result, operands, options)})`
}

function wrapOperands(callee: string, leading: string[], operands: Operands): string[] {
  const count = operands === 'object' ? 1 : operands.length
  const open = `${callee}(${leading.join(',')}`
  return count
    ? [open + (leading.length ? ',' : ''), ...Array<string>(count - 1).fill(','), ')']
    : [`${open})`]
}

/** `checked` is the locales to find mistakes in; a build for each locale finds them all in its first run. */
export function fillWriter(project: Project, locale: string, checked = [locale]): Writer {
  const messageFor = (request: Request): ReturnType<Project['message']> => {
    const message = project.message(request)
    for (const each of checked) message.in(each)
    return message
  }
  return {
    locales: checked,
    call: (request, operands, { reach, es5 }) =>
      emitCall(messageFor(request).in(locale), operands, { helper: reach, es5 }),
    function(request, operands, { reach, es5 }) {
      messageFor(request)
      return functionCode(project, request, operands, locale, { helper: reach, es5 })
    },
    constant(request) {
      const text = messageFor(request).in(locale)
      // Vue would write a literal into the HTML of a static block, but not the result of a call.
      return typeof text === 'string' && survivesHtml(text)
        ? { text, fitsTemplate: survivesTemplate(text) }
        : undefined
    },
  }
}

export function markWriter(project: Project): Writer {
  const { locales } = project
  const mark = (request: Request, operands: Operands, spot: Spot, isFunction?: true): string[] => {
    const message = project.message(request)
    const needed = new Set<Helper>()
    const helper = (name: Helper): string => (needed.add(name), 'h')
    for (const locale of locales) {
      const result = message.in(locale)
      if (typeof result === 'object') emitFunction(result, operands, { helper })
    }
    const helpers = [...needed].sort()
    // Marked as pure, so that a message in code that nothing uses is shaken out with that code.
    const callee =
      (spot.inTemplate ? '' : '/* @__PURE__ */') + callMark({ request, operands, helpers, isFunction })
    return wrapOperands(
      callee,
      [stringLiteral(MARK_PREFIX), ...helpers.map(spot.reach)],
      isFunction ? [] : operands,
    )
  }
  return {
    locales,
    call: (request, operands, spot) => mark(request, operands, spot),
    function: (request, operands, spot) => mark(request, operands, spot, true)[0]!,
    constant(request) {
      const message = project.message(request)
      const isConstant = locales.every((locale) => {
        const text = message.in(locale)
        return typeof text === 'string' && survivesHtml(text)
      })
      return isConstant ? { text: textMark(request), fitsTemplate: true } : undefined
    },
  }
}

export interface LiveCall {
  key: string
  request: Request
  operands: Operands
  inTemplate: boolean
}

/** `note` hears of each call, so that the dev server can compile it again after an edit. */
export function liveWriter(
  project: Project,
  locales: string[],
  module: string,
  note: (call: LiveCall) => void,
): Writer {
  const live = (request: Request, operands: Operands, { reach, inTemplate }: Spot): string => {
    const key = createHash('sha256')
      .update(JSON.stringify([module, request, operands, inTemplate]))
      .digest('base64url')
      .slice(0, 10)
    note({ key, request, operands, inTemplate })
    return `${reach('live')}("${key}",${liveVariants(project, { request, operands }, locales, reach)})`
  }
  return {
    locales,
    function: live,
    call: (request, operands, spot) => wrapOperands(live(request, operands, spot), [], operands),
    constant: () => undefined,
  }
}

export function liveVariants(
  project: Project,
  { request, operands }: Pick<LiveCall, 'request' | 'operands'>,
  locales: string[],
  helper: Spot['reach'],
): string {
  return `{${locales.map((locale) => `"${locale}":${functionCode(project, request, operands, locale, { helper })}`).join(',')}}`
}
