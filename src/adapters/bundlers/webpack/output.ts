// Hands a compilation's assets to the build. With the `separate` strategy, each run is a compilation.

import type { Compilation, sources } from 'webpack'
import { failSetup, FluentInlineError } from '../../../core/diagnostics/diagnostic.ts'
import { throwErrors } from '../../../core/diagnostics/reporter.ts'
import { MARK_PREFIX } from '../../../emit/inline/marks.ts'
import type { Bundle, Run } from '../../build/plan.ts'
import { checkPages } from '../../build/page-check.ts'
import { NAME } from '../modules.ts'
import { Assets, withoutQuery } from './assets.ts'
import { pageTemplates, refuseInlinedLoading } from './html.ts'
import type { ScriptNames } from './names.ts'
import type { WebpackSession } from './session.ts'

/** `ofEarlierRuns` gathers the assets of all runs of one build. */
export function tapOutput(
  compilation: Compilation,
  session: WebpackSession,
  names: ScriptNames,
  ofEarlierRuns: Map<string, sources.Source>,
): void {
  /** It stays unset if the run could not start. */
  let run: Run | undefined
  /** The names of the files that the run's locale uses. */
  let listed: string[] = []
  /** The names that the run's files have had. */
  const made = new Set<string>()
  const noteFiles = (): void => {
    for (const name of Object.keys(compilation.assets)) made.add(withoutQuery(name))
  }

  atStage(compilation, 'first', noteFiles)

  atStage(compilation, 'finished', async () => {
    compilation.fileDependencies.addAll(session.configFiles())
    run = await session.open()
    noteFiles()
    const assets = new Assets(compilation)
    const bundle = bundleOf(session, compilation, assets)
    if (run.strategy !== 'single') {
      refuseInlinedLoading(compilation, bundle.base)
      if (run.strategy !== 'shared') assets.nameEntries(names, run.locale)
    }
    // webpack works this out from `target` and browserslist.
    const { arrowFunction, templateLiteral } = compilation.outputOptions.environment ?? {}
    const layout = await run.finish({ ...bundle, es5: arrowFunction === false || templateLiteral === false })
    if (run.locale) listed = layout.outputOf(run.locale).map(({ name }) => name)
    noteFiles()
  })

  atStage(compilation, 'last', () => {
    if (!compilation.errors.length) {
      const assets = new Map(Object.keys(compilation.assets).map((name) => [withoutQuery(name), name]))
      checkPages(session.run, {
        base: baseOf(session, compilation),
        made,
        names: new Set(assets.keys()),
        read: (page) => compilation.getAsset(assets.get(page)!)!.source.source().toString(),
        folders: [session.options.publicDir],
      })
      throwErrors(session.take().unseen)
    }
    if (run?.strategy === 'separate') keepEarlierRuns(compilation, run, listed, ofEarlierRuns)
  })
}

/** The last run emits the files of all runs, since `output.clean` removes whatever a compilation does not emit. */
function keepEarlierRuns(
  compilation: Compilation,
  run: Run,
  listed: string[],
  ofEarlierRuns: Map<string, sources.Source>,
): void {
  const { RawSource } = compilation.compiler.webpack.sources
  for (const { name, source } of compilation.getAssets()) {
    const content = source.buffer()
    const earlier = ofEarlierRuns.get(name)
    const differs = earlier?.buffer().equals(content) === false
    if (differs && listed.includes(withoutQuery(name)))
      failSetup(
        `Two locales have different files with the one name ${name}.`,
        'Put [contenthash] in the pattern of that name.',
      )
    // A list that a later plugin has made, such as mf-manifest.json, stays that of the first run: the source locale's.
    if (differs && name.endsWith('.json')) compilation.updateAsset(name, earlier)
    else ofEarlierRuns.set(name, new RawSource(content))
  }
  for (const [name, source] of run.laterRuns().length ? [] : ofEarlierRuns)
    if (!compilation.getAsset(name)) compilation.emitAsset(name, source)
}

/** Describes a compilation's assets. It also makes webpack watch the catalogues. */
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
    throwErrors: () => throwErrors(session.take().unseen),
  }
}

/** The public path, with `[fullhash]` filled in. */
function baseOf(session: WebpackSession, compilation: Compilation): string {
  return compilation.getPath(session.options.base, { hash: compilation.hash })
}

type Work = () => Promise<void> | void

export function atStage(compilation: Compilation, stage: 'first' | 'finished' | 'last', work: Work): void {
  const known = compilation.compiler.webpack.Compilation
  const stages = {
    first: known.PROCESS_ASSETS_STAGE_ADDITIONAL,
    // At this stage the names are final, webpack has finished its own pages, and nothing is compressed yet.
    finished: known.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 3,
    last: known.PROCESS_ASSETS_STAGE_REPORT + 1,
  }
  compilation.hooks.processAssets.tapPromise({ name: NAME, stage: stages[stage] }, async () => {
    try {
      await work()
    } catch (error) {
      if (!(error instanceof FluentInlineError)) throw error
      compilation.errors.push(new compilation.compiler.webpack.WebpackError(error.message))
      // webpack can be told to write the files of a failed build, so those with marks are removed.
      for (const { name, source } of compilation.getAssets())
        if (source.buffer().includes(MARK_PREFIX) && compilation.getAsset(name)) compilation.deleteAsset(name)
    }
  })
}
