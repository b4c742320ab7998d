// The values of a JSON file under their dotted keys, with the positions that JSON.parse does not give.

import { json } from '../../lazy.ts'
import { LIMITS } from '../../limits.ts'
import { MessageSyntaxError } from './message.ts'

export interface JsonString {
  id: string
  value: string
  /** Where its key starts. */
  offset: number
  /** Where its opening quote is. */
  start: number
}

/** Throws at the first mistake: after a lost brace or quote, every later key could be wrong. */
export function readStrings(text: string): JsonString[] {
  const strings: JsonString[] = []
  let keyOffset = 0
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
  json().visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectProperty(_key, offset) {
        keyOffset = offset
      },
      onLiteralValue(value: unknown, start, _length, _line, _column, pathOf) {
        const path = pathOf()
        if (!path.length)
          throw new MessageSyntaxError('The file holds one value, not an object of messages.', start)
        const offset = typeof path.at(-1) === 'number' ? start : keyOffset
        // Translation tools write null for what is not translated yet.
        if (value !== null) strings.push({ id: path.join('.'), value: `${value}`, offset, start })
      },
      onError(code, offset) {
        const cause = json()
          .printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
        throw new MessageSyntaxError(`The JSON is broken: ${cause.toLowerCase()}.`, offset)
      },
    },
    { disallowComments: true, allowEmptyContent: true },
  )
  return strings
}

/** Where the character at `index` of a string's value is in the file, in which an escape takes more room. */
export function offsetWithin(text: string, { start }: JsonString, index: number): number {
  let offset = start + 1
  for (let left = index; left > 0; left--)
    offset += text[offset] !== '\\' ? 1 : text[offset + 1] === 'u' ? 6 : 2
  return offset
}
