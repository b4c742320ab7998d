// fluent-inline/rsbuild

import type { RsbuildPlugin } from '@rsbuild/core'
import { plugin } from '../adapters/bundlers/plugin.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): RsbuildPlugin {
  // unplugin returns a list of one as the plugin itself.
  return plugin.rsbuild(options) as unknown as RsbuildPlugin
}

export { fluent as default, fluent as 'module.exports' }
