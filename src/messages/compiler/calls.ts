// Evaluates a message's call of a function: a built-in one, or one of the app's, which wins.

import type { FluentFunction } from '@fluent/bundle'
import { causeOf, problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import type { Report } from '../../core/diagnostics/reporter.ts'
import { nearest } from '../../core/diagnostics/suggest.ts'
import { locationOf, type Definition } from '../catalog/entries.ts'
import type { FunctionCall } from '../formats/translator.ts'
import { BUILTINS, callBuiltin, isBuiltin } from './builtins.ts'
import { callAtBuildTime, literalValue } from './constants.ts'
import type { Value } from './ir.ts'
import type { Scope } from './scope.ts'

export interface CallOptions {
  /** A function runs at build time; a string names the module of one that runs in the app. */
  functions: Map<string, FluentFunction | string>
  /** The locale being built. Errors are attributed to it. */
  locale: string
  report: Report
}

/** Returns a problem if the message cannot be shown. */
export function evaluateCall(
  { name, named }: FunctionCall,
  positional: Value[],
  { definition, scope, formats }: { definition: Definition; scope: Scope; formats: Scope },
  { functions, locale, report }: CallOptions,
): Value | Problem {
  const fn = functions.get(name)
  if (!fn && isBuiltin(name)) {
    let failure: Problem | undefined
    const value = callBuiltin(name, positional, named, formats.locales, (token, details, isFatal) => {
      const found = problem(
        'unknown-function-option',
        locationOf(definition, token),
        details,
        definition.locale,
      )
      if (isFatal && !scope.isSource) failure = found
      else report(found)
    })
    return failure ?? value
  }
  const location = (): ReturnType<typeof locationOf> => locationOf(definition, name)
  if (!fn) {
    const details = { name, nearest: nearest(name, [...BUILTINS, ...functions.keys()]) }
    return problem('unknown-function', location(), details, locale)
  }

  const options = Array.from(named ?? [], ([key, value]): [string, Value] => [key, literalValue(value)])
  if (typeof fn === 'string') return { kind: 'call', name, positional, named: options }
  const failed = (message: string, fix: string): Problem =>
    problem('function-failed', location(), { message, fix }, locale)
  try {
    return (
      callAtBuildTime(fn, positional, options, formats.locales) ??
      failed(
        `${name}() runs at build time, but this call gives it a value that only the app knows.`,
        `Move it to a module, and name that: functions: { ${name}: './src/functions.js' }.`,
      )
    )
  } catch (error) {
    return failed(
      `${name}() failed at build time: ${causeOf(error)}.`,
      'Correct its arguments here, or the function.',
    )
  }
}
