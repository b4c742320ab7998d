// The state that every adapter holds: the current run with its project, what a change to a file makes stale, and the
// diagnostics that the user has been shown.

import type { Diagnostic } from '../../core/diagnostics/diagnostic.ts'
import { DiagnosticLog } from '../../core/diagnostics/log.ts'
import { summarize, throwErrors, type Findings } from '../../core/diagnostics/reporter.ts'
import type { BundlerProfile } from '../../emit/inline/imports.ts'
import { forgetSource } from '../../project/late-scan.ts'
import type { Settings } from '../../project/options/settings.ts'
import type { Project } from '../../project/project.ts'
import type { Answers } from '../../project/searches/searches.ts'
import { planBuild, type BuildOptions, type Run } from '../build/plan.ts'
import { virtualProfile, type Session } from './modules.ts'

export interface CompilationOptions extends BuildOptions {
  /** A run that was planned elsewhere: a later one of the `separate` strategy, or a framework's. */
  run?: Run
  skipsSourceMaps?: boolean
  warn?(text: string): void
}

export class Compilation implements Session {
  readonly options: CompilationOptions
  readonly profile: BundlerProfile
  /** By file, what the searches of the app had found when that file was compiled. */
  readonly searchAnswers = new Map<string, Answers>()
  /** A bundler that loads the settings for each build sets them before it asks for the run. */
  settings: Settings

  readonly #log: DiagnosticLog
  #run: Run | undefined
  #starting: Promise<void> | undefined
  #unshown: Diagnostic[] = []

  constructor(options: CompilationOptions, settings?: Settings) {
    this.options = options
    this.profile = virtualProfile(options.base)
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
    return planBuild(this.settings, { ...this.options, log: this.#log })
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

  /** Prepares for another build, which shows its warnings afresh. */
  reset(changedFiles: Iterable<string> = []): void {
    for (const file of changedFiles) this.sourceChanged(file)
    this.invalidate()
    this.#log.clear()
    this.#unshown = []
  }

  /** Call this when one of the app's files has been added, edited or deleted. */
  sourceChanged(file: string): void {
    if (!this.#run) return
    this.project.invalidateSourceSearches()
    forgetSource(this.project, file)
  }

  onSearched(file: string, answers: Answers): void {
    this.searchAnswers.set(file, new Map([...(this.searchAnswers.get(file) ?? []), ...answers]))
  }

  /** Returns the files that were compiled with a search result that has changed since, each only once. */
  takeOutdatedFiles(): string[] {
    const outdated = [...this.searchAnswers].flatMap(([file, answers]) => {
      const { searches } = this.project.ownerOf(file)
      return [...answers].some(([question, answer]) => searches.ask(question) !== answer) ? [file] : []
    })
    for (const file of outdated) this.searchAnswers.delete(file)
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
