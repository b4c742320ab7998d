// fluent-inline/rollup

import type { Plugin } from 'rollup'
import { refuseAsPlugin } from '../bundlers/misuse.ts'
import { plugin } from '../bundlers/plugin.ts'
import { selfFlattening } from '../bundlers/rollup/older.ts'
import type { Options } from '../options/types.ts'

export type { Options }

function fluent(options: Options = {}): Plugin[] {
  return selfFlattening(plugin.rollup(options))
}

refuseAsPlugin(fluent)

export { fluent as default, fluent as 'module.exports' }
