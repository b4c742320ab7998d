// One run of Rollup, Rolldown or Vite's build, from its first module to its last file.

import path from 'node:path'
import type * as Rollup from 'rollup'
import { failSetup } from '../../../core/diagnostics/diagnostic.ts'
import type { Renames } from '../../../emit/output/assemble.ts'
import { textOf } from '../../../emit/output/files.ts'
import type { Run } from '../../build/plan.ts'
import { checkPages } from '../../build/page-check.ts'
import { Compilation } from '../compilation.ts'
import type { HookSession } from '../hooks.ts'
import { NAME } from '../modules.ts'
import { bundleOutput, readBundle } from './bundle.ts'
import { applyChunkInfo, type ChunkInfo } from './chunk-info.ts'
import { withDistinctNames } from './names.ts'

export class RollupSession extends Compilation implements HookSession {
  /** The hashes of workers' scripts, which are bundled apart. Vite keeps those between the builds of its watch mode. */
  readonly workers = new Map<string, string>()
  /** Whether this run has got as far as its output. */
  isGenerated = false
  /** By locale, the names that linking gave the files of all outputs. */
  readonly renames = new Map<string, Renames>()

  /** By name, the facts of the chunks that we emitted. */
  readonly #chunkInfos = new Map<string, ChunkInfo>()
  /** By an output's options, the names that its files have had. */
  readonly #made = new WeakMap<object, Set<string>>()
  /** By an output's options, those of the names that were gone when `generate` was called. */
  readonly #dropped = new WeakMap<object, Set<string>>()

  onWatchChange(): void {
    this.reset()
    this.isGenerated = false
    this.renames.clear()
    this.#chunkInfos.clear()
  }

  /** Diagnostics wait until all modules are transformed, so that all errors are shown together. */
  report(): void {
    this.run.reportMissing()
    this.flush()
  }

  outputOptions(options: Rollup.OutputOptions, isWorker = false): Rollup.OutputOptions | null {
    if (this.run.strategy === 'single') return null
    if (options.file)
      failSetup(
        'A build for several locales writes several files, and "output.file" names one.',
        'Use "output.dir", or build one locale with the "locale" option.',
      )
    // A later run must leave the files of the earlier ones.
    const kept = this.run.index && 'cleanDir' in options ? { cleanDir: false } : {}
    return { ...withDistinctNames(options, this.run.locale, isWorker), ...kept }
  }

  /** `runAgain` returns the outputs of a later run, which this one emits. */
  async generate(
    context: Rollup.PluginContext,
    options: Rollup.NormalizedOutputOptions,
    bundle: Rollup.OutputBundle,
    runAgain?: (run: Run) => Promise<Rollup.RollupOutput[]>,
  ): Promise<void> {
    const { run } = this
    const chunks = Object.values(bundle).filter((item) => item.type === 'chunk')
    const imported = chunks.flatMap(({ imports, dynamicImports }) => [...imports, ...dynamicImports])
    run.project.libraries.refuseExternal(imported.filter((name) => !(name in bundle)))
    this.noteFiles(options, bundle)
    this.#dropped.set(options, new Set([...this.#made.get(options)!].filter((name) => !(name in bundle))))
    const separateLocale = run.strategy === 'separate' ? run.locale : undefined
    const files = readBundle(bundle, options, this.workers, separateLocale)
    const output = bundleOutput(context, bundle)
    const ofLaterRuns: Rollup.RollupOutput[] = []
    await run.finish({
      ...output,
      base: this.profile.base,
      folder: path.resolve(options.dir ?? ''),
      files,
      // Rolldown has no such option, and no target below ES2015.
      es5: options.generatedCode?.arrowFunctions === false,
      throwErrors: () => this.report(),
      runAgain: runAgain && (async (later) => void ofLaterRuns.push(...(await runAgain(later)))),
      onLinked: (locale, renames) => {
        this.renames.set(locale, new Map([...(this.renames.get(locale) ?? []), ...renames]))
        output.onLinked!(locale, renames)
      },
    })
    // Where later runs have files of one name, the last run's counts, as it would on disk.
    for (const item of ofLaterRuns.reverse().flatMap((result) => result.output)) output.adopt(item)
    for (const [name, info] of output.finish()) this.#chunkInfos.set(name, info)
    this.isGenerated = true
  }

  describeChunks(options: Rollup.NormalizedOutputOptions, bundle: Rollup.OutputBundle): void {
    applyChunkInfo(bundle, this.#chunkInfos)
    this.noteFiles(options, bundle)
  }

  noteFiles(options: Rollup.NormalizedOutputOptions, bundle: Rollup.OutputBundle): void {
    this.#made.set(options, new Set([...(this.#made.get(options) ?? []), ...Object.keys(bundle)]))
  }

  checkPages(options: Rollup.NormalizedOutputOptions, bundle: Rollup.OutputBundle, isWritten: boolean): void {
    const items = new Map(Object.values(bundle).map((item) => [item.fileName, item]))
    checkPages(this.run, {
      base: this.profile.base,
      made: this.#made.get(options)!,
      dropped: this.#dropped.get(options),
      names: new Set(items.keys()),
      read: (name) => textOf({ name, content: (items.get(name) as Rollup.OutputAsset).source ?? '' })!,
      folders: [isWritten ? options.dir : undefined, this.options.publicDir],
    })
    this.flush()
  }
}

type SessionOf = (context: Rollup.PluginContext) => RollupSession
type Generated = [options: Rollup.NormalizedOutputOptions, bundle: Rollup.OutputBundle, isWrite: boolean]
type Work = (session: RollupSession, ...generated: Generated) => void

/** The hooks that Rollup, Rolldown and Vite share, beside those for modules. */
export function buildHooks(sessionOf: SessionOf): Partial<Rollup.Plugin> {
  return {
    buildEnd(error) {
      if (!error) sessionOf(this).report()
    },
    outputOptions: {
      order: 'post',
      handler(options) {
        return sessionOf(this).outputOptions(options)
      },
    },
  }
}

/**
 * The plugins that follow the one that calls `generate`. The first must do so directly. The rest check the pages: one
 * sees the files before other plugins do, and two afterwards, in an output that is only generated or that is written.
 */
export function outputPlugins(sessionOf: SessionOf): Rollup.Plugin[] {
  const onGenerated = (name: string, order: 'pre' | 'post', work: Work): Rollup.Plugin => ({
    name: `${NAME}:${name}`,
    generateBundle: {
      order,
      handler(...output) {
        work(sessionOf(this), ...output)
      },
    },
  })
  return [
    onGenerated('chunks', 'post', (session, options, bundle) => session.describeChunks(options, bundle)),
    onGenerated('note-files', 'pre', (session, options, bundle) => session.noteFiles(options, bundle)),
    onGenerated('check-generated-pages', 'post', (session, options, bundle, isWrite) => {
      if (!isWrite) session.checkPages(options, bundle, false)
    }),
    {
      name: `${NAME}:check-pages`,
      writeBundle: {
        order: 'post',
        sequential: true,
        handler(options, bundle) {
          sessionOf(this).checkPages(options, bundle, true)
        },
      },
    },
  ]
}

const LATER_RUN = `${NAME}:later-run`

/** A later run of the `separate` strategy gets this plugin, from which ours learns which run it is. */
export function laterRunPlugin(run: Run): { name: string; api: Run } {
  return { name: LATER_RUN, api: run }
}

export function laterRunAmong(plugins: readonly { name: string; api?: unknown }[]): Run | undefined {
  return plugins.find(({ name }) => name === LATER_RUN)?.api as Run | undefined
}
