// fluent-inline/jest

import { createTransformer } from '../adapters/jest/transformer.ts'

export type { JestOptions } from '../adapters/jest/transformer.ts'

const transform = { createTransformer }

export { transform as default, transform as 'module.exports' }
