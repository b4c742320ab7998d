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

export class ShiftableMap {
  /** The map's other fields, as the end of a JSON object. They are the bulk of it, and the same in each locale. */
  readonly #rest: string
  readonly #segments: { offset: number; segment: SourceMapSegment }[]

  constructor(json: string, code: string) {
    const { mappings, ...map } = JSON.parse(json) as RawMap & { file?: string }
    delete map.file
    map.names &&= map.names.map((name) => (name.startsWith(MARK_PREFIX) ? 't' : name))
    map.sourcesContent &&= map.sourcesContent.map((source) => (source?.includes(MARK_PREFIX) ? null : source))
    this.#rest = JSON.stringify(map).slice(1)
    const starts = lineStarts(code)
    this.#segments = codec()
      .decode(mappings)
      .flatMap((line, at) =>
        line.map((segment) => ({ offset: (starts[at] ?? code.length) + segment[0], segment })),
      )
  }

  /** `filled` is the code with `texts` in the place of `slots`. */
  shifted(file: string, filled: string, slots: Range[], texts: string[]): string {
    const starts = lineStarts(filled)
    const lines: SourceMapSegment[][] = starts.map(() => [])
    let [slot, line, growth] = [0, 0, 0]
    let last = -1
    for (const { offset, segment } of this.#segments) {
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
    return `{"file":${JSON.stringify(file)},"mappings":"${codec().encode(lines)}",${this.#rest}`
  }
}
