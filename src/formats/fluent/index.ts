import type { Translator } from '../translator.ts'
import { parseFluent } from './parse.ts'

export const fluent: Translator = {
  name: 'fluent',
  extensions: ['.ftl'],
  isolates: true,
  parse: parseFluent,
}
