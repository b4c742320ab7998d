// fluent-inline/loader

import { loader } from '../adapters/bundlers/webpack/loader.ts'

export type { Options } from '../project/options/types.ts'
export { loader as default, loader as 'module.exports' }
