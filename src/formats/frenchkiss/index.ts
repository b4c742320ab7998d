// The message format of the frenchkiss library: nested JSON, with {name}, select and plural in the strings.

import { json } from '../../lazy.ts'
import { LIMITS } from '../../limits.ts'
import type { Entry, ParsedFile, SyntaxProblem, Translator } from '../translator.ts'
import { MessageSyntaxError, parseMessage } from './message.ts'
import { printJson } from './print.ts'

export const frenchkiss: Translator = { name: 'frenchkiss', extensions: ['.json'], parse, print: printJson }

function parse(text: string): ParsedFile {
  const entries: Entry[] = []
  const problems: SyntaxProblem[] = []
  const broken = (offset: number, message: string): void => {
    problems[0] ??= { offset, message, fix: 'Correct the JSON. Until then, none of the file is read.' }
  }
  const enter = (
    offset: number,
    _length: number,
    _line: number,
    _column: number,
    path: () => unknown[],
  ): void => {
    if (path().length > LIMITS.nesting)
      throw new MessageSyntaxError(`Keys are nested more than ${LIMITS.nesting} deep.`, offset)
  }
  const messages: { id: string; value: string; offset: number; length: number }[] = []

  try {
    json().visit(
      text,
      {
        onObjectBegin: enter,
        onArrayBegin: enter,
        onLiteralValue(value: unknown, offset, length, _line, _column, path) {
          if (!path().length) broken(offset, 'The file holds a single value, not an object of messages.')
          else if (value !== null) messages.push({ id: path().join('.'), value: `${value}`, offset, length })
        },
        onError: (code, offset) =>
          broken(offset, `The JSON is broken: ${describe(json().printParseErrorCode(code))}.`),
      },
      { disallowComments: true, allowEmptyContent: true },
    )
  } catch (error) {
    if (!(error instanceof MessageSyntaxError)) throw error
    broken(error.index, error.message)
  }
  if (problems.length) return { entries, problems }

  for (const { id, value, offset, length } of messages) {
    try {
      entries.push({ id, value: parseMessage(value), offset })
    } catch (error) {
      if (!(error instanceof MessageSyntaxError)) throw error
      const fix = 'Write {name}, {name, select, a{…} other{…}} or {name, plural, =0{…} one{…} other{…}}.'
      problems.push({ id, offset: offset + Math.min(error.index + 1, length), message: error.message, fix })
    }
  }
  return { entries, problems }
}

/** `CommaExpected` as `comma expected`. */
function describe(code: string): string {
  return code.replace(/\B[A-Z]/g, ' $&').toLowerCase()
}
