import type { LazyParser } from '../lazy-parser.ts'
import type { Translator } from '../translator.ts'
import { withoutCutEntries } from './cut-short.ts'
import { parseFluent, valueReader } from './parse.ts'
import { commentOf, printFluent } from './print.ts'

export const fluent: Translator = {
  name: 'fluent',
  extensions: ['.ftl'],
  isolates: true,
  parse: (text) => withoutCutEntries(text, parseFluent(text)),
  comment: commentOf,
  print: printFluent,
}

export const lazyFluent: LazyParser = {
  parse: (text) => withoutCutEntries(text, parseFluent(text, true)),
  valueReader,
}
