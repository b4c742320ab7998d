// @vitejs/plugin-vue treats the code that we hand it as the component's source. Its scope ids and its source maps
// must come from the file as the user wrote it instead.

import path from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import { remapping } from '../../../core/lazy.ts'
import { sourceMapOf, type Transformed } from '../../../emit/inline/transform.ts'
import type { HookSession } from '../hooks.ts'

type IdGenerator = (
  file: string,
  source: string,
  isProduction: boolean | undefined,
  hash: (text: string) => string,
) => string

interface VuePlugin extends Plugin {
  api: {
    options: {
      features?: { vapor?: boolean; componentIdGenerator?: 'filepath' | 'filepath-source' | IdGenerator }
    }
  }
}

const BLOCK_ID = /\.vue\?vue&type=(?:script|template)/

export function findVuePlugin(config: ResolvedConfig): VuePlugin | undefined {
  return config.plugins.find(({ name }) => name === 'vite:vue') as VuePlugin | undefined
}

/** Whether Vue's plugin compiles all components in Vapor mode. Undefined if another plugin compiles them. */
export function forcesVapor(config: ResolvedConfig): boolean | undefined {
  const options = findVuePlugin(config)?.api?.options
  return options && Boolean(options.features?.vapor)
}

export class VueSupport {
  /** By absolute path. `transformed` is kept only where source maps are wanted. */
  readonly #components = new Map<string, { original: string; transformed?: Transformed }>()
  readonly #configured = new WeakSet<object>()

  /** Records the components that a session rewrites. */
  observe(session: HookSession): HookSession {
    session.onTransformed ??= (id, result) => {
      if (!id.endsWith('.vue')) return
      if (!result) this.#components.delete(path.resolve(id))
      else
        this.#components.set(path.resolve(id), {
          original: result.scan.source.text,
          transformed: session.options.skipsSourceMaps ? undefined : result,
        })
    }
    return session
  }

  /** The id for scoped styles hashes the source. With a locale's text in it, no style sheet could be shared. */
  configure(config: ResolvedConfig): void {
    const api = findVuePlugin(config)?.api
    if (!api || this.#configured.has(api)) return
    this.#configured.add(api)
    const given = api.options.features?.componentIdGenerator
    const componentIdGenerator: IdGenerator = (file, rewritten, isProduction, hash) => {
      const { root } = api.options as { root: string }
      const source = this.#components.get(path.resolve(root, file))?.original ?? rewritten
      if (typeof given === 'function') return given(file, source, isProduction, hash)
      return hash(file + (given === 'filepath-source' || (isProduction && !given) ? source : ''))
    }
    api.options = { ...api.options, features: { ...api.options.features, componentIdGenerator } }
  }

  /** A block that is a module of its own, such as a TypeScript one, comes with a map that ends at the rewritten source. */
  plugin(): Plugin {
    const components = this.#components
    return {
      name: 'fluent-inline:vue',
      enforce: 'pre',
      load: {
        filter: { id: BLOCK_ID },
        async handler(id, options) {
          const transformed = components.get(path.resolve(id.split('?')[0]!))?.transformed
          if (!transformed || !BLOCK_ID.test(id)) return undefined
          const hook = findVuePlugin(this.environment.getTopLevelConfig())?.load
          const block =
            hook && (await (typeof hook === 'function' ? hook : hook.handler).call(this, id, options))
          if (typeof block !== 'object' || !block?.map) return block
          const maps = [JSON.stringify(block.map), (await sourceMapOf(transformed)).toString()]
          return { ...block, map: remapping()(maps, () => null).toString() }
        },
      },
    }
  }
}
