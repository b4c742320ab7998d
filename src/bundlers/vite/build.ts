// `vite build`.

import path from 'node:path'
import type { NormalizedOutputOptions, OutputBundle, PluginContext } from 'rollup'
import type { Environment, Plugin, ResolvedConfig } from 'vite'
import { markPage } from '../../inline/page.ts'
import type { Settings } from '../../options/settings.ts'
import { Build, buildHooks } from '../rollup/build.ts'
import { hashOf } from '../rollup/bundle.ts'
import { modulePlugins } from '../rollup/modules.ts'
import { helpersInEntry } from './helpers.ts'
import { hideListed } from './listing.ts'
import { chooseStrategy, laterRunOf, runLaterLocales } from './separate.ts'

/** The builds that one instance of the plugin takes part in, by config and environment. They share nothing. */
export class ViteBuilds {
  readonly #byConfig = new WeakMap<ResolvedConfig, { settings: Settings; builds: Map<string, Build> }>()

  configure(config: ResolvedConfig, settings: Settings): void {
    this.#byConfig.set(config, { settings, builds: new Map() })
  }

  of(environment: Environment): Build {
    const config = environment.getTopLevelConfig()
    const { settings, builds } = this.#byConfig.get(config)!
    if (!builds.has(environment.name)) {
      const { base, publicDir, build } = environment.config
      const later = laterRunOf(config)
      const strategy = later ? 'separate' : chooseStrategy(settings, environment)
      const warn = (text: string): void => config.logger.warn(`\n${text}\n`)
      builds.set(
        environment.name,
        new Build(
          settings,
          {
            base,
            publicDir: publicDir || undefined,
            strategy,
            warn,
            wantsSourceMaps: Boolean(build.sourcemap),
          },
          later,
        ),
      )
    }
    return builds.get(environment.name)!
  }

  /** The build that a worker's bundle is part of. */
  ofWorker(config: ResolvedConfig): Build {
    const { mainConfig } = config as ResolvedConfig & { mainConfig: ResolvedConfig }
    const { builds } = this.#byConfig.get(mainConfig) ?? {}
    return builds ? (builds.get('client') ?? [...builds.values()][0]!) : this.ofWorker(mainConfig)
  }
}

const environmentOf = (context: object): Environment => (context as { environment: Environment }).environment

export function buildPlugins(builds: ViteBuilds): Plugin[] {
  const buildOf = (context: object): Build => builds.of(environmentOf(context))

  const main: Plugin = {
    name: 'fluent-inline:build',
    apply: 'build',
    enforce: 'pre',
    ...(buildHooks(buildOf) as Partial<Plugin>),
    config: () => ({ worker: { plugins: () => workerPlugins(builds) } }),
    transform: {
      order: 'pre',
      filter: { id: /\.html$/ },
      async handler(html, id) {
        if (!id.endsWith('.html')) return null
        const { project, locales } = buildOf(this)
        return {
          code: await markPage(project, path.normalize(id), html, locales),
          map: null,
          meta: { 'fluent-inline': true },
        }
      },
    },
    // Vite writes its preload lists after every plugin of the usual order. Of the late hooks, this is the first.
    generateBundle: {
      order: 'post',
      async handler(options, bundle, isWrite) {
        const build = buildOf(this)
        const context = this as unknown as PluginContext
        const isFirstOutput = !build.isGenerated
        if (!isWrite && isFirstOutput) {
          const outputs = await runLaterLocales(build, this.environment)
          const files = new Map(
            outputs
              .filter(({ fileName }) => !(fileName in bundle))
              .map((item) => [item.fileName, item.type === 'chunk' ? item.code : item.source]),
          )
          for (const [fileName, source] of files) this.emitFile({ type: 'asset', fileName, source })
        }
        const isLast = isWrite ? undefined : !laterRunOf(this.environment.getTopLevelConfig())
        await build.generate(
          context,
          options as unknown as NormalizedOutputOptions,
          bundle as unknown as OutputBundle,
          isLast,
        )
      },
    },
    writeBundle: {
      order: 'pre',
      handler() {
        hideListed(this.environment, buildOf(this).copies())
      },
    },
  }

  const finish: Plugin = {
    name: 'fluent-inline:finish',
    apply: 'build',
    enforce: 'post',
    closeBundle: {
      order: 'post',
      sequential: true,
      async handler() {
        const build = buildOf(this)
        if (!build.isGenerated || laterRunOf(this.environment.getTopLevelConfig())) return
        if (this.environment.config.build.write) await runLaterLocales(build, this.environment)
        this.environment.logger.info(`\n${build.summary()}\n`)
      },
    },
  }
  return [main, helpersInEntry(), finish]
}

/** Vite bundles each worker on its own. Its marks stay, and are filled with the rest of the output. */
function workerPlugins(builds: ViteBuilds): Plugin[] {
  let config: ResolvedConfig
  const buildOf = (): Build => builds.ofWorker(config)
  const [before, after] = modulePlugins(buildOf) as [Plugin, Plugin]
  const worker: Plugin = {
    name: 'fluent-inline:worker',
    configResolved: (resolved) => void (config = resolved),
    outputOptions: (options) => buildOf().outputOptions(options as never, true) as never,
    generateBundle(_, bundle) {
      for (const item of Object.values(bundle as unknown as OutputBundle)) {
        const hash = item.type === 'chunk' ? hashOf(item) : undefined
        if (hash) buildOf().workers.set(item.fileName, hash)
      }
    },
  }
  return [{ ...before, enforce: 'pre' }, worker, { ...after, enforce: 'post' }]
}
