// The stages of a compilation's assets at which we work.

import type { Compilation } from 'webpack'
import { FluentInlineError } from '../../../core/diagnostics/diagnostic.ts'
import { MARK_PREFIX } from '../../../emit/inline/marks.ts'
import { NAME } from '../modules.ts'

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
