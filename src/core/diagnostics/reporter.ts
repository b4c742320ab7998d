// Collects the problems that a task finds in a project, and turns them into diagnostics. Nothing that it was given earlier
// changes what `take` returns, so the same task gives the same result each time.

import { groupBy, type Cache } from '../objects.ts'
import { CODES, type Code } from './codes/index.ts'
import {
  FluentInlineError,
  formatDiagnostic,
  toDiagnostic,
  type Diagnostic,
  type Problem,
  type Severity,
} from './diagnostic.ts'
import type { DiagnosticLog } from './log.ts'

export interface ReporterOptions {
  sourceLocale: string
  diagnostics?: Partial<Record<Code, Severity | 'off'>>
  onDiagnostic?: (diagnostic: Diagnostic) => void
  log: DiagnosticLog
  /** The problems of the settings and the catalogue files. They concern every task, so each result has them. */
  projectProblems(): Problem[]
}

export interface Findings {
  /** All errors, new or not. */
  errors: Diagnostic[]
  /** The errors and warnings that the user has not been given before. */
  unseen: Diagnostic[]
}

export type Report = (problem: Problem) => void

/** What a cache keeps of a computation, so that a hit reports the same problems as the miss did. */
class Compiled<T> {
  readonly value: T
  readonly diagnostics: Problem[]

  constructor(value: T, diagnostics: Problem[]) {
    this.value = value
    this.diagnostics = diagnostics
  }
}

/** A value without problems is kept bare, since a build keeps one for each call and locale. */
export type Cached<T> = T | Compiled<T>

/** Once a file of the source locale cannot be read, an error for each of its ids would only bury the cause. */
export const FILE_ERRORS: Code[] = ['bad-encoding', 'unreadable-file', 'broken-file']
const FOLLOW_ON_ERRORS: Code[] = ['unknown-id', 'unknown-proved-id', 'unknown-reference']

export class Reporter {
  readonly #options: ReporterOptions
  readonly #pending: Problem[] = []
  /** Spares `takeFindings`, which may run for each module, the work of describing the same warnings again. */
  readonly #loggedWarnings = new WeakSet<Problem>()

  constructor(options: ReporterOptions) {
    this.#options = options
  }

  readonly report: Report = (problem) => void this.#pending.push(problem)

  /** Runs a synchronous computation once for each key, and reports its problems each time. Undefined is not kept. */
  cached<K, T>(cache: Cache<K, Cached<T>>, key: K, compute: (key: K) => T): T {
    let kept = cache.get(key)
    if (kept === undefined) {
      const start = this.#pending.length
      const value = compute(key)
      kept = start === this.#pending.length ? value : new Compiled(value, this.#removeSince(start))
      cache.set(key, kept)
    }
    if (!(kept instanceof Compiled)) return kept
    kept.diagnostics.forEach(this.report)
    return kept.value
  }

  /** Ends a task. Returns its diagnostics and the project's, sorted by file and position. */
  take(): Diagnostic[] {
    const diagnostics = this.#describe(this.#takeProblems())
    this.#announce(diagnostics)
    return diagnostics
  }

  /** Like `take`, for a build or a dev server, which shows each warning once. */
  takeFindings(): Findings {
    const problems = this.#takeProblems().filter((problem) => !this.#loggedWarnings.has(problem))
    for (const problem of problems)
      if (this.#severityOf(problem) !== 'error') this.#loggedWarnings.add(problem)
    const diagnostics = this.#describe(problems)
    return { errors: errorsAmong(diagnostics), unseen: this.#announce(diagnostics) }
  }

  #takeProblems(): Problem[] {
    return this.#options.projectProblems().concat(this.#removeSince(0))
  }

  #removeSince(position: number): Problem[] {
    return [...new Set(this.#pending.splice(position))]
  }

  /** Passes the new diagnostics to `onDiagnostic`, and returns them. */
  #announce(diagnostics: Diagnostic[]): Diagnostic[] {
    const unseen = this.#options.log.add(diagnostics)
    for (const diagnostic of unseen) this.#options.onDiagnostic?.(diagnostic)
    return unseen
  }

  #describe(problems: Problem[]): Diagnostic[] {
    const hasSourceFileError = problems.some(
      (problem) =>
        FILE_ERRORS.includes(problem.code) &&
        problem.locale === this.#options.sourceLocale &&
        this.#severityOf(problem) === 'error',
    )
    const distinct = new Map<string, Diagnostic>()
    for (const problem of problems) {
      const severity = this.#severityOf(problem)
      if (severity === 'off' || (hasSourceFileError && FOLLOW_ON_ERRORS.includes(problem.code))) continue
      const key = `${problem.location?.source.file}:${problem.location?.offset}:${problem.code}:${problem.message}`
      const earlier = distinct.get(key)
      // A mistake in a source message is also met, as a warning, by each locale that falls back to it.
      if (!earlier || (earlier.severity === 'warn' && severity === 'error'))
        distinct.set(key, toDiagnostic(problem, severity))
    }
    return [...distinct.values()].sort(byPosition)
  }

  #severityOf({ code, locale }: Problem): Severity | 'off' {
    const level = this.#options.diagnostics?.[code] ?? CODES[code].level
    if (level !== 'error-in-source') return level
    return locale === undefined || locale === this.#options.sourceLocale ? 'error' : 'warn'
  }
}

export function errorsAmong(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'error')
}

/** Throws the errors among the diagnostics as one FluentInlineError, if there are any. */
export function throwErrors(diagnostics: Diagnostic[]): void {
  const errors = errorsAmong(diagnostics)
  if (errors.length) throw new FluentInlineError(errors)
}

function byPosition(a: Diagnostic, b: Diagnostic): number {
  if (a.file !== b.file) return (a.file ?? '') < (b.file ?? '') ? -1 : 1
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)
}

/** Real catalogues give hundreds of warnings of a kind. A build shows the first few of each. */
const SHOWN_PER_CODE = 3
const SHOWN_LOCALES = 10

/** Returns the text that shows the warnings among the diagnostics, or '' if there are none. */
export function summarize(diagnostics: Diagnostic[]): string {
  const warnings = diagnostics.filter(({ severity }) => severity === 'warn')
  const blocks: string[] = []
  for (const [code, group] of groupBy(warnings, ({ code }) => code)) {
    if (code === 'missing-translation') {
      const lines = group.map(({ message }) => `warning [${code}] ${message}`).sort()
      const more = lines.splice(SHOWN_LOCALES).length
      if (more) lines.push(`… and ${more} more [${code}]. "fluent-inline check" has a table of all locales.`)
      blocks.push([...lines, '  Fix: "fluent-inline missing <locale>" prints them.'].join('\n'))
      continue
    }
    blocks.push(...group.slice(0, SHOWN_PER_CODE).map(formatDiagnostic))
    const more = group.length - SHOWN_PER_CODE
    if (more > 0) blocks.push(`… and ${more} more [${code}]. "fluent-inline check --all" lists them.`)
  }
  return blocks.join('\n\n')
}
