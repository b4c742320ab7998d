// The `separate` strategy: the user's build is the first locale's, and starts one more for each other locale.

import type { OutputAsset, OutputChunk, RollupOutput } from 'rollup'
import type { Environment, Plugin, ResolvedConfig } from 'vite'
import type { Settings } from '../../options/settings.ts'
import type { Build, LaterRun } from '../rollup/build.ts'

/** Plugins that rework or seal each chunk before it could be linked. */
const UNLINKABLE: [name: RegExp, reason: string][] = [
  [/^vite:legacy/, '@vitejs/plugin-legacy must transpile the text of each locale'],
  [/(^|[^a-z])sri(\d|[^a-z]|$)|integrity/i, 'an integrity plugin must see the final files of each locale'],
  [/single-?file/i, 'a plugin moves the scripts into the page'],
  [/obfuscat/i, 'an obfuscator would hide the places to fill'],
]

export function chooseStrategy(
  { strategy, locale }: Settings,
  { config, logger }: Environment,
): 'link' | 'separate' {
  if (strategy !== 'auto') return strategy
  const found =
    config.consumer === 'client' && !locale
      ? UNLINKABLE.find(([name]) => config.plugins.some((plugin) => name.test(plugin.name)))
      : undefined
  if (found) logger.info(`fluent-inline: one build for each locale, because ${found[1]}.`)
  return found ? 'separate' : 'link'
}

const LATER_RUN = 'fluent-inline:later-run'

export function laterRunOf(config: ResolvedConfig): LaterRun | undefined {
  return config.plugins.find(({ name }) => name === LATER_RUN)?.api
}

/** Gives the runs' files where they are not written. */
export async function runLaterLocales(
  first: Build,
  environment: Environment,
): Promise<(OutputAsset | OutputChunk)[]> {
  const { inlineConfig, configFile, mode } = environment.getTopLevelConfig()
  const files: (OutputAsset | OutputChunk)[] = []
  for (const [done, locale] of first.laterLocales.entries()) {
    environment.logger.info(`fluent-inline: building ${locale} (${done + 2} of ${first.locales.length})`)
    const later: Plugin<LaterRun> = {
      name: LATER_RUN,
      enforce: 'post',
      api: { first, locale },
      configResolved(config) {
        for (const { build } of [config, ...Object.values(config.environments)])
          Object.assign(build, { emptyOutDir: false, copyPublicDir: false, watch: null })
      },
    }
    const { createBuilder } = await import('vite')
    const logLevel = inlineConfig.logLevel === 'silent' ? 'silent' : 'error'
    // With null it sets up only the environments that the user's build has, as `vite build` does.
    const builder = await createBuilder(
      {
        ...inlineConfig,
        configFile: configFile ?? false,
        mode,
        logLevel,
        customLogger: undefined,
        plugins: [inlineConfig.plugins, later],
      },
      null,
    )
    const outputs = (await builder.build(builder.environments[environment.name]!)) as unknown as
      RollupOutput | RollupOutput[]
    if (!environment.config.build.write) files.push(...[outputs].flat().flatMap(({ output }) => output))
  }
  return files
}
