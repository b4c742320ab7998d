// The plugin for Vite, Rollup and Rolldown. It joins their shared hooks with those that only one of them has.
//
// The other bundlers call the functions behind `moduleHooks` from hooks of their own. unplugin's loaders get the plugin
// as an option, which thread-loader cannot send to its workers, and its esbuild hooks drop an error's source line.

import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from 'unplugin'
import type { Options } from '../../project/options/types.ts'
import { moduleHooks } from './hooks.ts'
import { rollupAdapter } from './rollup/adapter.ts'
import { viteAdapter } from './vite/adapter.ts'

export const plugin: UnpluginInstance<Options, true> = createUnplugin(
  (options, { framework }): UnpluginOptions[] => {
    const { sessionOf, plugins } =
      framework === 'rollup' || framework === 'rolldown'
        ? rollupAdapter(options, framework, () => plugin[framework](options))
        : viteAdapter(options)
    const [early, late] = moduleHooks(sessionOf, framework)
    return [early, ...plugins.map((own) => ({ name: own.name, [framework]: own })), late]
  },
)
