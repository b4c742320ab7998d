// The hooks for `vite build`.

import path from 'node:path'
import type { OutputBundle } from 'rollup'
import { createVitePlugin } from 'unplugin'
import type { Environment, Plugin, ResolvedConfig } from 'vite'
import { failSetup } from '../../../core/diagnostics/diagnostic.ts'
import { DiagnosticLog } from '../../../core/diagnostics/log.ts'
import { getOrCompute, weaklyCached } from '../../../core/objects.ts'
import { markPage } from '../../../emit/inline/page.ts'
import type { Settings } from '../../../project/options/settings.ts'
import type { Run } from '../../build/bundle.ts'
import type { CompilationOptions } from '../compilation.ts'
import { moduleHooks, UNCACHED } from '../hooks.ts'
import { NAME } from '../modules.ts'
import { hashOf } from '../rollup/bundle.ts'
import { buildHooks, laterRunAmong, outputPlugins, RollupSession } from '../rollup/session.ts'
import { buildOwnerPlugin } from './build-owner.ts'
import { frameworkAmong } from './framework.ts'
import { renameInManifest } from './manifest.ts'
import { runtimeInEntry } from './runtime-chunk.ts'
import { runAgain } from './separate.ts'

/** One instance of the plugin can take part in several builds: one for each config and environment. */
export class ViteBuilds {
  readonly #byConfig = new WeakMap<
    ResolvedConfig,
    { settings: Settings; log: DiagnosticLog; sessions: Map<string, RollupSession> }
  >()

  configure(config: ResolvedConfig, settings: Settings): void {
    this.#byConfig.set(config, { settings, log: new DiagnosticLog(), sessions: new Map() })
  }

  of(environment: Environment): RollupSession {
    const { settings, log, sessions } = this.#byConfig.get(environment.getTopLevelConfig())!
    return getOrCompute(sessions, environment.name, () => createSession(settings, log, environment))
  }

  /** The build that a worker's bundle is part of. */
  ofWorker(config: ResolvedConfig): RollupSession {
    const { mainConfig } = config as ResolvedConfig & { mainConfig: ResolvedConfig }
    const { sessions } = this.#byConfig.get(mainConfig) ?? {}
    return sessions ? (sessions.get('client') ?? [...sessions.values()][0]!) : this.ofWorker(mainConfig)
  }
}

function createSession(settings: Settings, log: DiagnosticLog, environment: Environment): RollupSession {
  const { base, publicDir, build, consumer, plugins, logger } = environment.config
  const outputs = [build.rollupOptions.output].flat()
  const framework = frameworkAmong(plugins)
  const pluginNames = plugins.map(({ name }) => name)
  const options: CompilationOptions = {
    run: laterRunAmong(plugins) ?? framework?.plan(settings, pluginNames),
    base: framework?.base ?? base,
    publicDir: publicDir || undefined,
    fileUrl: builtUrl(environment.config.experimental),
    isModule: !build.lib && outputs.every((output) => /^(es|esm|module)$/.test(output?.format ?? 'es')),
    pluginNames: consumer === 'client' ? pluginNames : [],
    isServer: consumer === 'server',
    skipsSourceMaps: !build.sourcemap,
    log,
    inform: (line) => environment.logger.info(`${NAME}: ${line}`),
    // Of a successful run, `fluent-inline build` shows only the error stream, and Astro's logger does not use that.
    warn: (text) => (settings.joined ? console : logger).warn(`\n${text}\n`),
  }
  return new RollupSession(options, settings)
}

/** Asks `experimental.renderBuiltUrl` for the URL of a file that we add to a build. */
function builtUrl({ renderBuiltUrl }: ResolvedConfig['experimental']): CompilationOptions['fileUrl'] {
  return (file, page) => {
    const url = renderBuiltUrl?.(file, { type: 'asset', hostId: page, hostType: 'html', ssr: false })
    if (typeof url !== 'object') return url || undefined
    return url.relative ? path.posix.relative(path.posix.dirname(page), file) : undefined
  }
}

