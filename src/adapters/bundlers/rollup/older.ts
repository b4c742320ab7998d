// Stand-ins for what early releases of Rollup 3 lack. Each is inactive where Rollup has the feature.

import type { InputOptions, MinimalPluginContext, Plugin, RenderedChunk } from 'rollup'
import { getOrCompute } from '../../../core/objects.ts'

type OptionsHook = (this: MinimalPluginContext, options: InputOptions) => unknown

/**
 * Before 3.2, Rollup takes a nested list for one plugin, and would build without ours. It does run that plugin's
 * `options` hook, which here puts the list's members in its place.
 */
export function selfFlattening(plugins: Plugin[]): Plugin[] {
  const options: OptionsHook = async function (given) {
    const flat = { ...given, plugins: ([given.plugins] as unknown[]).flat(Infinity) } as InputOptions
    for (const plugin of plugins)
      if (typeof plugin.options === 'object') await (plugin.options.handler as OptionsHook).call(this, flat)
    return flat
  }
  return Object.defineProperty(plugins, 'options', { value: options })
}

/** Whether this Rollup has the logging functions and `prebuilt-chunk` files, which came with 3.25 and 3.23. */
export function isRecent(context: MinimalPluginContext): boolean {
  return typeof context.info === 'function'
}

export function loggerOf(context: MinimalPluginContext): Pick<MinimalPluginContext, 'info' | 'warn'> {
  return isRecent(context)
    ? context
    : { info: (log) => console.error(typeof log === 'function' ? log() : log), warn: console.warn }
}

/** Gives each chunk its `preliminaryFileName`, the name with a placeholder for the hash that `renderChunk` sees. */
export function preliminaryNames(name: string): Plugin {
  const rendered = new WeakMap<object, RenderedChunk[]>()
  return {
    name,
    renderChunk(_, chunk, options) {
      getOrCompute(rendered, options, () => []).push(chunk)
    },
    generateBundle: {
      order: 'pre',
      handler(options, bundle) {
        for (const item of Object.values(bundle)) {
          if (item.type !== 'chunk' || item.preliminaryFileName) continue
          const isSame = ({ name, facadeModuleId, moduleIds }: RenderedChunk): boolean =>
            name === item.name && facadeModuleId === item.facadeModuleId && moduleIds[0] === item.moduleIds[0]
          item.preliminaryFileName = rendered.get(options)?.find(isSame)?.fileName ?? item.fileName
        }
      },
    },
  }
}
