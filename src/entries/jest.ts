// fluent-inline/jest

import { createTransformer } from '../jest/transformer.ts'

export type { JestOptions } from '../jest/transformer.ts'

const transform = { createTransformer }

export { transform as default, transform as 'module.exports' }
