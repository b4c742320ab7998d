// fluent-inline/vite

import type { PluginOption } from 'vite'
import { refuseAsPlugin } from '../adapters/bundlers/misuse.ts'
import { plugin } from '../adapters/bundlers/plugin.ts'
import { withLibraryBuild } from '../adapters/bundlers/vite/library-build.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): PluginOption {
  return withLibraryBuild(plugin.vite(options), options)
}

refuseAsPlugin(fluent)

export { fluent as default, fluent as 'module.exports' }
