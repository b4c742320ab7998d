// fluent-inline/rolldown

import type { Plugin } from 'rolldown'
import { refuseAsPlugin } from '../adapters/bundlers/misuse.ts'
import { plugin } from '../adapters/bundlers/plugin.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

function fluent(options: Options = {}): Plugin[] {
  return plugin.rolldown(options)
}

refuseAsPlugin(fluent)

export { fluent as default, fluent as 'module.exports' }
