// fluent-inline/rollup

import type { Plugin } from 'rollup'
import type { Options } from '../options/types.ts'
import { rollupPlugins } from '../bundlers/rollup/plugin.ts'

export type { Options }

function fluent(options: Options = {}): Plugin[] {
  return rollupPlugins(options, async () => (await import('rollup')).rollup)
}

export { fluent as default, fluent as 'module.exports' }