export function environmentOf(context: object): Environment {
  const { environment } = context as { environment: Environment }
  if (!environment)
    failSetup(
      "The plugin from 'fluent-inline/vite' is running outside Vite.",
      "Import the one for this bundler, such as 'fluent-inline/rollup' or 'fluent-inline/rolldown'.",
    )
  return environment
}

export function buildPlugins(builds: ViteBuilds): Plugin[] {
  const sessionOf = (context: object): RollupSession => builds.of(environmentOf(context))
  /** By a first run, the later ones that it has asked for. Each builds all of the config's outputs. */
  const requested = weaklyCached<Run, Set<Run>>(() => new Set())

  const main: Plugin = {
    name: `${NAME}:build`,
    enforce: 'pre',
    ...(buildHooks(sessionOf) as Partial<Plugin>),
    config: () => ({ worker: { plugins: () => workerPlugins(builds) } }),
    transform: {
      order: 'pre',
      filter: { id: /\.html$/ },
      async handler(html, id) {
        if (!id.endsWith('.html')) return null
        const { project } = sessionOf(this)
        const code = await markPage(project, path.normalize(id), html, project.locales)
        return { code, map: null, ...UNCACHED }
      },
    },
    // Vite writes its preload lists after every plugin of the usual order. Of the late hooks, this is the first.
    generateBundle: {
      order: 'post',
      async handler(options, bundle, isWrite) {
        const session = sessionOf(this)
        const runs = requested(session.run)
        await session.generate(this as never, options as never, bundle as never, async (run) => {
          // Runs that write their own files wait until this one has written its files and closed.
          const startsNow = !isWrite && !runs.has(run)
          runs.add(run)
          return startsNow ? runAgain(run, this.environment) : []
        })
        const { catalog, locales } = session.project
        const renames = session.renames.get(catalog.defaultLocale) ?? session.renames.get(locales[0]!)
        if (renames) renameInManifest(this.environment, renames)
      },
    },
  }

  const finish: Plugin = {
    name: `${NAME}:finish`,
    enforce: 'post',
    closeBundle: {
      order: 'post',
      sequential: true,
      async handler() {
        const session = sessionOf(this)
        if (!session.isGenerated || session.run.index) return
        const { environment } = this
        for (const run of environment.config.build.write ? requested(session.run) : [])
          await runAgain(run, environment)
        const { customLogger, logLevel = 'info' } = environment.config
        if (customLogger || logLevel === 'info') environment.logger.info(`\n${session.run.summary()}\n`)
      },
    },
  }
  const [chunks, noteFiles, checkGenerated, checkWritten] = outputPlugins(sessionOf)
  const plugins = [
    buildOwnerPlugin(sessionOf),
    main,
    { ...chunks, enforce: 'pre' },
    { ...noteFiles, enforce: 'pre' },
    runtimeInEntry((context) => sessionOf(context).project.settings),
    // Rolldown wraps each file of each locale anew for every hook, even for one that does nothing.
    { ...checkGenerated, enforce: 'post', applyToEnvironment: ({ config }) => !config.build.write },
    { ...checkWritten, enforce: 'post' },
    finish,
  ] as Plugin[]
  return plugins.map((plugin) => ({ ...plugin, apply: 'build' }))
}

/** Vite bundles each worker on its own. Its marks stay, and are filled with the rest of the output. */
function workerPlugins(builds: ViteBuilds): Plugin[] {
  let config: ResolvedConfig
  const sessionOf = (): RollupSession => builds.ofWorker(config)
  const worker: Plugin = {
    name: `${NAME}:worker`,
    configResolved: (resolved) => void (config = resolved),
    outputOptions: (options) => sessionOf().outputOptions(options as never, true) as never,
    generateBundle(_, bundle) {
      for (const item of Object.values(bundle as unknown as OutputBundle)) {
        const hash = item.type === 'chunk' ? hashOf(item) : undefined
        if (hash) sessionOf().workers.set(item.fileName, hash)
      }
    },
  }
  return [worker, createVitePlugin(() => moduleHooks(sessionOf, 'vite'))(undefined)].flat()
}
