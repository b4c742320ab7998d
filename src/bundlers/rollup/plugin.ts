// The plugin for Rollup and for Rolldown.

import path from 'node:path'
import type { InputOptions, OutputBundle, OutputOptions, Plugin, PluginContext, rollup } from 'rollup'
import { fail } from '../../diagnostics/diagnostic.ts'
import { markPage } from '../../inline/page.ts'
import { loadSettings } from '../../options/settings.ts'
import type { Options } from '../../options/types.ts'
import { isPage, textOf } from '../../output/files.ts'
import { Build, buildHooks, type LaterRun } from './build.ts'
import { modulePlugins, VIRTUAL } from './modules.ts'

/** Loads the bundler that the user runs, for the further runs of the `separate` strategy. */
type Bundler = () => Promise<typeof rollup>

export function rollupPlugins(options: Options, bundler: Bundler, later?: LaterRun): Plugin[] {
  let build: Build
  let input: InputOptions
  // Rollup works on several outputs at once, and starts them in order.
  const starting: OutputOptions[] = []
  const outputs = new WeakMap<object, OutputOptions>()
  let log: PluginContext

  const first: Plugin = {
    name: 'fluent-inline:config',
    options: {
      order: 'pre',
      async handler(given) {
        input = given
        const settings = await loadSettings(path.resolve((given as { cwd?: string }).cwd ?? ''), options)
        const strategy = settings.strategy === 'separate' ? 'separate' : 'link'
        // Whether source maps are wanted is only known with the output's options.
        const warn = (text: string): void => log.warn(text)
        build = new Build(settings, { base: '/', strategy, wantsSourceMaps: true, warn }, later)
      },
    },
    buildStart() {
      // eslint-disable-next-line @typescript-eslint/no-this-alias
      log = this
    },
    outputOptions: { order: 'pre', handler: (given) => void starting.push(given) },
    renderStart: (normalized) => void outputs.set(normalized, starting.shift()!),
  }

  const runLater = async (
    locale: string,
    output: OutputOptions,
  ): Promise<Map<string, string | Uint8Array>> => {
    const ours = rollupPlugins(options, bundler, { first: build, locale })
    const given = ([input.plugins] as unknown[]).flat(Infinity) as Plugin[]
    const plugins = given.map((plugin) => ours[all.indexOf(plugin)] ?? plugin)
    const again: InputOptions = { ...input, plugins, logLevel: 'silent' }
    delete again.cache
    const run = await (await bundler())(again)
    const generated = await run.generate(output).finally(() => run.close())
    return new Map(
      generated.output.map((item) => [item.fileName, item.type === 'chunk' ? item.code : item.source]),
    )
  }

  const main: Plugin = {
    name: 'fluent-inline:build',
    ...buildHooks(() => build),
    generateBundle: {
      order: 'post',
      async handler(normalized, bundle) {
        refuseExternal(bundle)
        const others = new Map<string, string | Uint8Array>()
        for (const locale of build.laterLocales)
          for (const file of await runLater(locale, outputs.get(normalized)!)) others.set(...file)
        await markPages(build, bundle, normalized.dir ?? '')
        const own = new Set(Object.keys(bundle))
        await build.generate(this, normalized, bundle, !later)
        for (const [fileName, source] of others)
          if (!own.has(fileName) && !(fileName in bundle)) this.emitFile({ type: 'asset', fileName, source })
        if (!later && build.mode !== 'single') this.info(`\n${build.summary()}`)
      },
    },
  }

  const [before, after] = modulePlugins(() => build)
  // It must follow a framework's compiler, wherever the user lists that.
  const late = { ...after, transform: { ...(after.transform as object), order: 'post' } } as Plugin
  const all = [first, before, main, late]
  return all
}

/** Pages come from other plugins, as finished assets. */
async function markPages({ project, locales }: Build, bundle: OutputBundle, folder: string): Promise<void> {
  for (const [name, item] of Object.entries(bundle)) {
    if (item.type === 'asset' && isPage(name))
      item.source = await markPage(
        project,
        path.resolve(folder, name),
        textOf({ name, content: item.source })!,
        locales,
      )
  }
}

function refuseExternal(bundle: OutputBundle): void {
  const imports = Object.values(bundle).flatMap((item) => (item.type === 'chunk' ? item.imports : []))
  const external = imports.find((id) => id.startsWith(VIRTUAL))
  if (!external) return
  fail('unsupported-setup', undefined, {
    message: `The "external" option matches ${external}, which exists only in the build.`,
    fix: `Leave out the ids that start with "${VIRTUAL}".`,
  })
}
