// fluent-inline/rspack

import type { RspackPluginInstance } from '@rspack/core'
import { refuseCompiler } from '../bundlers/misuse.ts'
import { plugin } from '../bundlers/plugin.ts'
import type { Options } from '../options/types.ts'

export type { Options }

function fluent(options: Options = {}): RspackPluginInstance {
  refuseCompiler(options)
  return plugin.rspack(options)
}

export { fluent as default, fluent as 'module.exports' }
