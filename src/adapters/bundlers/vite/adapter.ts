// The hooks that only Vite needs.

import path from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import { failSetup } from '../../../core/diagnostics/diagnostic.ts'
import { isFile } from '../../../core/file-system.ts'
import { loadSettings, type Settings } from '../../../project/options/settings.ts'
import type { Options } from '../../../project/options/types.ts'
import type { SessionOf } from '../hooks.ts'
import { failTooOld } from '../misuse.ts'
import { NAME, pathsOf } from '../modules.ts'
import { cacheDirOfRun, forStorybook } from './build-owner.ts'
import { buildPlugins, environmentOf, ViteBuilds } from './build.ts'
import { BundledDevSession, bundledDevPlugin, isBundledDev } from './bundled-dev.ts'
import { dependencyPlugins } from './dependencies.ts'
import { DevSession } from './dev.ts'
import { frameworkAmong } from './framework.ts'
import { relativeBase } from './relative-base.ts'
import { servePlugins } from './serve.ts'
import { vitestPlugin } from './vitest.ts'
import { forcesVapor, VueSupport } from './vue.ts'

export function viteAdapter(options: Options): { sessionOf: SessionOf; plugins: Plugin[] } {
  const builds = new ViteBuilds()
  const servers = new WeakMap<ResolvedConfig, DevSession | BundledDevSession>()
  const vue = new VueSupport()

  const settingsByRoot = new Map<string, Settings>()
  const settingsAt = async (root = ''): Promise<Settings> =>
    settingsByRoot.get(path.resolve(root)) ?? loadSettings(path.resolve(root), options)

  const setUp: Plugin = {
    name: `${NAME}:config`,
    enforce: 'pre',
    // The commands read the options from here.
    api: { options },
    async config(config) {
      const root = path.resolve(config.root ?? '')
      const framework = frameworkAmong(config.plugins)
      const settings = framework?.settings ?? forStorybook(await loadSettings(root, options), config.plugins)
      settingsByRoot.set(root, settings)
      const { locale, compat } = settings
      return {
        cacheDir: cacheDirOfRun(settings, config.cacheDir),
        // Vite would compress every locale's copy of every chunk only to print its size.
        build: locale ? {} : { reportCompressedSize: config.build?.reportCompressedSize ?? false },
        // Vite looks for dependencies in the source as it is written, where that library is still imported.
        optimizeDeps: compat ? { exclude: [compat] } : {},
      }
    },
    async configResolved(config) {
      if (!config.environments)
        failTooOld('Vite', '6', ' Vitest brings a Vite of its own: use Vitest 3 or later.')
      if (config.plugins.filter(({ name }) => name === setUp.name).length > 1)
        failSetup('The plugin is listed twice.', 'Keep one fluent() in "plugins".')
      const settings = {
        ...(await settingsAt(config.root)),
        aliases: config.resolve.alias,
        entries: entriesOf(config),
        forcesVapor: forcesVapor(config),
      }
      vue.configure(config)
      if (config.command === 'build') builds.configure(config, settings)
      else if (isBundledDev(config)) servers.set(config, new BundledDevSession(config, settings))
      else {
        const framework = frameworkAmong(config.plugins)
        const session = new DevSession(config, settings, framework)
        servers.set(config, session)
        framework?.devSessions.set(config, session)
      }
    },
  }

  return {
    sessionOf(context) {
      const environment = environmentOf(context)
      return vue.observe(servers.get(environment.getTopLevelConfig()) ?? builds.of(environment))
    },
    plugins: [
      setUp,
      ...dependencyPlugins(),
      vue.plugin(),
      vitestPlugin((config) => servers.get(config)!.project),
      ...relativeBase(async ({ root }) => !(await settingsAt(root)).locale),
      ...buildPlugins(builds),
      ...servePlugins((config) => servers.get(config) as DevSession),
      bundledDevPlugin((config) => servers.get(config) as BundledDevSession),
    ],
  }
}

/** The entries of all environments, so that a server's build and a browser's take the same files for the app. */
function entriesOf({ root, environments }: ResolvedConfig): string[] {
  const inputs = Object.values(environments).flatMap(({ build: { rollupOptions, lib, ssr }, consumer }) => {
    const page = consumer === 'client' && isFile(path.join(root, 'index.html')) ? 'index.html' : []
    return [rollupOptions.input ?? (lib ? lib.entry : page), typeof ssr === 'string' ? ssr : []]
  })
  return inputs.flatMap(pathsOf).map((input) => path.resolve(root, input))
}
