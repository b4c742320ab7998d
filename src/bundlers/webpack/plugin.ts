// The plugin, which is the same for webpack and for Rspack.

import type { Compilation, Compiler } from 'webpack'
import { FluentInlineError } from '../../diagnostics/diagnostic.ts'
import { MARK_PREFIX } from '../../inline/marks.ts'
import { distFile } from '../../lazy.ts'
import type { Options } from '../../options/types.ts'
import { SOURCE_FILE } from '../../project/files.ts'
import { Build } from './build.ts'
import { ScriptNames } from './names.ts'
import { NAME, planFor, Session } from './session.ts'

/** Plugins that rework or seal each chunk before it could be linked. */
const UNLINKABLE = /integrity|obfuscat|inline(chunk|script|source)/i

export function applyPlugin(compiler: Compiler, options: Options): void {
  const names = new ScriptNames(compiler)
  const session = new Session(compiler.context, planFor(options, compiler, compiler.options.mode), compiler)
  const logger = compiler.getInfrastructureLogger(NAME)
  let build: Build | undefined
  let failure: unknown

  // Added late, so that the plugin of vue-loader does not copy it. A package that imports from us needs it too.
  compiler.hooks.afterEnvironment.tap(NAME, () => {
    compiler.options.module.rules.push({
      test: SOURCE_FILE,
      // A script that is an asset is copied as it is.
      dependency: { not: 'url' },
      enforce: 'pre',
      use: [{ loader: distFile('loader'), ident: NAME, options: { session } }],
    })
  })

  const start = async (): Promise<void> => {
    build = failure = undefined
    try {
      // A hot update has one name for all pages, and so cannot hold the text of several locales.
      session.plan.auto = isHot(compiler) ? undefined : strategyFor(compiler)
      build = new Build(await session.open(), session, names)
      if (session.mode !== 'single') names.addHashes()
    } catch (error) {
      // Watch mode must go on, to see the cure.
      if (!compiler.watchMode) throw error
      failure = error
    }
  }
  compiler.hooks.beforeRun.tapPromise(NAME, start)
  compiler.hooks.watchRun.tapPromise(NAME, start)

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const { PROCESS_ASSETS_STAGE_OPTIMIZE_HASH, PROCESS_ASSETS_STAGE_REPORT } = compiler.webpack.Compilation
    const at = (stage: number, work: () => Promise<void> | void): void =>
      compilation.hooks.processAssets.tapPromise({ name: NAME, stage }, () => reporting(compilation, work))

    // The names are final by then, and nothing is compressed yet.
    at(PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 1, async () => {
      compilation.fileDependencies.addAll(session.configFiles())
      if (!build) throw failure
      const { folders, files, missing } = session.messagePaths(await session.open())
      compilation.contextDependencies.addAll(folders)
      compilation.fileDependencies.addAll(files)
      compilation.missingDependencies.addAll(missing)
      await build.generate(compilation)
    })
    at(PROCESS_ASSETS_STAGE_REPORT + 1, () => build?.gather(compilation))

    compilation.hooks.needAdditionalPass.tap(NAME, () => {
      if (!build || build.isLastPass || compilation.errors.length) return undefined as never
      session.nextPass()
      logger.info(`building ${session.locale}`)
      return true
    })
    // An edit to a message changes no linked module, and a dev server reloads the page only for a new hash.
    if (compiler.watchMode && session.mode === 'link')
      compilation.hooks.fullHash?.tap(NAME, (hash) => void hash.update(String(Date.now())))
  })

  compiler.hooks.done.tap(NAME, ({ compilation }) => {
    if (build && !compiler.watchMode && !compilation.needAdditionalPass && !compilation.errors.length)
      logger.info(`\n${build.summary()}`)
  })
}

/** webpack can be told to write the files of a failed build, and none may have a mark. */
async function reporting(compilation: Compilation, work: () => Promise<void> | void): Promise<void> {
  try {
    await work()
  } catch (error) {
    if (!(error instanceof FluentInlineError)) throw error
    compilation.errors.push(new compilation.compiler.webpack.WebpackError(error.message))
    for (const { name, source } of compilation.getAssets())
      if (source.buffer().includes(MARK_PREFIX) && compilation.getAsset(name)) compilation.deleteAsset(name)
  }
}

function strategyFor({ options }: Compiler): 'link' | 'separate' {
  return options.plugins.some((plugin) => plugin && UNLINKABLE.test(plugin.constructor.name))
    ? 'separate'
    : 'link'
}

/** A dev server applies that plugin itself, so the config does not show it. */
function isHot(compiler: Compiler): boolean {
  const { __internal__builtinPlugins: ofRspack = [] } = compiler as {
    __internal__builtinPlugins?: { name: string }[]
  }
  return [...compiler.hooks.compilation.taps, ...ofRspack].some(
    ({ name }) => name === 'HotModuleReplacementPlugin',
  )
}
