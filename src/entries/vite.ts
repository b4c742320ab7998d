// fluent-inline/vite

import path from 'node:path'
import type { Plugin, PluginOption, ResolvedConfig } from 'vite'
import { fail } from '../diagnostics/diagnostic.ts'
import { loadSettings, type Settings } from '../options/settings.ts'
import type { Options } from '../options/types.ts'
import { modulePlugins, type Session } from '../bundlers/rollup/modules.ts'
import { buildPlugins, ViteBuilds } from '../bundlers/vite/build.ts'
import { DevSession } from '../bundlers/vite/dev.ts'
import { servePlugins } from '../bundlers/vite/serve.ts'
import { VueSupport } from '../bundlers/vite/vue.ts'

export type { Options }

function fluent(options: Options = {}): PluginOption {
  const builds = new ViteBuilds()
  const servers = new WeakMap<ResolvedConfig, DevSession>()
  const vue = new VueSupport()

  const sessionOf = (context: object): Session => {
    const { environment } = context as ThisParameterType<
      Extract<Plugin['buildStart'], (...args: never) => unknown>
    >
    return servers.get(environment.getTopLevelConfig()) ?? builds.of(environment)
  }
  const [before, after] = modulePlugins((context) => vue.watch(sessionOf(context))) as [Plugin, Plugin]

  const settings = new Map<string, Promise<Settings>>()
  const settingsAt = (root: string): Promise<Settings> =>
    settings.get(root) ?? settings.set(root, loadSettings(root, options)).get(root)!

  const setUp: Plugin = {
    name: 'fluent-inline:config',
    enforce: 'pre',
    // The commands read the options from here.
    api: { options },
    async config(config, { command }) {
      const root = path.resolve(config.root ?? '')
      settings.delete(root)
      const { locale, compat } = await settingsAt(root)
      return {
        // Vite would compress every locale's copy of every chunk only to print its size.
        build: locale ? {} : { reportCompressedSize: config.build?.reportCompressedSize ?? false },
        // Vite looks for dependencies in the source as it is written, where that library is still imported.
        optimizeDeps: compat ? { exclude: [compat] } : {},
        // A built server then runs without this package installed.
        ssr: command === 'build' ? { noExternal: ['fluent-inline'] } : {},
      }
    },
    async configResolved(config) {
      if (config.plugins.filter(({ name }) => name === setUp.name).length > 1) {
        fail('unsupported-setup', undefined, {
          message: 'The plugin is listed twice.',
          fix: 'Keep one fluent() in "plugins".',
        })
      }
      const resolved = await settingsAt(path.resolve(config.root))
      vue.configure(config)
      if (config.command === 'build') builds.configure(config, resolved)
      else servers.set(config, new DevSession(config, resolved))
    },
  }

  return [
    setUp,
    { ...before, enforce: 'pre' },
    vue.plugin(),
    ...buildPlugins(builds),
    ...servePlugins((config) => servers.get(config)!),
    { ...after, enforce: 'post' },
  ]
}

export { fluent as default, fluent as 'module.exports' }
