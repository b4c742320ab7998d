// fluent-inline/rspack

import type { RspackPluginInstance } from '@rspack/core'
import type { Options } from '../options/types.ts'
import { applyPlugin } from '../bundlers/webpack/plugin.ts'

export type { Options }

function fluent(options: Options = {}): RspackPluginInstance {
  return { apply: (compiler) => applyPlugin(compiler as never, options) }
}

export { fluent as default, fluent as 'module.exports' }
