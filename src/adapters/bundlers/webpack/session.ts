// What the loader's calls share within one compiler: the current run, and the diagnostics that it has collected.

import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import type { Compilation as WebpackCompilation, Compiler, ExternalModule, LoaderContext } from 'webpack'
import { failSetup, FluentInlineError } from '../../../core/diagnostics/diagnostic.ts'
import { errorsAmong, throwErrors } from '../../../core/diagnostics/reporter.ts'
import { CONFIG_FILES } from '../../../project/options/config-file.ts'
import { loadSettings, type Settings } from '../../../project/options/settings.ts'
import type { Options } from '../../../project/options/types.ts'
import type { BuildOptions, Run } from '../../build/plan.ts'
import { cataloguePaths, type CataloguePaths } from '../../build/watched.ts'
import { Compilation } from '../compilation.ts'
import { NAME } from '../modules.ts'

/** All that is needed to plan a run. thread-loader sends it to another process as JSON, without `inform`. */
export interface RunDescription {
  options: Options
  build: BuildOptions
  aliases?: Settings['aliases']
  entries?: Settings['entries']
  /** Differs for each build and rebuild. */
  buildId: string
  /** The index of the run among those of the build. */
  index: number
}

export class WebpackSession extends Compilation {
  readonly id = randomUUID()
  readonly description: RunDescription
  /** The values that cached modules may depend on and still be valid. */
  readonly cacheValues = new Set<string>()

  readonly #root: string
  readonly #compiler: Compiler | undefined
  readonly #reported = new WeakSet<WebpackCompilation>()
  #opening: Promise<Run> | undefined
  #isOpen = false
  #paths: CataloguePaths | undefined

  /** There is no compiler in a worker of thread-loader. */
  constructor(root: string, description: RunDescription, compiler?: Compiler) {
    super(description.build)
    this.#root = root
    this.description = description
    this.#compiler = compiler
    compiler?.hooks.watchRun.tap(NAME, () => this.reset())
    compiler?.hooks.beforeRun.tap(NAME, () => this.reset())
    compiler?.hooks.thisCompilation.tap(NAME, ({ valueCacheVersions }) => {
      for (const value of this.cacheValues) valueCacheVersions?.set(value, value)
    })
    compiler?.hooks.afterCompile.tap(NAME, (compilation) => {
      if (compilation.compiler === compiler) this.#report(compilation)
    })
    // Rspack does not call `afterCompile` if it was tapped as late as a loader runs.
    compiler?.hooks.done.tap({ name: NAME, stage: -100 }, ({ compilation }) => this.#report(compilation))
  }

  /** Whether a module could come from a cache that was filled with other options, or for another locale. */
  get mayReuseModules(): boolean {
    if (!this.#compiler || this.run.strategy === 'separate') return true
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
    return (this.#paths ??= cataloguePaths(this.project, this.#compiler?.options.output.path))
  }

  /** Throws the errors of the module that was just compiled. Its warnings wait, to be summed up with the others. */
  finishModule(context: LoaderContext<unknown>): void {
    // A worker has no compilation to sum up for, and cannot know whether the build that showed an error is over.
    const warn = (text: string): void => context.emitWarning(Object.assign(new Error(text), { stack: '' }))
    const { errors, unseen } = this.#compiler ? this.take() : this.showWarnings(warn)
    // Many modules can share one error. Only the first shows it, and none of them may be cached.
    if (errors.length) context.cacheable(false)
    throwErrors(this.#compiler ? unseen : errors)
  }

  toJSON(): { description: RunDescription } {
    const { load, translator, functions = {} } = this.description.options
    const hasFunction = Object.values(functions).some((fn) => typeof fn !== 'string')
    if (load || typeof translator === 'object' || hasFunction)
      failSetup(
        'The options of fluent-inline hold a function, which cannot be sent to a loader in another thread.',
        'Move the options to fluent-inline.config.js.',
      )
    return { description: this.description }
  }

  async #plan(): Promise<Run> {
    const { options, aliases, entries, index } = this.description
    this.settings = { ...(await loadSettings(this.#root, options)), aliases, entries }
    return this.#start(this.plan()[index]!)
  }

  async #start(run: Run): Promise<Run> {
    this.invalidate(run)
    this.#isOpen = true
    this.description.index = run.index
    // Only the main process reads all catalogues up front and writes the types.
    if (this.#compiler) await this.start()
    return run
  }

  /** Gives the compilation the diagnostics that no module has thrown. */
  #report(compilation: WebpackCompilation): void {
    if (!this.#isOpen || this.#reported.has(compilation)) return
    this.#reported.add(compilation)
    const { WebpackError } = compilation.compiler.webpack
    const { libraries } = this.project
    if (libraries.installed().length) libraries.refuseExternal(externalsOf(compilation))
    this.run.reportMissing()
    const { unseen } = this.showWarnings((text) => {
      const { compiler } = compilation
      // `fluent-inline build` shows only the error stream, and webpack prints a compilation's warnings to the other.
      if (compiler.watchMode || this.settings.joined) compiler.getInfrastructureLogger(NAME).warn(text)
      // A dev server would cover the page with a compilation's warnings.
      if (!compiler.watchMode) compilation.warnings.push(new WebpackError(text))
    })
    const errors = errorsAmong(unseen)
    if (errors.length) compilation.errors.push(new WebpackError(new FluentInlineError(errors).message))
  }

  override reset(): void {
    super.reset()
    this.#opening = this.#paths = undefined
    this.#isOpen = false
    if (this.description.index) this.cacheValues.clear()
    Object.assign(this.description, { index: 0, buildId: randomUUID() })
  }
}

function externalsOf({ modules }: WebpackCompilation): string[] {
  return [...modules].flatMap((module) =>
    module.identifier().startsWith('external ') ? ((module as ExternalModule).userRequest ?? []) : [],
  )
}

/** Describes a build of one locale. The plugin widens that once it has seen the other plugins. */
export function describeRun(options: Options, compiler: Compiler | undefined, mode?: string): RunDescription {
  const { output, resolve, entry = {} } = compiler?.options ?? {}
  const publicPath = output?.publicPath
  const base = typeof publicPath === 'string' && !['', 'auto'].includes(publicPath) ? publicPath : './'
  // A key that ends in `$` matches only the whole request. As a prefix it finds the same module.
  const aliases = Object.entries(resolve?.alias || {}).flatMap(([key, target]) => {
    const [replacement] = [target].flat()
    return typeof replacement === 'string' ? [{ find: key.replace(/\$$/, ''), replacement }] : []
  })
  const entries = typeof entry === 'function' ? [] : Object.values(entry).flatMap((each) => each.import ?? [])
  const build = {
    base,
    development: mode === 'development',
    isSingleLocale: true,
    startsWithSource: true,
    publicPathCode: '__webpack_public_path__',
    inform: (line: string) => compiler?.getInfrastructureLogger(NAME).info(line),
  }
  return { options, build, aliases, entries, buildId: '', index: 0 }
}
