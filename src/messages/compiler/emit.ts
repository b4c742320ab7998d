// Generates JavaScript for a compiled result, in the shortest form that keeps the call's order of evaluation.

import { Emitter, LOCAL, type EmitOptions, type Helper, type Operands } from './emitter.ts'
import { stringLiteral } from './escape.ts'
import type { Result } from './ir.ts'

export type { EmitOptions, Helper, Operands }

/**
 * Returns the code that replaces a call, as the pieces that go around its operands (one more piece than operands).
 * The operands stay in the source, so each is evaluated once, in the order written.
 */
export function emitCall(result: Result, operands: Operands, options: EmitOptions): string[] {
  const count = operands === 'object' ? 1 : operands.length
  if (typeof result === 'string' && !count) return [stringLiteral(result, options.quote)]
  const emitter = new Emitter(operands, options)
  const body = emitter.body(result)
  const pieces = body.split(LOCAL)
  const isInOrder =
    pieces.length === 2 * count + 1 && pieces.every((piece, at) => at % 2 === 0 || piece === `${at >> 1}`)
  if (isInOrder && !emitter.hasBranches) return pieces.filter((_, at) => at % 2 === 0)
  return wrapOperands(`(${emitter.finish(body)})`, [], operands)
}

/** Returns the pieces of a call whose arguments are the `leading` ones and then the operands. */
export function wrapOperands(callee: string, leading: string[], operands: Operands): string[] {
  const count = operands === 'object' ? 1 : operands.length
  const open = `${callee}(${leading.join(',')}`
  return count
    ? [open + (leading.length ? ',' : ''), ...Array<string>(count - 1).fill(','), ')']
    : [`${open})`]
}

/** Returns a function expression from the operands to the result, or a table, which is a function already. */
export function emitFunction(result: Result, operands: Operands, options: EmitOptions): string {
  return isTable(result) ? emitCall(result, [], options)[0]! : new Emitter(operands, options).function(result)
}

/** Like `emitFunction`, with the parentheses that a function expression needs to be called. */
export function emitCallable(result: Result, operands: Operands, options: EmitOptions): string {
  const code = emitFunction(result, operands, options)
  return isTable(result) ? code : `(${code})`
}

function isTable(result: Result): boolean {
  return typeof result === 'object' && 'kind' in result && result.kind === 'table'
}

/** The helpers that the code for a result calls. */
export function helpersOf(result: Result, operands: Operands): Helper[] {
  if (typeof result !== 'object') return []
  const helpers: Helper[] = []
  new Emitter(operands, { helper: (name) => (helpers.push(name), name) }).body(result)
  return helpers
}
