// fluent-inline/loader

import { loader } from '../bundlers/webpack/loader.ts'

export type { Options } from '../options/types.ts'
export { loader as default, loader as 'module.exports' }
