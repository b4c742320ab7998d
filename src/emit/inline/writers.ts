// A writer produces the code that replaces a call: one locale's message, or a mark that is filled later.

import type { TemplateSyntax } from '../../analysis/scan/vue/syntax.ts'
import {
  emitCall,
  emitCallable,
  helpersOf,
  wrapOperands,
  type Helper,
  type Operands,
} from '../../messages/compiler/emit.ts'
import { stringLiteral } from '../../messages/compiler/escape.ts'
import type { Result } from '../../messages/compiler/ir.ts'
import type { Request } from '../../messages/compiler/request.ts'
import type { Project } from '../../project/project.ts'
import type { Importable, ModuleImports } from './imports.ts'
import { callMark, MARK_PREFIX, textMark } from './marks.ts'

/** Describes the place that generated code is written to. It serves as the options of the emitter. */
export interface EmitContext {
  /** Imports something, and returns the expression that refers to it. */
  helper(name: Importable): string
  /** Set if the code goes into a framework's template. */
  syntax?: TemplateSyntax
  es5?: boolean
}

/** What a generated module is written with. */
export interface ModuleWriting extends EmitContext {
  writer: Writer
  imports: ModuleImports
}

export interface Writer {
  /** The locales whose catalogues must be loaded before the writer is used. */
  readonly locales: string[]
  /** Set if the code that it writes shows this one locale, and never another. */
  readonly onlyLocale?: string
  /** Returns the code around and between the call's operands: one more piece than there are operands. */
  call(request: Request, operands: Operands, context: EmitContext): string[]
  /** Returns a function expression that takes the operands, or for a table request, the table. */
  function(request: Request, operands: Operands, context: EmitContext): string
  /** The text that replaces a message, if the message is a constant and the template's compiler may treat it as one. */
  constant?(request: Request, syntax: TemplateSyntax): string | undefined
  /**
   * Only for switching in place. Returns the code of a function from a locale to the runtime's `Messages`. It goes
   * into the `site` module, and may use what that imports.
   */
  loader?(context: EmitContext): string
}

/** The code of an object with a property for each locale. */
export function byLocale(locales: string[], codeOf: (locale: string) => string): string {
  return `{${locales.map((locale) => `${stringLiteral(locale)}:${codeOf(locale)}`).join(',')}}`
}

export type Wrapper = [open: string, close: string]

export function wrap(pieces: string[], [open, close]: Wrapper = ['', '']): string[] {
  return pieces.map((piece, at) => (at ? '' : open) + piece + (at < pieces.length - 1 ? '' : close))
}

/**
 * The annotation lets the bundler tree-shake a message in unused code. Without the parentheses, it would apply to the
 * last call in a chain such as t('id').split(' ').forEach(show).
 */
export function asPure(pieces: string[], { syntax }: EmitContext): string[] {
  return syntax ? pieces : wrap(pieces, ['(/* @__PURE__ */', ')'])
}

function constantOf(result: Result, syntax: TemplateSyntax): string | undefined {
  return typeof result === 'string' && syntax.canBeConstant(result) ? result : undefined
}

/**
 * Writes one locale's messages. Each is also compiled in the `checked` locales, so that the first of several
 * single-locale builds reports the problems of them all.
 */
export function fillWriter(project: Project, locale: string, checked = [locale]): Writer {
  const resultOf = (request: Request): Result => {
    const message = project.message(request)
    for (const each of checked) message.in(each)
    return message.in(locale)
  }
  return {
    locales: checked,
    onlyLocale: locale,
    call: (request, operands, context) => emitCall(resultOf(request), operands, context),
    function: (request, operands, context) => emitCallable(resultOf(request), operands, context),
    constant: (request, syntax) => constantOf(resultOf(request), syntax),
  }
}

/** Writes every locale's message into each call, which picks the one of its page as it runs. */
export function sharedWriter(project: Project): Writer {
  const { locales, catalog } = project
  const picked: Writer['function'] = (request, operands, context) => {
    const message = project.message(request)
    const variants = byLocale(locales, (locale) => emitCallable(message.in(locale), operands, context))
    return `${context.helper('forPage')}(${variants},${stringLiteral(catalog.defaultLocale)})`
  }
  return {
    locales,
    function: picked,
    call: (request, operands, context) => wrapOperands(picked(request, operands, context), [], operands),
  }
}

export function markWriter(project: Project): Writer {
  const { locales } = project
  const mark = (request: Request, operands: Operands, context: EmitContext, isFunction?: true): string[] => {
    const message = project.message(request)
    const needed = new Set<Helper>()
    for (const locale of locales) for (const name of helpersOf(message.in(locale), operands)) needed.add(name)
    const helpers = [...needed].sort()
    const leading = [stringLiteral(MARK_PREFIX), ...helpers.map(context.helper)]
    const name = callMark({ request, operands, helpers, isFunction })
    return asPure(wrapOperands(name, leading, isFunction ? [] : operands), context)
  }
  return {
    locales,
    // Whether a message exists is the same in every locale, and as a constant it lets the bundler drop dead code.
    call: (request, operands, context) =>
      request.kind === 'has'
        ? [`${project.message(request).in(locales[0]!)}`]
        : mark(request, operands, context),
    function: (request, operands, context) => mark(request, operands, context, true)[0]!,
    constant(request, syntax) {
      const message = project.message(request)
      const isConstant = locales.every((locale) => constantOf(message.in(locale), syntax) !== undefined)
      return isConstant ? textMark(request) : undefined
    },
  }
}
