import { examplesIn } from '../../support/docs.ts'

export const EXAMPLES = examplesIn('docs/bundlers.md')
