// The hooks for webpack and Rspack.

import type { Compiler } from 'webpack'
import { COMPILED_FILE, SOURCE_FILE } from '../../../core/file-types.ts'
import { distFile } from '../../../core/lazy.ts'
import type { Options } from '../../../project/options/types.ts'
import type { BuildOptions } from '../../build/plan.ts'
import { NAME } from '../modules.ts'
import { hasPages, inlinesScripts, loadChunksBesideScripts } from './html.ts'
import { ScriptNames } from './names.ts'
import { WebpackOutput } from './output.ts'
import { LATE_IDENT } from './requests.ts'
import { describeRun, WebpackSession } from './session.ts'
import { atStage } from './stages.ts'

/** `more` is what a tool on top of the bundler knows about the build. */
export function setUpWebpack(compiler: Compiler, options: Options, more: Partial<BuildOptions> = {}): void {
  const names = new ScriptNames(compiler)
  const session = new WebpackSession(
    compiler.context,
    describeRun(options, compiler, compiler.options.mode),
    compiler,
  )
  let output: WebpackOutput | undefined
  let failure: unknown

  // The rules are added late, so that the plugin of vue-loader does not copy them. They cover packages too, since one
  // may import from us.
  compiler.hooks.afterEnvironment.tap(NAME, () => {
    compiler.options.module.rules.push({
      test: SOURCE_FILE,
      // A script that is an asset is copied as it is.
      dependency: { not: 'url' },
      enforce: 'pre',
      use: [{ loader: distFile('loader'), ident: NAME, options: { session } }],
    })
    compiler.options.module.rules.push({
      test: COMPILED_FILE,
      resourceQuery: { not: /type=style/ },
      dependency: { not: 'url' },
      enforce: 'post',
      use: [{ loader: distFile('loader'), ident: LATE_IDENT, options: { session } }],
    })
  })

  const start = async (): Promise<void> => {
    output = failure = undefined
    const pluginNames = compiler.options.plugins.map((plugin) => (plugin ? plugin.constructor.name : ''))
    // webpack inlines scripts into its own pages without a plugin, so this name stands in for one.
    if (inlinesScripts(compiler)) pluginNames.push('inlineScripts')
    Object.assign(session.description.build, more, {
      // A hot update has one name for all pages, and so cannot be linked for each locale.
      isSingleLocale: more.isSingleLocale || isHot(compiler),
      hasHotPages: !more.isSingleLocale && isHot(compiler) && hasPages(compiler),
      pluginNames: [...pluginNames, ...(more.pluginNames ?? [])],
    })
    try {
      const { strategy, isLinked } = await session.open()
      if (strategy === 'separate' || isLinked) names.addHashes(strategy === 'single')
      if (strategy !== 'single') loadChunksBesideScripts(compiler)
      output = new WebpackOutput(session, names)
    } catch (error) {
      // Keep watching, so that a fix triggers a rebuild.
      if (!compiler.watchMode) throw error
      failure = error
    }
  }
  compiler.hooks.beforeRun.tapPromise(NAME, start)
  // webpack-dev-server 6 turns on hot updates in this hook, so ours comes after it.
  compiler.hooks.watchRun.tapPromise({ name: NAME, stage: 100 }, start)

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    atStage(compilation, 'first', () => output?.noteFiles(compilation))
    atStage(compilation, 'finished', async () => {
      compilation.fileDependencies.addAll(session.configFiles())
      if (!output) throw failure
      await output.generate(compilation)
    })
    atStage(compilation, 'last', () => {
      output?.checkPages(compilation)
      output?.keepEarlierRuns(compilation)
    })

    compilation.hooks.needAdditionalPass.tap(NAME, () => {
      const next = compilation.errors.length ? undefined : output?.requestedRuns.shift()
      if (next) session.advanceTo(next)
      return (next && true) as boolean
    })
    // An edit to a message changes no linked module, and a dev server reloads the page only for a new hash.
    if (compiler.watchMode && output && session.run.isLinked)
      compilation.hooks.fullHash?.tap(NAME, (hash) => void hash.update(String(Date.now())))
  })

  compiler.hooks.done.tap(NAME, ({ compilation }) => {
    if (/none|error|warn/.test(compiler.options.infrastructureLogging.level ?? '')) return
    if (output && !compiler.watchMode && !compilation.needAdditionalPass && !compilation.errors.length)
      compiler.getInfrastructureLogger(NAME).info(`\n${session.run.summary()}`)
  })
}

/** A dev server applies the plugin for hot updates itself, so the config does not show it. */
function isHot(compiler: Compiler): boolean {
  const { __internal__builtinPlugins: ofRspack = [] } = compiler as {
    __internal__builtinPlugins?: { name: string }[]
  }
  return [...compiler.hooks.compilation.taps, ...ofRspack].some(
    ({ name }) => name === 'HotModuleReplacementPlugin',
  )
}
