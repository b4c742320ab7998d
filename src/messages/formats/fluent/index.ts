import type { Format } from '../format.ts'
import { withoutCutEntries } from './cut-short.ts'
import { parseFluent, valueReader } from './parse.ts'
import { printFluent } from './print.ts'
import { commentOf, spansOf } from './spans.ts'

export const fluent: Format = {
  name: 'fluent',
  extensions: ['.ftl'],
  isolates: true,
  parse: (text, context) => withoutCutEntries(text, parseFluent(text, context?.isLazy)),
  comment: commentOf,
  print: printFluent,
  spanReader: (text) => (entry) => spansOf(text, entry),
  valueReader,
}
