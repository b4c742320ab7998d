// The functions that a pack may bring a copy of.

export * from '../runtime/index.ts'
export { updatePage } from './page-text.ts'
