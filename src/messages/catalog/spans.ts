// Where an entry stands in its file. A build needs that only for a diagnostic, so it is worked out on demand.

import type { Range } from '../../core/range.ts'
import type { EntrySpans, SpanReader } from '../formats/format.ts'
import { isBuiltIn } from '../formats/index.ts'
import type { CatalogFile, Definition } from './definitions.ts'

/** The spans in `definition.source.text`, which has LF line ends, no byte-order mark and no indentation of a block. */
export function spansOf({ id, offset, file }: Definition): EntrySpans {
  file.spanReader ??= spanReaderOf(file)
  const spans = file.spanReader({ id, offset: offset - file.offset })
  return mapSpans(spans, (at) => file.offset + at)
}

/** The spans in `fileText`, the decoded text of the catalogue or the component as it is saved. Edits apply to these. */
export function spansInFile(definition: Definition, fileText: string): EntrySpans {
  const lineStarts = [0, ...Array.from(fileText.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]
  return mapSpans(spansOf(definition), (at) => offsetInFile(at, definition.file, fileText, lineStarts))
}

/** Reading a file keeps its lines, and removes characters only before the part of a line that is parsed. */
function offsetInFile(at: number, file: CatalogFile, fileText: string, lineStarts: number[]): number {
  const { text } = file.source
  const { line, column } = file.source.position(at)
  const lineStart = at - (column - 1)
  const lineEnd = text.indexOf('\n', at)
  const start = Math.max(lineStart, file.offset)
  const parsed = text.slice(start, lineEnd < 0 ? text.length : lineEnd)
  return fileText.indexOf(parsed, lineStarts[line - 1]! + start - lineStart) + at - start
}

/** A custom translator gives only starts, so its entry is taken to reach up to the next entry or problem. */
function spanReaderOf(file: CatalogFile): SpanReader {
  const { translator, text } = file
  if (isBuiltIn(translator)) return translator.spanReader(text, file)
  const { entries, problems = [] } = translator.parse(text)
  const starts = [...entries, ...problems].map(({ offset }) => offset).sort((a, b) => a - b)
  return ({ id, offset }) => {
    const next = starts.find((start) => start > offset)
    return {
      entry: { start: offset, end: offset + text.slice(offset, next).trimEnd().length },
      id: text.startsWith(id, offset) ? { start: offset, end: offset + id.length } : undefined,
    }
  }
}

function mapSpans({ entry, id }: EntrySpans, map: (offset: number) => number): EntrySpans {
  const mapSpan = ({ start, end }: Range): Range => ({ start: map(start), end: map(end) })
  return { entry: mapSpan(entry), id: id && mapSpan(id) }
}
