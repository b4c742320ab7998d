// Starts a later run of the `separate` strategy, with the config of the user's own build.

import type { RollupOutput } from 'rollup'
import type { Environment, Plugin } from 'vite'
import type { Run } from '../../build/bundle.ts'
import { laterRunPlugin } from '../rollup/session.ts'

export async function runAgain(run: Run, environment: Environment): Promise<RollupOutput[]> {
  const { inlineConfig, configFile, mode } = environment.getTopLevelConfig()
  const later: Plugin = {
    ...laterRunPlugin(run),
    enforce: 'post',
    configResolved(config) {
      for (const { build } of [config, ...Object.values(config.environments)])
        Object.assign(build, { emptyOutDir: false, copyPublicDir: false, watch: null })
    },
  }
  const { createBuilder } = await import('vite')
  const builder = await createBuilder(
    {
      ...inlineConfig,
      configFile: configFile ?? false,
      mode,
      logLevel: inlineConfig.logLevel === 'silent' ? 'silent' : 'error',
      customLogger: undefined,
      plugins: [inlineConfig.plugins, later],
    },
    // With null, Vite sets up only the environments that the user's build has, as `vite build` does.
    null,
  )
  return [await builder.build(builder.environments[environment.name]!)].flat() as unknown as RollupOutput[]
}
