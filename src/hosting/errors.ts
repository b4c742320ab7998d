// Throws hosting's diagnostics. The general `fail` would put the whole catalogue of codes into an edge bundle.
import type { MessageAndFix } from '../core/diagnostics/codes/define.ts'
import type { hostingCodes } from '../core/diagnostics/codes/hosting.ts'
import { FluentInlineError, toDiagnostic } from '../core/diagnostics/diagnostic.ts'
import type { SourceLocation } from '../core/diagnostics/source.ts'

type HostingCode = keyof typeof hostingCodes | 'invalid-option'

export function failHosting(code: HostingCode, text: MessageAndFix, place?: SourceLocation): never {
  throw new FluentInlineError([toDiagnostic({ code, ...text, location: place }, 'error')])
}

export function failOption(message: string, fix: string): never {
  return failHosting('invalid-option', { message, fix })
}

/** Formats a bad value for an error message, cut to fit on a line. */
export function showValue(value: unknown): string {
  let text: string
  try {
    text = typeof value === 'function' ? 'a function' : (JSON.stringify(value) ?? String(value))
  } catch {
    // JSON has no form for a cycle or a BigInt.
    text = `a value of type ${typeof value}`
  }
  return text.length > 100 ? `${text.slice(0, 99)}…` : text
}
