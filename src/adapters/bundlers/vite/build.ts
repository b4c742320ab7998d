// The hooks for `vite build`.

import path from 'node:path'
import type { OutputBundle, RollupOutput } from 'rollup'
import { createVitePlugin } from 'unplugin'
import type { Environment, Plugin, ResolvedConfig } from 'vite'
import { failSetup } from '../../../core/diagnostics/diagnostic.ts'
import { DiagnosticLog } from '../../../core/diagnostics/log.ts'
import { getOrCompute } from '../../../core/objects.ts'
import { markPage } from '../../../emit/inline/page.ts'
import type { Renames } from '../../../emit/output/assemble.ts'
import { isScript } from '../../../emit/output/files.ts'
import type { Settings } from '../../../project/options/settings.ts'
import type { Run } from '../../build/plan.ts'
import type { CompilationOptions } from '../compilation.ts'
import { moduleHooks, UNCACHED } from '../hooks.ts'
import { NAME } from '../modules.ts'
import { hashOf } from '../rollup/bundle.ts'
import { buildHooks, laterRunAmong, laterRunPlugin, outputPlugins, RollupSession } from '../rollup/session.ts'
import { buildOwnerPlugin } from './build-owner.ts'
import { frameworkAmong } from './framework.ts'
import { runtimeInEntry } from './runtime-chunk.ts'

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
        // A later run builds all of the config's outputs. If it writes its own files, it waits until this one has closed.
        const runNow =
          isWrite || session.isGenerated ? undefined : (run: Run) => runAgain(run, this.environment)
        await session.generate(this as never, options as never, bundle as never, runNow)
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
        for (const run of environment.config.build.write ? session.run.laterRuns() : [])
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
    runtimeInEntry((context) => sessionOf(context).project),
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

/** Starts a later run of the `separate` strategy, with the config of the user's own build. */
async function runAgain(run: Run, environment: Environment): Promise<RollupOutput[]> {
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

/** Vite puts its manifest on the environment, for `buildApp` hooks, before linking. This makes it name one locale's files. */
function renameInManifest(environment: Environment, renames: Renames): void {
  if (!('manifest' in environment) || !environment.manifest) return
  const keyOf = (file: string): string => `_${path.posix.basename(file)}`
  // A chunk with no source file of its own is listed under its file's name.
  const scripts = [...renames].filter(([from]) => isScript(from))
  const names = new Map([...scripts, ...scripts.map(([from, to]) => [keyOf(from), keyOf(to)] as const)])
  const json = JSON.stringify(environment.manifest).replace(/"(?:[^"\\]|\\.)*"/g, (literal) => {
    const text = JSON.parse(literal) as string
    return JSON.stringify(names.get(text) ?? text)
  })
  environment.manifest = JSON.parse(json)
}
