// The functions of fluent-inline/compiler, with the diagnostics that they return recorded.
import * as compiler from 'fluent-inline/compiler'
import { recordDiagnostic } from './diagnostics.ts'

const recording = (run) => async (options) => {
  const result = await run(options)
  result.diagnostics.forEach(recordDiagnostic)
  return result
}

export const check = recording(compiler.check)
export const compile = recording(compiler.compile)
export const load = recording(compiler.load)
