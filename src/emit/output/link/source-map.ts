// Moves a source map's positions to where they are once a file's slots are filled.

import type { SourceMapSegment } from '@jridgewell/sourcemap-codec'
import { lineStarts } from '../../../core/diagnostics/source.ts'
import { mappings as codec } from '../../../core/lazy.ts'
import type { Range } from '../../../core/range.ts'
import { MARK_PREFIX } from '../../inline/marks.ts'

interface RawMap {
  mappings: string
  names?: string[]
  sourcesContent?: (string | null)[]
}

/** Returns the map of a copy of the file. `filled` is its code, with `texts` in the place of `slots`. */
type ShiftMap = (file: string, filled: string, slots: Range[], texts: string[]) => string

export function mapShifter(json: string, code: string): ShiftMap {
  const { mappings, ...map } = JSON.parse(json) as RawMap & { file?: string }
  delete map.file
  map.names &&= map.names.map((name) => (name.startsWith(MARK_PREFIX) ? 't' : name))
  map.sourcesContent &&= map.sourcesContent.map((source) => (source?.includes(MARK_PREFIX) ? null : source))
  // The other fields, as the end of a JSON object. They are the bulk of it, and the same in each locale.
  const rest = JSON.stringify(map).slice(1)
  const originalStarts = lineStarts(code)
  const segments = codec()
    .decode(mappings)
    .flatMap((line, at) =>
      line.map((segment) => ({ offset: (originalStarts[at] ?? code.length) + segment[0], segment })),
    )

  return (file, filled, slots, texts) => {
    const starts = lineStarts(filled)
    const lines: SourceMapSegment[][] = starts.map(() => [])
    let [slot, line, growth] = [0, 0, 0]
    let last = -1
    for (const { offset, segment } of segments) {
      for (; slots[slot] && slots[slot]!.end <= offset; slot++)
        growth += texts[slot]!.length - (slots[slot]!.end - slots[slot]!.start)
      // All of a slot's text leads to where its first position did.
      const isInside = slots[slot] !== undefined && slots[slot]!.start < offset
      const moved = (isInside ? slots[slot]!.start : offset) + growth
      if (isInside && moved === last) continue
      last = moved
      while (starts[line + 1]! <= moved) line++
      lines[line]!.push(segment.with(0, moved - starts[line]!) as SourceMapSegment)
    }
    return `{"file":${JSON.stringify(file)},"mappings":"${codec().encode(lines)}",${rest}`
  }
}
