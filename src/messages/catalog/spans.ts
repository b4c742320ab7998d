// Where an entry stands in its file. A build needs that only for a diagnostic, so it is worked out on demand.

import type { Range } from '../../core/range.ts'
import type { EntrySpans, SpanReader } from '../formats/format.ts'
import { isBuiltIn } from '../formats/index.ts'
import type { CatalogFile, Definition } from './definitions.ts'

/** The spans in `definition.source.text`, which has LF line ends, no byte-order mark and no indentation of a block. */
export function spansOf({ id, offset, file }: Definition): EntrySpans {
  file.spanReader ??= spanReaderOf(file)
  const spans = file.spanReader({ id, offset: offset - file.offset })
  const shift = ({ start, end }: Range): Range => ({ start: file.offset + start, end: file.offset + end })
  return { entry: shift(spans.entry), id: spans.id && shift(spans.id) }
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
