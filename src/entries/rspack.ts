// fluent-inline/rspack

import type { RspackPluginInstance } from '@rspack/core'
import { refuseCompiler } from '../adapters/bundlers/misuse.ts'
import { setUpWebpack } from '../adapters/bundlers/webpack/adapter.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): RspackPluginInstance {
  refuseCompiler(options)
  return { apply: (compiler) => setUpWebpack(compiler as never, options) }
}

export { fluent as default, fluent as 'module.exports' }
