// fluent-inline/esbuild

import type { Plugin } from 'esbuild'
import { setUpEsbuild } from '../adapters/bundlers/esbuild/adapter.ts'
import { NAME } from '../adapters/bundlers/modules.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): Plugin {
  return { name: NAME, setup: (build) => setUpEsbuild(build, options) }
}

export { fluent as default, fluent as 'module.exports' }
