// Gives each problem its severity, drops repeats, and holds the diagnostics until a bundler or a command shows them.

import { CODES, type Code } from './codes/index.ts'
import {
  FluentInlineError,
  formatDiagnostic,
  toDiagnostic,
  type Diagnostic,
  type Problem,
  type Severity,
} from './diagnostic.ts'

export interface ReporterOptions {
  sourceLocale: string
  diagnostics?: Partial<Record<Code, Severity | 'off'>>
  onDiagnostic?: (diagnostic: Diagnostic) => void
}

export type Report = (problem: Problem) => void

/** Once a file of the source locale cannot be read, an error for each of its ids would only bury the cause. */
const FILE_ERRORS: Code[] = ['bad-encoding', 'unreadable-file', 'broken-file']
const FOLLOW_ON_ERRORS: Code[] = ['unknown-id', 'unknown-reference']

export class Reporter {
  readonly #options: ReporterOptions
  readonly #seen: Set<string>
  readonly #pending: Map<string, Diagnostic>
  #hasSourceFileError = false

  /** A library's reporter has its own source locale, and shares its diagnostics with the app's. */
  constructor(options: ReporterOptions, app?: Reporter) {
    this.#options = options
    this.#seen = app ? app.#seen : new Set()
    this.#pending = app ? app.#pending : new Map()
  }

  /** A warning is reported once. An error is reported again after each `take`, for as long as it is found. */
  readonly report: Report = (problem) => {
    const severity = this.#severityOf(problem)
    if (severity === 'off' || (this.#hasSourceFileError && FOLLOW_ON_ERRORS.includes(problem.code))) return
    this.#hasSourceFileError ||=
      severity === 'error' &&
      FILE_ERRORS.includes(problem.code) &&
      problem.locale === this.#options.sourceLocale
    const key = `${problem.location?.source.file}:${problem.location?.offset}:${problem.code}:${problem.message}`
    if (this.#seen.has(key) && (severity === 'warn' || this.#pending.has(key))) return
    const diagnostic = toDiagnostic(problem, severity)
    this.#pending.set(key, diagnostic)
    if (!this.#seen.has(key)) this.#options.onDiagnostic?.(diagnostic)
    this.#seen.add(key)
  }

  /** Returns and clears the pending diagnostics, sorted by file and position. */
  take(): Diagnostic[] {
    const taken = [...this.#pending.values()].sort(byPosition)
    this.#pending.clear()
    return taken
  }

  /** Passes the pending warnings to `warn`, then throws the pending errors as one FluentInlineError. */
  flush(warn: (text: string) => void): void {
    const taken = this.take()
    const warnings = taken.filter(({ severity }) => severity === 'warn')
    if (warnings.length) warn(summarize(warnings))
    const errors = taken.filter(({ severity }) => severity === 'error')
    if (errors.length) throw new FluentInlineError(errors)
  }

  #severityOf({ code, locale }: Problem): Severity | 'off' {
    const level = this.#options.diagnostics?.[code] ?? CODES[code].level
    if (level !== 'error-in-source') return level
    return locale === undefined || locale === this.#options.sourceLocale ? 'error' : 'warn'
  }
}

function byPosition(a: Diagnostic, b: Diagnostic): number {
  if (a.file !== b.file) return (a.file ?? '') < (b.file ?? '') ? -1 : 1
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)
}

/** Real catalogues give hundreds of warnings of a kind. A build shows the first few of each. */
const SHOWN_PER_CODE = 3

export function summarize(warnings: Diagnostic[]): string {
  const blocks: string[] = []
  for (const code of new Set(warnings.map((warning) => warning.code))) {
    const group = warnings.filter((warning) => warning.code === code)
    if (code === 'missing-translation') {
      const lines = group.map(({ message }) => `warning [${code}] ${message}`).sort()
      blocks.push([...lines, '  Fix: "fluent-inline missing <locale>" prints them.'].join('\n'))
      continue
    }
    blocks.push(...group.slice(0, SHOWN_PER_CODE).map(formatDiagnostic))
    const more = group.length - SHOWN_PER_CODE
    if (more > 0) blocks.push(`… and ${more} more [${code}]. "fluent-inline check --all" lists them.`)
  }
  return blocks.join('\n\n')
}
