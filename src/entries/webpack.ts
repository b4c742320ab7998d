// fluent-inline/webpack

import type { WebpackPluginInstance } from 'webpack'
import type { Options } from '../options/types.ts'
import { applyPlugin } from '../bundlers/webpack/plugin.ts'

export type { Options }

function fluent(options: Options = {}): WebpackPluginInstance {
  return { apply: (compiler) => applyPlugin(compiler, options) }
}

export { fluent as default, fluent as 'module.exports' }
