// What the loader's calls share within one compiler: the current run, and the diagnostics that it has collected.

import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import type { Compilation, Compiler, ExternalModule, LoaderContext } from 'webpack'
import { fail, FluentInlineError, type Diagnostic } from '../../../core/diagnostics/diagnostic.ts'
import { summarize } from '../../../core/diagnostics/reporter.ts'
import { CONFIG_FILES } from '../../../project/options/config-file.ts'
import { loadSettings, type Settings } from '../../../project/options/settings.ts'
import type { Options } from '../../../project/options/types.ts'
import { planBuild, type BuildOptions, type Run } from '../../build/plan.ts'
import { cataloguePaths, type CataloguePaths } from '../../build/watched.ts'
import { NAME } from '../modules.ts'

/** All that is needed to plan a run. It is plain JSON, so that thread-loader can send it to another process. */
export interface RunDescription {
  options: Options
  build: BuildOptions
  aliases?: Settings['aliases']
  /** Differs for each build and rebuild. */
  buildId: string
  /** The index of the run among those of the build. */
  index: number
}

export class WebpackSession {
  readonly id = randomUUID()
  readonly description: RunDescription
  /** The values that cached modules may depend on and still be valid. */
  readonly cacheValues = new Set<string>()

  readonly #root: string
  readonly #compiler: Compiler | undefined
  readonly #reported = new WeakSet<Compilation>()
  #opening: Promise<Run> | undefined
  #run: Run | undefined
  #paths: CataloguePaths | undefined
  #warnings: Diagnostic[] = []
  #hasFailed = false

  /** There is no compiler in a worker of thread-loader. */
  constructor(root: string, description: RunDescription, compiler?: Compiler) {
    this.#root = root
    this.description = description
    this.#compiler = compiler
    compiler?.hooks.watchRun.tap(NAME, () => this.#reset())
    compiler?.hooks.beforeRun.tap(NAME, () => this.#reset())
    compiler?.hooks.thisCompilation.tap(NAME, ({ valueCacheVersions }) => {
      for (const value of this.cacheValues) valueCacheVersions?.set(value, value)
    })
    compiler?.hooks.afterCompile.tap(NAME, (compilation) => {
      if (compilation.compiler === compiler) this.#report(compilation)
    })
    // Rspack does not call `afterCompile` if it was tapped as late as a loader runs.
    compiler?.hooks.done.tap({ name: NAME, stage: -100 }, ({ compilation }) => this.#report(compilation))
  }

  /** The current run. It is absent until `open` has succeeded. */
  get run(): Run | undefined {
    return this.#run
  }

  /** Whether a module could come from a cache that was filled with other options, or for another locale. */
  get mayReuseModules(): boolean {
    if (!this.#compiler || this.#run?.strategy === 'separate') return true
    const { cache, experiments } = this.#compiler.options
    return [cache, (experiments as { cache?: unknown }).cache].some(
      (setting) => (setting as { type?: string } | undefined)?.type === 'persistent',
    )
  }

  open(): Promise<Run> {
    return (this.#opening ??= this.#plan())
  }

  /** Moves on to a later run of the `separate` strategy. */
  advanceTo(run: Run): void {
    this.cacheValues.clear()
    this.#opening = this.#start(run)
  }

  configFiles(): string[] {
    return CONFIG_FILES.map((name) => path.join(this.#root, name)).filter((file) => fs.existsSync(file))
  }

  cataloguePaths(): CataloguePaths {
    return (this.#paths ??= cataloguePaths(this.#run!.project, this.#compiler?.options.output.path))
  }

  /** Throws the errors of the module that was just compiled. Its warnings wait, to be summed up with the others. */
  finishModule(context: LoaderContext<unknown>): void {
    // A message is checked only once, so a second module that uses a broken one would be cached as if it were sound.
    if (this.#hasFailed) context.cacheable(false)
    this.throwErrors()
    if (this.#compiler || !this.#warnings.length) return
    context.emitWarning(Object.assign(new Error(summarize(this.#warnings.splice(0))), { stack: '' }))
  }

  throwErrors(): void {
    const errors = this.#takeErrors()
    if (errors.length) throw new FluentInlineError(errors)
  }

  toJSON(): { description: RunDescription } {
    const { load, translator, functions = {} } = this.description.options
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
    return { description: this.description }
  }

  async #plan(): Promise<Run> {
    const { options, build, aliases, index } = this.description
    const settings = { ...(await loadSettings(this.#root, options)), aliases }
    const log = (line: string): void => this.#compiler?.getInfrastructureLogger(NAME).info(line)
    return this.#start(planBuild(settings, { ...build, log })[index]!)
  }

  async #start(run: Run): Promise<Run> {
    this.#run = run
    this.description.index = run.index
    // Only the main process reads all catalogues up front and writes the types.
    if (this.#compiler) await run.start()
    return run
  }

  /** Gives the compilation the diagnostics that no module has thrown. */
  #report(compilation: Compilation): void {
    if (!this.#run || this.#reported.has(compilation)) return
    this.#reported.add(compilation)
    const { WebpackError } = compilation.compiler.webpack
    const { libraries } = this.#run.project
    if (libraries.installed().length) libraries.refuseExternal(externalsOf(compilation))
    this.#run.reportMissing()
    const errors = this.#takeErrors()
    if (errors.length) compilation.errors.push(new WebpackError(new FluentInlineError(errors).message))
    if (!this.#warnings.length) return
    const text = summarize(this.#warnings.splice(0))
    // A dev server would cover the page with a compilation's warnings.
    if (compilation.compiler.watchMode) compilation.compiler.getInfrastructureLogger(NAME).warn(text)
    else compilation.warnings.push(new WebpackError(text))
  }

  /** Returns the pending errors, and keeps the pending warnings for later. */
  #takeErrors(): Diagnostic[] {
    const diagnostics = this.#run!.project.reporter.take()
    this.#warnings.push(...diagnostics.filter(({ severity }) => severity === 'warn'))
    const errors = diagnostics.filter(({ severity }) => severity === 'error')
    this.#hasFailed ||= errors.length > 0
    return errors
  }

  #reset(): void {
    this.#opening = this.#run = this.#paths = undefined
    this.#warnings = []
    this.#hasFailed = false
    if (this.description.index) this.cacheValues.clear()
    Object.assign(this.description, { index: 0, buildId: randomUUID() })
  }
}

function externalsOf({ modules }: Compilation): string[] {
  return [...modules].flatMap((module) =>
    module.identifier().startsWith('external ') ? ((module as ExternalModule).userRequest ?? []) : [],
  )
}

/** Describes a build of one locale. The plugin widens that once it has seen the other plugins. */
export function describeRun(options: Options, compiler: Compiler | undefined, mode?: string): RunDescription {
  const { output, resolve } = compiler?.options ?? {}
  const publicPath = output?.publicPath
  const base = typeof publicPath === 'string' && !['', 'auto'].includes(publicPath) ? publicPath : './'
  // A key that ends in `$` matches only the whole request. As a prefix it finds the same module.
  const aliases = Object.entries(resolve?.alias || {}).flatMap(([key, target]) => {
    const [replacement] = [target].flat()
    return typeof replacement === 'string' ? [{ find: key.replace(/\$$/, ''), replacement }] : []
  })
  const build = {
    base,
    development: mode === 'development',
    isSingleLocale: true,
    publicPathCode: '__webpack_public_path__',
  }
  return { options, build, aliases, buildId: '', index: 0 }
}
