// What the loader's runs share within one compiler: the settings, and each compilation's look at the project.

import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import type { Compilation, Compiler, LoaderContext } from 'webpack'
import { fail, FluentInlineError, type Diagnostic } from '../../diagnostics/diagnostic.ts'
import { summarize } from '../../diagnostics/reporter.ts'
import { fillWriter, markWriter, type Writer } from '../../inline/writers.ts'
import { CONFIG_FILES, loadSettings } from '../../options/settings.ts'
import type { Options } from '../../options/types.ts'
import { Project } from '../../project/project.ts'
import { updateTypes } from '../../typegen/index.ts'
import { projectForOne } from '../one-locale.ts'
import { messagePaths, type MessagePaths } from './cache.ts'

export const NAME = 'fluent-inline'

/** All of a session that thread-loader can send to another process. */
interface Plan {
  options: Options
  base: string
  development: boolean
  /** What the strategy `auto` stands for; absent where only one locale can be built. */
  auto?: 'link' | 'separate'
  /** Counts the passes of the `separate` strategy. */
  pass: number
}

export class Session {
  readonly id = randomUUID()
  readonly plan: Plan
  /** The values that cached modules may depend on and still be right. */
  readonly values = new Set<string>()

  readonly #root: string
  readonly #compiler: Compiler | undefined
  readonly #reported = new WeakSet<Compilation>()
  #opening: Promise<Project> | undefined
  #project: Project | undefined
  #paths: MessagePaths | undefined
  #warnings: Diagnostic[] = []
  #hasFailed = false

