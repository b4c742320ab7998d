import type { CodeDefinition } from './codes/define.ts'
import { CODES, type Code, type Details } from './codes/index.ts'
import { printable, type SourceLocation } from './source.ts'

export type Severity = 'error' | 'warn'

export interface Diagnostic {
  code: Code
  severity: Severity
  message: string
  fix: string
  /** An absolute path. Absent, with the position and the frame, only where the mistake is in no file. */
  file?: string
  /** Counts from 1. */
  line?: number
  /** Counts from 1. */
  column?: number
  frame?: string
  /** The locale whose catalogue has the mistake. */
  locale?: string
}

/** A diagnostic before the reporter has given it a severity, a line and a code frame. */
export interface Problem {
  code: Code
  message: string
  fix: string
  location?: SourceLocation
  locale?: string
}

export function problem<C extends Code>(
  code: C,
  location: SourceLocation | undefined,
  details: Details<C>,
  locale?: string,
): Problem {
  const [message, fix] = (CODES[code] as CodeDefinition<unknown>).describe(details)
  return { code, message, fix, location, locale }
}

export function toDiagnostic(
  { code, message, fix, location, locale }: Problem,
  severity: Severity,
): Diagnostic {
  const diagnostic = { code, severity, message: printable(message), fix: printable(fix) }
  const where = location && {
    file: location.source.file,
    ...location.source.position(location.offset),
    frame: location.source.text ? location.source.frame(location.offset) : '',
  }
  return { ...diagnostic, ...where, ...(locale && { locale }) }
}

/** Returns the message of a thrown value, which need not be an Error. */
export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function displayPath(file: string): string {
  // Not an import, because `fluent-inline/server` takes this module to edge hosts.
  const path = globalThis.process?.getBuiltinModule?.('node:path')
  return path?.isAbsolute(file) ? path.relative(process.cwd(), file) : file
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { file, line, column, severity, code, message, frame, fix } = diagnostic
  const where = file ? `${displayPath(file)}:${line}:${column} ` : ''
  const heading = `${where}${severity === 'warn' ? 'warning' : 'error'} [${code}] ${message}`
  return [heading, frame, `  Fix: ${fix.trim()}`].filter(Boolean).join('\n')
}

/** The error that stops a build. Its message lists all of its diagnostics. */
export class FluentInlineError extends Error {
  override readonly name = 'FluentInlineError'
  declare readonly diagnostics: Diagnostic[]

  constructor(diagnostics: Diagnostic[]) {
    const count = diagnostics.length > 1 ? `${diagnostics.length} errors\n\n` : ''
    super(count + diagnostics.map(formatDiagnostic).join('\n\n'))
    // Neither our stack nor a second copy of the diagnostics helps the user, and bundlers print both.
    this.stack = `${this.name}: ${this.message}`
    Object.defineProperty(this, 'diagnostics', { value: diagnostics })
  }
}

/** Throws for an error that cannot be recovered from. Its likely `causes` follow it as warnings. */
export function fail<C extends Code>(
  code: C,
  place: SourceLocation | undefined,
  details: Details<C>,
  causes: Problem[] = [],
): never {
  const warnings = causes.map((cause) => toDiagnostic(cause, 'warn'))
  throw new FluentInlineError([toDiagnostic(problem(code, place, details), 'error'), ...warnings])
}

/** A set-up that cannot give a right result. The cases are many, so each brings its own text. */
export function setupProblem(message: string, fix: string, place?: SourceLocation): Problem {
  return problem('unsupported-setup', place, { message, fix })
}

export function failSetup(message: string, fix: string): never {
  return fail('unsupported-setup', undefined, { message, fix })
}
