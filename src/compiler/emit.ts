// Writes a result as JavaScript, in the shortest form that evaluates the call's arguments as the call did.

import { Emitter, LOCAL, type EmitOptions, type Helper, type Operands } from './emitter.ts'
import { escapeInString, stringLiteral } from './escape.ts'
import type { Format, Part, Result } from './ir.ts'

export type { EmitOptions, Helper, Operands }

/**
 * Code that takes the place of a call, as the pieces between its operands: one more piece than operands.
 * The operands stay where they are, so each is evaluated once, in the order written.
 */
export function emitCall(result: Result, operands: Operands, options: EmitOptions): string[] {
  const count = operands === 'object' ? 1 : operands.length
  if (typeof result === 'string' && !count) return [stringLiteral(result, options.quote)]
  const direct =
    operands !== 'object' && !options.es5 && isPlain(result) && emitPlain(result, operands, options)
  if (direct) return direct
  const emitter = new Emitter(operands, options)
  const body = emitter.body(result)
  const pieces = body.split(LOCAL)
  const isInOrder =
    pieces.length === 2 * count + 1 && pieces.every((piece, at) => at % 2 === 0 || piece === `${at >> 1}`)
  if (isInOrder && !emitter.branches) return pieces.filter((_, at) => at % 2 === 0)
  const call = `(${emitter.finish(body)})(`
  return count ? [call, ...Array<string>(count - 1).fill(','), ')'] : [`${call})`]
}

/** A function from the operands to the result. It needs parentheses to be called. */
export function emitFunction(result: Result, operands: Operands, options: EmitOptions): string {
  return new Emitter(operands, options).function(result)
}

/** The helpers that the code for a result calls. */
export function helpersOf(result: Result, operands: Operands): Helper[] {
  if (typeof result !== 'object') return []
  if (operands !== 'object' && isPlain(result)) return ['text']
  const helpers: Helper[] = []
  new Emitter(operands, { helper: (name) => (helpers.push(name), name) }).body(result)
  return helpers
}

type Plain = (string | (Format & { value: { kind: 'variable' } }))[]

/** Text and bare variables, as nearly all messages with arguments are. A build emits each once a locale. */
function isPlain(result: Result): result is Plain {
  const isBare = (part: Part): boolean =>
    typeof part === 'string' ||
    (part.kind === 'format' && !part.escape && part.value.kind === 'variable' && !part.value.as)
  return Array.isArray(result) && result.length > 1 && result.every(isBare)
}

/** Gives nothing unless the variables are the operands, in their order. */
function emitPlain(parts: Plain, operands: string[], { helper, quote }: EmitOptions): string[] | undefined {
  const pieces: string[] = []
  let piece = '`'
  for (const part of parts) {
    if (typeof part === 'string') piece += escapeInString(part, '`')
    else if (part.value.name !== operands[pieces.length]) return undefined
    else {
      pieces.push(`${piece}\${${helper('text')}(`)
      piece = `,${stringLiteral(part.value.name, quote)},${stringLiteral(part.locales, quote)})}`
    }
  }
  return pieces.length === operands.length ? [...pieces, `${piece}\``] : undefined
}
