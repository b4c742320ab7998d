// fluent-inline/esbuild

import type { Plugin } from 'esbuild'
import { plugin } from '../adapters/bundlers/plugin.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): Plugin {
  return plugin.esbuild(options)
}

export { fluent as default, fluent as 'module.exports' }