  /** There is no compiler in a process of thread-loader. */
  constructor(root: string, plan: Plan, compiler?: Compiler) {
    this.#root = root
    this.plan = plan
    this.#compiler = compiler
    compiler?.hooks.watchRun.tap(NAME, () => this.#reset())
    compiler?.hooks.beforeRun.tap(NAME, () => this.#reset())
    compiler?.hooks.thisCompilation.tap(NAME, ({ valueCacheVersions }) => {
      for (const value of this.values) valueCacheVersions?.set(value, value)
    })
    compiler?.hooks.afterCompile.tap(NAME, (compilation) => {
      if (compilation.compiler === compiler) this.#report(compilation)
    })
    // Rspack does not call that hook where it was tapped as late as a loader runs.
    compiler?.hooks.done.tap({ name: NAME, stage: -100 }, ({ compilation }) => this.#report(compilation))
  }

  get base(): string {
    return this.plan.base
  }

  /** Known once the project is open. */
  get mode(): 'single' | 'link' | 'separate' {
    const settings = this.#project?.settings
    if (!settings || settings.locale) return 'single'
    return settings.strategy === 'auto' ? this.plan.auto! : settings.strategy
  }

  /** The locale that is filled in now; none when linking. */
  get locale(): string | undefined {
    return this.mode === 'link' ? undefined : this.#project?.locales[this.plan.pass]
  }

  /** Whether a module could come from a cache that was filled with other options, or for another locale. */
  get mayReuseModules(): boolean {
    if (!this.#compiler || this.mode === 'separate') return true
    const { cache, experiments } = this.#compiler.options
    return [cache, (experiments as { cache?: unknown }).cache].some(
      (setting) => (setting as { type?: string } | undefined)?.type === 'persistent',
    )
  }

  open(): Promise<Project> {
    return (this.#opening ??= this.#open())
  }

  nextPass(): void {
    this.plan.pass++
    this.values.clear()
  }

  configFiles(): string[] {
    return CONFIG_FILES.map((name) => path.join(this.#root, name)).filter((file) => fs.existsSync(file))
  }

  messagePaths(project: Project): MessagePaths {
    return (this.#paths ??= messagePaths(project, this.#compiler?.options.output.path))
  }

  writer(project: Project): Writer {
    return this.locale
      ? fillWriter(project, this.locale, this.plan.pass ? undefined : project.locales)
      : markWriter(project)
  }

  /** Throws the errors of the module that was just compiled. Its warnings wait, to be summed up with the others. */
  flush(context: LoaderContext<unknown>, project: Project): void {
    // A message is checked only once, so a module that shares a broken one with another would be kept as sound.
    if (this.#hasFailed) context.cacheable(false)
    this.check(project)
    if (!this.#compiler && this.#warnings.length) context.emitWarning(plainError(summarize(this.#warnings)))
  }

  /** Throws the errors that are pending. */
  check({ reporter }: Project): void {
    const errors = this.#sort(reporter.take())
    if (errors.length) throw new FluentInlineError(errors)
  }

  /** Hands the compilation what no module has answered for. */
  #report(compilation: Compilation): void {
    const project = this.#project
    if (!project || this.#reported.has(compilation)) return
    this.#reported.add(compilation)
    const { WebpackError } = compilation.compiler.webpack
    if (!this.plan.pass) project.reportMissing()
    const errors = this.#sort(project.reporter.take())
    if (errors.length) compilation.errors.push(new WebpackError(new FluentInlineError(errors).message))
    if (!this.#warnings.length) return
    const text = summarize(this.#warnings.splice(0))
    // A dev server would cover the page with them.
    if (compilation.compiler.watchMode) compilation.compiler.getInfrastructureLogger(NAME).warn(text)
    else compilation.warnings.push(new WebpackError(text))
  }

  toJSON(): { plan: Plan } {
    const { load, translator, functions = {} } = this.plan.options
    if (
      load ||
      typeof translator === 'object' ||
      Object.values(functions).some((fn) => typeof fn !== 'string')
    ) {
      fail('unsupported-setup', undefined, {
        message:
          'The options of fluent-inline hold a function, which cannot be sent to a loader in another thread.',
        fix: 'Move the options to fluent-inline.config.js.',
      })
    }
    return { plan: this.plan }
  }

  async #open(): Promise<Project> {
    const { options, auto, development } = this.plan
    const settings = await loadSettings(this.#root, options)
    this.#project = auto ? new Project(settings, development) : projectForOne(settings, development)
    if (this.#compiler) await updateTypes(this.#project)
    return this.#project
  }

  /** Keeps the warnings and gives the errors. */
  #sort(diagnostics: Diagnostic[]): Diagnostic[] {
    this.#warnings.push(...diagnostics.filter(({ severity }) => severity === 'warn'))
    const errors = diagnostics.filter(({ severity }) => severity === 'error')
    this.#hasFailed ||= errors.length > 0
    return errors
  }

  #reset(): void {
    this.#opening = this.#project = this.#paths = undefined
    this.#warnings = []
    this.#hasFailed = false
    if (this.plan.pass) this.values.clear()
    this.plan.pass = 0
  }
}

export function planFor(options: Options, compiler: Compiler | undefined, mode: string | undefined): Plan {
  const publicPath = compiler?.options.output.publicPath
  const isKnown = typeof publicPath === 'string' && !['', 'auto'].includes(publicPath)
  return { options, base: isKnown ? publicPath : './', development: mode === 'development', pass: 0 }
}

const SESSIONS = Symbol.for('fluent-inline.sessions')

/** The plugin's session, or one for this rule's options. That is kept on the compiler, and so goes when it does. */
export function sessionOf(context: LoaderContext<Options>): Session {
  const options = context.getOptions() as Options & { session?: Session | { plan: Plan } }
  if (options.session)
    return 'open' in options.session
      ? options.session
      : new Session(context.rootContext, options.session.plan)

  const compiler = context._compiler?.root as (Compiler & { [SESSIONS]?: Map<unknown, Session> }) | undefined
  const create = (): Session =>
    new Session(context.rootContext, planFor(options, compiler, context.mode), compiler)
  if (!compiler) return create()
  const sessions = (compiler[SESSIONS] ??= new Map())
  const key = context.loaders[context.loaderIndex]!.query
  return sessions.get(key) ?? sessions.set(key, create()).get(key)!
}

function plainError(message: string): Error {
  return Object.assign(new Error(message), { stack: '' })
}
