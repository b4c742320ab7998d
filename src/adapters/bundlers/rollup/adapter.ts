// The hooks that only Rollup and Rolldown need.

import path from 'node:path'
import type { InputOptions, OutputBundle, OutputOptions, Plugin, RollupOutput } from 'rollup'
import { failSetup } from '../../../core/diagnostics/diagnostic.ts'
import { loadSettings } from '../../../project/options/settings.ts'
import type { Options } from '../../../project/options/types.ts'
import type { Run } from '../../build/plan.ts'
import type { SessionOf } from '../hooks.ts'
import { requireVersion } from '../misuse.ts'
import { flatPlugins, NAME, pathsOf, VIRTUAL } from '../modules.ts'
import { loggerOf, preliminaryNames } from './older.ts'
import { buildHooks, laterRunAmong, laterRunPlugin, outputPlugins, RollupSession } from './session.ts'

/** `createPlugins` makes new instances of all our plugins, since a later run starts while this one is unfinished. */
export function rollupAdapter(
  options: Options,
  bundler: 'rollup' | 'rolldown',
  createPlugins: () => { name: string }[],
): { sessionOf: SessionOf; plugins: Plugin[] } {
  let session: RollupSession
  let input: InputOptions
  // A later run needs an output's options as the user gave them. Rollup works on several outputs at once, in order.
  const starting: OutputOptions[] = []
  const givenOutputs = new WeakMap<object, OutputOptions>()

  const setUp: Plugin = {
    name: `${NAME}:config`,
    options: {
      order: 'pre',
      async handler(given) {
        const { rolldownVersion } = this.meta as { rolldownVersion?: string }
        if (rolldownVersion) requireVersion('Rolldown', rolldownVersion)
        else requireVersion('Rollup', this.meta.rollupVersion)
        input = given
        const settings = await loadSettings(path.resolve((given as { cwd?: string }).cwd ?? ''), options)
        const plugins = flatPlugins(given.plugins)
        const pluginNames = plugins.map(({ name }) => name)
        const logger = loggerOf(this)
        const [inform, warn] = [logger.info.bind(logger), logger.warn.bind(logger)]
        const { platform } = given as { platform?: string }
        const isServer = platform ? platform === 'node' : undefined
        // Source maps are always made, since only the output's options say whether they are wanted.
        session = new RollupSession(
          { base: '/', pluginNames, run: laterRunAmong(plugins), isServer, inform, warn },
          { ...settings, entries: pathsOf(given.input) },
        )
      },
    },
    outputOptions: { order: 'pre', handler: (given) => void starting.push(given) },
    renderStart: (normalized) => void givenOutputs.set(normalized, starting.shift()!),
  }

  const runAgain = async (run: Run, output: OutputOptions): Promise<RollupOutput[]> => {
    const ours = createPlugins()
    const plugins = flatPlugins(input.plugins).map(
      (given) => ours.find(({ name }) => name === given.name) ?? given,
    )
    plugins.push(laterRunPlugin(run))
    const again: InputOptions = { ...input, plugins, logLevel: 'silent', onwarn() {} }
    delete again.cache
    const { [bundler]: start } = await import(bundler)
    const build = await start(again)
    return [await build.generate(output).finally(() => build.close())]
  }

  const output: Plugin = {
    name: `${NAME}:build`,
    ...buildHooks(() => session),
    generateBundle: {
      order: 'post',
      async handler(normalized, bundle) {
        refuseExternal(bundle)
        await session.generate(this, normalized, bundle, (run) =>
          runAgain(run, givenOutputs.get(normalized)!),
        )
        if (session.run.strategy !== 'single' && !session.run.index)
          loggerOf(this).info(() => `\n${session.run.summary()}`)
      },
    },
  }
  const older = bundler === 'rollup' ? [preliminaryNames(`${NAME}:names`)] : []
  return {
    sessionOf: () => session,
    plugins: [setUp, ...older, output, ...outputPlugins(() => session)],
  }
}

function refuseExternal(bundle: OutputBundle): void {
  const imports = Object.values(bundle).flatMap((item) => (item.type === 'chunk' ? item.imports : []))
  const external = imports.find((id) => id.startsWith(VIRTUAL))
  if (!external) return
  failSetup(
    `The "external" option matches ${external}, which exists only in the build.`,
    `Leave out the ids that start with "${VIRTUAL}".`,
  )
}
