// The one factory behind every entry point. It joins the shared hooks with those that only one bundler has.

import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from 'unplugin'
import type { Options } from '../../project/options/types.ts'
import { setUpEsbuild } from './esbuild/adapter.ts'
import { moduleHooks } from './hooks.ts'
import { NAME } from './modules.ts'
import { rollupAdapter } from './rollup/adapter.ts'
import { setUpRsbuild } from './rsbuild/adapter.ts'
import { viteAdapter } from './vite/adapter.ts'
import { setUpWebpack } from './webpack/adapter.ts'

export const plugin: UnpluginInstance<Options | undefined, true> = createUnplugin(
  (options = {}, { framework }): UnpluginOptions[] => {
    if (framework === 'vite' || framework === 'rollup' || framework === 'rolldown') {
      const { sessionOf, plugins } =
        framework === 'vite'
          ? viteAdapter(options)
          : rollupAdapter(options, framework, () => plugin[framework](options))
      const [early, late] = moduleHooks(sessionOf, framework)
      return [early, ...plugins.map((own) => ({ name: own.name, [framework]: own })), late]
    }

    // These bundlers call the functions behind `moduleHooks` from hooks of their own. unplugin's loaders get the plugin
    // as an option, which thread-loader cannot send to its workers, and its esbuild hooks drop an error's source line.
    return [
      {
        name: NAME,
        webpack: (compiler) => setUpWebpack(compiler, options),
        rspack: (compiler) => setUpWebpack(compiler as never, options),
        rsbuild: { setup: (api) => setUpRsbuild(api, options) },
        esbuild: { setup: (build) => setUpEsbuild(build, options) },
      },
    ]
  },
)
