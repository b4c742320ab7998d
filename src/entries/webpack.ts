// fluent-inline/webpack

import type { WebpackPluginInstance } from 'webpack'
import { refuseCompiler } from '../adapters/bundlers/misuse.ts'
import { setUpWebpack } from '../adapters/bundlers/webpack/adapter.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): WebpackPluginInstance {
  refuseCompiler(options)
  return { apply: (compiler) => setUpWebpack(compiler, options) }
}

export { fluent as default, fluent as 'module.exports' }
