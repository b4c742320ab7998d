import type { Translator } from '../translator.ts'
import { parseFluent } from './parse.ts'
import { commentOf, printFluent } from './print.ts'

export const fluent: Translator = {
  name: 'fluent',
  extensions: ['.ftl'],
  isolates: true,
  parse: parseFluent,
  comment: commentOf,
  print: printFluent,
}
