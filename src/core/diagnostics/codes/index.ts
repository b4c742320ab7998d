// The catalogue of diagnostics. A code, once released, keeps its name and its meaning.

import { callCodes } from './calls.ts'
import { checkCodes } from './check.ts'
import type { CodeDefinition } from './define.ts'
import { hostingCodes } from './hosting.ts'
import { messageCodes } from './messages.ts'
import { outputCodes } from './output.ts'
import { setupCodes } from './setup.ts'

export const CODES = {
  ...setupCodes,
  ...messageCodes,
  ...callCodes,
  ...outputCodes,
  ...checkCodes,
  ...hostingCodes,
}

/** The sections of docs/diagnostics.md. */
export const GROUPS = {
  'Options and set-up': setupCodes,
  Catalogues: messageCodes,
  Calls: callCodes,
  Output: outputCodes,
  'Only in `fluent-inline check`': checkCodes,
  Hosting: hostingCodes,
}

export type Code = keyof typeof CODES
export type Details<C extends Code> = (typeof CODES)[C] extends CodeDefinition<infer D> ? D : never
