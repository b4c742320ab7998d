// fluent-inline/rsbuild

import type { RsbuildPlugin } from '@rsbuild/core'
import { NAME } from '../adapters/bundlers/modules.ts'
import { setUpRsbuild } from '../adapters/bundlers/rsbuild/adapter.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): RsbuildPlugin {
  return { name: NAME, setup: (api) => setUpRsbuild(api, options) }
}

export { fluent as default, fluent as 'module.exports' }
