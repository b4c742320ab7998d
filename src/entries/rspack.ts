// fluent-inline/rspack

import type { RspackPluginInstance } from '@rspack/core'
import { refuseCompiler } from '../adapters/bundlers/misuse.ts'
import { plugin } from '../adapters/bundlers/plugin.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): RspackPluginInstance {
  refuseCompiler(options)
  return plugin.rspack(options)
}

export { fluent as default, fluent as 'module.exports' }
