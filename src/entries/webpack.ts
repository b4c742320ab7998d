// fluent-inline/webpack

import type { WebpackPluginInstance } from 'webpack'
import { refuseCompiler } from '../adapters/bundlers/misuse.ts'
import { plugin } from '../adapters/bundlers/plugin.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): WebpackPluginInstance {
  refuseCompiler(options)
  return plugin.webpack(options)
}

export { fluent as default, fluent as 'module.exports' }
