// Flattens a JSON file into its values, and records their positions, which JSON.parse does not.

import type { JSONVisitor } from 'jsonc-parser'
import { json } from '../../core/lazy.ts'
import type { Range } from '../../core/range.ts'
import type { EntrySpans } from './format.ts'
import { CatalogSyntaxError, checkNesting, type CatalogString } from './strings.ts'

/** Throws at the first mistake: after a lost brace or quote, every later key could be wrong. */
export function readJson(text: string): CatalogString[] {
  const strings: CatalogString[] = []
  let keyOffset = 0
  const enter: JSONVisitor['onObjectBegin'] = (offset, _length, _line, _column, path) =>
    checkNesting(path(), offset)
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
          throw new CatalogSyntaxError('The file holds one value, not an object of messages.', start)
        const offset = typeof path.at(-1) === 'number' ? start : keyOffset
        // Translation tools write null for what is not translated yet.
        if (value !== null) strings.push({ path, value, offset, start })
      },
      onError(code, offset) {
        const cause = json()
          .printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
        throw new CatalogSyntaxError(`The JSON is broken: ${cause.toLowerCase()}.`, offset)
      },
    },
    { disallowComments: true, allowEmptyContent: true },
  )
  return strings
}

/** The spans of the property or the array's item at a `CatalogString`'s offset. */
export function spansAt(text: string, offset: number): EntrySpans {
  const scanner = json().createScanner(text, true)
  const nextToken = (): Range => {
    scanner.scan()
    return { start: scanner.getTokenOffset(), end: scanner.getPosition() }
  }
  scanner.setPosition(offset)
  const first = nextToken()
  if (text[nextToken().start] !== ':') return { entry: first }
  return { entry: { start: offset, end: nextToken().end }, id: { start: offset + 1, end: first.end - 1 } }
}

/** Maps an index in a string's value to an offset in the file, where escape sequences are longer. */
export function offsetWithin(text: string, { start }: CatalogString, index: number): number {
  let offset = start + 1
  for (let left = index; left > 0; left--)
    offset += text[offset] !== '\\' ? 1 : text[offset + 1] === 'u' ? 6 : 2
  return offset
}
