// fluent-inline/rollup

import type { Plugin } from 'rollup'
import { refuseAsPlugin } from '../adapters/bundlers/misuse.ts'
import { plugin } from '../adapters/bundlers/plugin.ts'
import { selfFlattening } from '../adapters/bundlers/rollup/older.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): Plugin[] {
  return selfFlattening(plugin.rollup(options))
}

refuseAsPlugin(fluent)

export { fluent as default, fluent as 'module.exports' }
