// The message format of the frenchkiss library: nested JSON, with {name}, select and plural in the strings.

import type { Format } from '../format.ts'
import { offsetWithin, readJson, spansAt } from '../json.ts'
import { parseStrings } from '../strings.ts'
import { parseMessage } from './message.ts'
import { printJson } from './print.ts'

export const frenchkiss: Format = {
  name: 'frenchkiss',
  extensions: ['.json'],
  parse: (text) =>
    parseStrings({
      read: () => readJson(text),
      parse: (value) => parseMessage(`${value}`),
      locate: (string, index) => offsetWithin(text, string, index),
      fix: 'Write {name}, {name, select, a{…} other{…}} or {name, plural, =0{…} one{…} other{…}}. {{a}} shows "{a}".',
    }),
  print: printJson,
  spanReader: (text) => (entry) => spansAt(text, entry.offset),
}
