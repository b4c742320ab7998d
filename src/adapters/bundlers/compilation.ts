// The state that every adapter holds: the current run with its project, what a change to a file makes stale, and the
// diagnostics that the user has been shown.

import { isDeepStrictEqual } from 'node:util'
import type { Reads } from '../../analysis/index/query-cache.ts'
import type { SourceIndex } from '../../analysis/source-index.ts'
import type { Diagnostic } from '../../core/diagnostics/diagnostic.ts'
import { DiagnosticLog } from '../../core/diagnostics/log.ts'
import { summarize, throwErrors, type Findings } from '../../core/diagnostics/reporter.ts'
import type { BundlerProfile } from '../../emit/inline/imports.ts'
import type { Settings } from '../../project/options/settings.ts'
import type { Project } from '../../project/project.ts'
import { planBuild, type BuildOptions, type Run } from '../build/plan.ts'
import { virtualProfile, type Session } from './modules.ts'

export interface CompilationOptions extends BuildOptions {
  /** A run that was planned elsewhere: a later one of the `separate` strategy, or a framework's. */
  run?: Run
  skipsSourceMaps?: boolean
  isServer?: boolean
  warn?(text: string): void
}

export class Compilation implements Session {
  readonly options: CompilationOptions
  readonly profile: BundlerProfile
  /** By file, what has been read to compile it, apart from its own text. */
  readonly reads = new Map<string, Reads>()
  /** A bundler that loads the settings for each build sets them before it asks for the run. */
  settings: Settings

  readonly #log: DiagnosticLog
  readonly #indexes = new Map<string, SourceIndex>()
  #run: Run | undefined
  #starting: Promise<void> | undefined
  #unshown: Diagnostic[] = []

  constructor(options: CompilationOptions, settings?: Settings) {
    this.options = options
    this.profile = { ...virtualProfile(options.base), isServer: options.isServer }
    this.settings = settings!
    this.#log = options.log ?? new DiagnosticLog()
  }

  get run(): Run {
    return (this.#run ??= this.options.run ?? this.plan()[0])
  }

  get project(): Project {
    return this.run.project
  }

  plan(): [Run, ...Run[]] {
    return planBuild(this.settings, { ...this.options, log: this.#log, indexes: this.#indexes })
  }

  /** Starts the run, once. Rolldown calls this for each output. */
  start(): Promise<void> {
    return (this.#starting ??= this.run.start())
  }

  writer: Session['writer'] = () => this.run.writer()

  /** Drops the current run, with its catalogues and all that was compiled from them. Without `next`, one is planned. */
  invalidate(next?: Run): void {
    this.#run = next
    this.#starting = undefined
  }

  /** Also drops what is known of the app's files. A bundler's watch mode tells of changes to its own modules only. */
  invalidateAll(): void {
    this.#indexes.clear()
    this.reads.clear()
    this.invalidate()
  }

  /** Prepares for another build, which shows its warnings afresh. */
  reset(): void {
    this.invalidateAll()
    this.#log.clear()
    this.#unshown = []
  }

  /** Call this when one of the app's files has been added, edited or deleted. */
  sourceChanged(file: string): void {
    for (const index of this.#indexes.values()) index.update(file)
  }

  onRead(file: string, { files, answers }: Reads): void {
    const known = this.reads.get(file) ?? { files: [], answers: [] }
    const byKey = new Map([...known.answers, ...answers].map((each) => [each.question.key, each]))
    this.reads.set(file, { files: [...new Set([...known.files, ...files])], answers: [...byKey.values()] })
  }

  /** Returns the files that were compiled with an answer about the app that has changed since, each only once. */
  takeOutdatedFiles(): string[] {
    const outdated = [...this.reads].flatMap(([file, { answers }]) =>
      answers.some(({ question, answer }) => !isDeepStrictEqual(question.ask(), answer)) ? file : [],
    )
    for (const file of outdated) this.reads.delete(file)
    return outdated
  }

  /** Returns what has been found in the app and its libraries since the last call. Warnings wait for `showWarnings`. */
  take(): Findings {
    const projects = [this.project, ...this.project.libraries.opened()]
    const all = projects.map(({ reporter }) => reporter.takeFindings())
    const unseen = all.flatMap((findings) => findings.unseen)
    this.#unshown = this.#unshown.concat(unseen)
    return { errors: all.flatMap(({ errors }) => errors), unseen }
  }

  /** Like `take`, and shows the warnings that are waiting. */
  showWarnings(warn = this.options.warn): Findings {
    const findings = this.take()
    const text = summarize(this.#unshown.splice(0))
    if (text) warn?.(text)
    return findings
  }

  /** Shows the new warnings, then throws the errors as one FluentInlineError. */
  flush(): void {
    throwErrors(this.showWarnings().errors)
  }
}
