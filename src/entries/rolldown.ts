// fluent-inline/rolldown

import type { Plugin } from 'rolldown'
import type { Options } from '../options/types.ts'
import { rollupPlugins } from '../bundlers/rollup/plugin.ts'

export type { Options }

function fluent(options: Options = {}): Plugin[] {
  return rollupPlugins(
    options,
    async () => (await import('rolldown')).rolldown as never,
  ) as unknown as Plugin[]
}

export { fluent as default, fluent as 'module.exports' }
