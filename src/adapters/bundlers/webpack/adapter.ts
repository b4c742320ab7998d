// The hooks for webpack and Rspack.

import type { Compiler, RuleSetRule, sources } from 'webpack'
import { COMPILED_FILE, SOURCE_FILE } from '../../../core/file-types.ts'
import { distFile } from '../../../core/lazy.ts'
import type { Options } from '../../../project/options/types.ts'
import type { BuildOptions } from '../../build/plan.ts'
import { requireCompiler } from '../misuse.ts'
import { NAME } from '../modules.ts'
import { hasPages, inlinesScripts, loadChunksBesideScripts } from './html.ts'
import { ScriptNames } from './names.ts'
import { tapOutput } from './output.ts'
import { LATE_IDENT } from './requests.ts'
import { describeRun, WebpackSession } from './session.ts'

/** `more` is what a tool on top of the bundler knows about the build. */
export function setUpWebpack(compiler: Compiler, options: Options, more: Partial<BuildOptions> = {}): void {
  requireCompiler(compiler)
  const names = new ScriptNames(compiler)
  const description = describeRun(options, compiler, compiler.options.mode)
  const session = new WebpackSession(compiler.context, description, compiler)
  const ofEarlierRuns = new Map<string, sources.Source>()
  let isLinked = false

  // The rules are added late, so that the plugin of vue-loader does not copy them. They cover packages too, since one
  // may import from us.
  compiler.hooks.afterEnvironment.tap(NAME, () => {
    const rule = (ident: string): RuleSetRule => ({
      // A script that is an asset is copied as it is.
      dependency: { not: 'url' },
      use: [{ loader: distFile('loader'), ident, options: { session } }],
    })
    compiler.options.module.rules.push(
      { ...rule(NAME), test: SOURCE_FILE, enforce: 'pre' },
      { ...rule(LATE_IDENT), test: COMPILED_FILE, resourceQuery: { not: /type=style/ }, enforce: 'post' },
    )
  })

  const start = async (): Promise<void> => {
    ofEarlierRuns.clear()
    const pluginNames = compiler.options.plugins.map((plugin) => (plugin ? plugin.constructor.name : ''))
    // webpack inlines scripts into its own pages without a plugin, so this name stands in for one.
    if (inlinesScripts(compiler)) pluginNames.push('inlineScripts')
    Object.assign(description.build, more, {
      // A hot update has one name for all pages, and so cannot be linked for each locale.
      isSingleLocale: more.isSingleLocale || isHot(compiler),
      hasHotPages: !more.isSingleLocale && isHot(compiler) && hasPages(compiler),
      pluginNames: [...pluginNames, ...(more.pluginNames ?? [])],
    })
    try {
      const { strategy } = await session.open()
      isLinked = session.run.isLinked
      if (strategy === 'separate' || isLinked) names.addHashes(strategy === 'single')
      if (strategy !== 'single') loadChunksBesideScripts(compiler)
    } catch (error) {
      // Keep watching, so that a fix triggers a rebuild. The compilation gets the error when it opens the session.
      if (!compiler.watchMode) throw error
    }
  }
  compiler.hooks.beforeRun.tapPromise(NAME, start)
  // webpack-dev-server 6 turns on hot updates in this hook, so ours comes after it.
  compiler.hooks.watchRun.tapPromise({ name: NAME, stage: 100 }, start)

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    tapOutput(compilation, session, names, ofEarlierRuns)
    // webpack makes the later runs as additional passes.
    compilation.hooks.needAdditionalPass.tap(NAME, () => {
      const next = compilation.errors.length ? undefined : session.run.laterRuns()[0]
      if (next) session.advanceTo(next)
      return (next && true) as boolean
    })
    // An edit to a message changes no linked module, and a dev server reloads the page only for a new hash.
    if (compiler.watchMode && isLinked)
      compilation.hooks.fullHash?.tap(NAME, (hash) => void hash.update(String(Date.now())))
  })

  compiler.hooks.done.tap(NAME, ({ compilation }) => {
    if (/none|error|warn/.test(compiler.options.infrastructureLogging.level ?? '')) return
    if (!compiler.watchMode && !compilation.needAdditionalPass && !compilation.errors.length)
      compiler.getInfrastructureLogger(NAME).info(`\n${session.run.summary()}`)
  })
}

/** A dev server applies the plugin for hot updates itself, so the config does not show it. */
function isHot(compiler: Compiler): boolean {
  const ofRspack = (compiler as { __internal__builtinPlugins?: { name: string }[] })
    .__internal__builtinPlugins
  const plugins = [...compiler.hooks.compilation.taps, ...(ofRspack ?? [])]
  return plugins.some(({ name }) => name === 'HotModuleReplacementPlugin')
}
