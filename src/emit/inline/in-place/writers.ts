// The writers for `switching: 'in-place'`. A call becomes `show(key, message, operands…)`, where the message is what
// another writer makes of it. How other locales' messages get to the app, and what a key is, is up to a `Delivery`.

import {
  emitFunction,
  wrapOperands,
  type EmitOptions,
  type Operands,
} from '../../../messages/compiler/emit.ts'
import { stringLiteral } from '../../../messages/compiler/escape.ts'
import type { Result } from '../../../messages/compiler/ir.ts'
import type { Request } from '../../../messages/compiler/request.ts'
import type { Project } from '../../../project/project.ts'
import { asPure, byLocale, fillWriter, type EmitContext, type Writer } from '../writers.ts'

export interface Call {
  request: Request
  operands: Operands
}

export interface Delivery {
  /** Returns the expression by which a call's message is found in another locale. */
  key(call: Call, context: EmitContext): string
  loader: NonNullable<Writer['loader']>
}

export function switchingWriter(project: Project, inlined: Writer, delivery: Delivery): Writer {
  const { locales } = project.catalog
  const keyOf = (request: Request, operands: Operands, context: EmitContext): string => {
    // Compile now, so that any error is reported against this module.
    locales.forEach(project.message(request).in)
    return delivery.key({ request, operands }, context)
  }

  return {
    locales,
    loader: delivery.loader,
    call(request, operands, context) {
      if (isFixed(request)) return inlined.call(request, operands, context)
      const key = keyOf(request, operands, context)
      const message =
        operands === 'object' || operands.length
          ? inlined.function(request, operands, context)
          : inlined.call(request, operands, context)[0]!
      return asPure(wrapOperands(context.helper('show'), [key, message], operands), context)
    },
    function(request, operands, context) {
      const message = inlined.function(request, operands, context)
      if (isFixed(request)) return message
      const key = keyOf(request, operands, context)
      return asPure([`${context.helper('show')}.bind(null,${key},${message})`], context)[0]!
    },
    constant: (request, syntax) => (isFixed(request) ? inlined.constant?.(request, syntax) : undefined),
  }
}

/** Whether a switch leaves the result as it is. `locale` and `dir` are those of the inlined locale. */
function isFixed(request: Request): boolean {
  if (!('id' in request) && request.kind !== 'table') return true
  return (request.kind === 'table' ? request.of : request.kind) === 'has' || request.locale !== undefined
}

/** Returns a call's message as `show` takes it: a string, or a function of the operands. */
export function messageCode(result: Result, operands: Operands, options: EmitOptions): string {
  return typeof result === 'string' ? stringLiteral(result) : emitFunction(result, operands, options)
}

/**
 * Puts every locale's message into the call: the key is an object with those. This is for tests, for dev servers, and
 * wherever else the finished chunks are out of our reach.
 */
export function embeddedDelivery(project: Project): Delivery {
  return {
    key: ({ request, operands }, context) =>
      byLocale(project.catalog.locales, (locale) =>
        messageCode(project.message(request).in(locale), operands, context),
      ),
    loader: () => 'embeddedMessages',
  }
}

/**
 * The writer for test runners. A test has no page to load, so its calls switch in place, however the app switches.
 * `locale` is the one that each test file starts in.
 */
export function testWriter(project: Project, locale: string): Writer {
  const filling = fillWriter(project, locale)
  const embedded = embeddedDelivery(project)
  return switchingWriter(
    project,
    { ...filling, function: (...call) => outsideCoverage(filling.function(...call)) },
    { ...embedded, key: (...call) => outsideCoverage(embedded.key(...call)) },
  )
}

/**
 * Messages that a test does not show must not count as code that it has left uncovered. Istanbul heeds its comment only
 * before some kinds of expression, such as a conditional.
 */
function outsideCoverage(code: string): string {
  return `(/* istanbul ignore next -- @preserve */ true ? ${code} : null)`
}
