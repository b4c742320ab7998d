// The message format of the frenchkiss library: nested JSON, with {name}, select and plural in the strings.

import type { Format } from '../format.ts'
import type { Entry, ParsedFile, SyntaxProblem } from '../translator.ts'
import { MessageSyntaxError, NestingError, parseMessage } from './message.ts'
import { printJson } from './print.ts'
import { offsetWithin, readStrings, spansAt, type JsonString } from './strings.ts'

export const frenchkiss: Format = {
  name: 'frenchkiss',
  extensions: ['.json'],
  parse,
  print: printJson,
  spanReader: (text) => (entry) => spansAt(text, entry.offset),
}

const FIX_JSON = 'Correct the JSON. Until then, none of the file is read.'
const FIX_MESSAGE =
  'Write {name}, {name, select, a{…} other{…}} or {name, plural, =0{…} one{…} other{…}}. {{a}} shows "{a}".'

function parse(text: string): ParsedFile {
  let strings: JsonString[]
  try {
    strings = readStrings(text)
  } catch (error) {
    if (!(error instanceof MessageSyntaxError)) throw error
    return {
      entries: [],
      problems: [{ offset: error.index, message: error.message, fix: FIX_JSON, wholeFile: true }],
    }
  }

  const entries: Entry[] = []
  const problems: SyntaxProblem[] = []
  for (const string of strings) {
    const { id, value, offset } = string
    try {
      entries.push({ id, value: parseMessage(value), offset })
    } catch (error) {
      if (!(error instanceof MessageSyntaxError)) throw error
      problems.push({
        id,
        offset: offsetWithin(text, string, error.index),
        message: error.message,
        ...(error instanceof NestingError
          ? { fix: 'Split the message.', beyondLimit: true }
          : { fix: FIX_MESSAGE }),
      })
    }
  }
  return { entries, problems }
}
