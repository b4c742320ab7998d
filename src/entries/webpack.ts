// fluent-inline/webpack

import type { WebpackPluginInstance } from 'webpack'
import { refuseCompiler } from '../bundlers/misuse.ts'
import { plugin } from '../bundlers/plugin.ts'
import type { Options } from '../options/types.ts'

export type { Options }

function fluent(options: Options = {}): WebpackPluginInstance {
  refuseCompiler(options)
  return plugin.webpack(options)
}

export { fluent as default, fluent as 'module.exports' }
