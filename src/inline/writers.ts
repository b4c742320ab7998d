// What takes a call's place in a module: one locale's code, or a mark.

import { emitCall, emitFunction, helpersOf, type Operands } from '../compiler/emit.ts'
import { stringLiteral } from '../compiler/escape.ts'
import type { Request } from '../compiler/request.ts'
import type { Project } from '../project/project.ts'
import type { TemplateSyntax } from '../scan/template-syntax.ts'
import type { Importable } from './imports.ts'
import { callMark, MARK_PREFIX, textMark } from './marks.ts'

/** Where the code goes. */
export interface EmitContext {
  importHelper(name: Importable): string
  /** Set if the code goes into a framework's template. */
  syntax?: TemplateSyntax
  es5?: boolean
}

export interface Writer {
  /** The locales whose messages it needs. */
  readonly locales: string[]
  /** The pieces between the operands. */
  call(request: Request, operands: Operands, spot: EmitContext): string[]
  /** A function of the operands; for a table, the table. */
  function(request: Request, operands: Operands, spot: EmitContext): string
  /** The text that replaces a message, if the message is a constant and the template's compiler may treat it as one. */
  constant(request: Request, syntax: TemplateSyntax): string | undefined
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

export function wrapOperands(callee: string, leading: string[], operands: Operands): string[] {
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
    call: (request, operands, { importHelper: reach, es5 }) =>
      emitCall(messageFor(request).in(locale), operands, { helper: reach, es5 }),
    function(request, operands, { importHelper: reach, es5 }) {
      messageFor(request)
      return functionCode(project, request, operands, locale, { helper: reach, es5 })
    },
    constant(request, syntax) {
      const text = messageFor(request).in(locale)
      return typeof text === 'string' && syntax.canBeConstant(text) ? text : undefined
    },
  }
}

export function markWriter(project: Project): Writer {
  const { locales } = project
  const mark = (request: Request, operands: Operands, spot: EmitContext, isFunction?: true): string[] => {
    const message = project.message(request)
    const helpers = [...new Set(locales.flatMap((locale) => helpersOf(message.in(locale), operands)))].sort()
    const leading = [stringLiteral(MARK_PREFIX), ...helpers.map(spot.importHelper)]
    const pieces = wrapOperands(
      callMark({ request, operands, helpers, isFunction }),
      leading,
      isFunction ? [] : operands,
    )
    if (spot.syntax) return pieces
    // Pure, so that a message in unused code is shaken out with it. Without parentheses, that would be said of
    // the last call in a chain such as t('id').split(' ').forEach(show).
    return pieces.map(
      (piece, at) => (at ? '' : '(/* @__PURE__ */') + piece + (at < pieces.length - 1 ? '' : ')'),
    )
  }
  return {
    locales,
    // Whether a message exists is the same in every locale, and as a constant it lets the bundler drop dead code.
    call: (request, operands, spot) =>
      request.kind === 'has'
        ? [`${project.message(request).in(locales[0]!)}`]
        : mark(request, operands, spot),
    function: (request, operands, spot) => mark(request, operands, spot, true)[0]!,
    constant(request, syntax) {
      const message = project.message(request)
      const isConstant = locales.every((locale) => {
        const text = message.in(locale)
        return typeof text === 'string' && syntax.canBeConstant(text)
      })
      return isConstant ? textMark(request) : undefined
    },
  }
}
