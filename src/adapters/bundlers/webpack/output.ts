// Hands a compilation's assets to the build. With the `separate` strategy, each run is a compilation.

import type { Compilation, sources } from 'webpack'
import { failSetup } from '../../../core/diagnostics/diagnostic.ts'
import { throwErrors } from '../../../core/diagnostics/reporter.ts'
import type { Bundle, Run } from '../../build/bundle.ts'
import { checkPages } from '../../build/page-check.ts'
import { Assets, withoutQuery } from './assets.ts'
import { pageTemplates, refuseInlinedLoading } from './html.ts'
import type { ScriptNames } from './names.ts'
import type { WebpackSession } from './session.ts'

export class WebpackOutput {
  /** The runs that have yet to start. webpack makes them as additional passes. */
  readonly requestedRuns: Run[] = []

  readonly #session: WebpackSession
  readonly #names: ScriptNames
  readonly #ofEarlierRuns = new Map<string, sources.Source>()
  /** The names of the files that the current run's locale uses. */
  #listed: string[] = []
  /** The names that the current run's files have had. */
  readonly #made = new Set<string>()

  constructor(session: WebpackSession, names: ScriptNames) {
    this.#session = session
    this.#names = names
  }

  async generate(compilation: Compilation): Promise<void> {
    const run = await this.#session.open()
    this.noteFiles(compilation)
    const assets = new Assets(compilation)
    const bundle = bundleOf(this.#session, compilation, assets)
    if (run.strategy !== 'single') {
      refuseInlinedLoading(compilation, bundle.base)
      if (run.strategy !== 'shared') assets.nameEntries(this.#names, run.locale)
    }
    // webpack works this out from `target` and browserslist.
    const { arrowFunction, templateLiteral } = compilation.outputOptions.environment ?? {}
    bundle.es5 = arrowFunction === false || templateLiteral === false
    const layout = await run.finish({ ...bundle, requestRun: (later) => void this.requestedRuns.push(later) })
    this.#listed = run.locale ? layout.outputOf(run.locale).map(({ name }) => name) : []
    this.noteFiles(compilation)
  }

  noteFiles(compilation: Compilation): void {
    for (const name of Object.keys(compilation.assets)) this.#made.add(withoutQuery(name))
  }

  checkPages(compilation: Compilation): void {
    if (compilation.errors.length) return
    const assets = new Map(Object.keys(compilation.assets).map((name) => [withoutQuery(name), name]))
    checkPages(this.#session.run, {
      base: baseOf(this.#session, compilation),
      made: this.#made,
      names: new Set(assets.keys()),
      read: (page) => compilation.getAsset(assets.get(page)!)!.source.source().toString(),
      folders: [this.#session.options.publicDir],
    })
    this.#made.clear()
    throwErrors(this.#session.take().unseen)
  }

  /** The last run emits the files of all runs, since `output.clean` removes whatever a compilation does not emit. */
  keepEarlierRuns(compilation: Compilation): void {
    if (this.#session.run.strategy !== 'separate') return
    const { RawSource } = compilation.compiler.webpack.sources
    for (const { name, source } of compilation.getAssets()) {
      const content = source.buffer()
      const earlier = this.#ofEarlierRuns.get(name)
      const differs = earlier?.buffer().equals(content) === false
      if (differs && this.#listed.includes(withoutQuery(name)))
        failSetup(
          `Two locales have different files with the one name ${name}.`,
          'Put [contenthash] in the pattern of that name.',
        )
      // A list that a later plugin has made, such as mf-manifest.json, stays that of the first run: the source locale's.
      if (differs && name.endsWith('.json')) compilation.updateAsset(name, earlier)
      else this.#ofEarlierRuns.set(name, new RawSource(content))
    }
    for (const [name, source] of this.requestedRuns.length ? [] : this.#ofEarlierRuns)
      if (!compilation.getAsset(name)) compilation.emitAsset(name, source)
  }
}

/** Describes a compilation's assets for a run that asks for no other. It also makes webpack watch the catalogues. */
export function bundleOf(session: WebpackSession, compilation: Compilation, assets: Assets): Bundle {
  const { folders, files, missing } = session.cataloguePaths()
  compilation.contextDependencies.addAll(folders)
  compilation.fileDependencies.addAll(files)
  compilation.missingDependencies.addAll(missing)
  return {
    base: baseOf(session, compilation),
    folder: compilation.compiler.options.output.path!,
    files: assets.files,
    put: assets.put,
    remove: (name) => assets.remove(name),
    pageTemplates: pageTemplates(compilation.compiler),
    readPublic: (name) => compilation.getAsset(name)?.source.source().toString(),
    requestRun() {},
    throwErrors: () => throwErrors(session.take().unseen),
  }
}

/** The public path, with `[fullhash]` filled in. */
function baseOf(session: WebpackSession, compilation: Compilation): string {
  return compilation.getPath(session.options.base, { hash: compilation.hash })
}
