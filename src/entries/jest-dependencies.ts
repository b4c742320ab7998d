// fluent-inline/jest-dependencies

export { extract, getCacheKey } from '../adapters/jest/dependencies.ts'
