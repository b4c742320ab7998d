// A text with edits, which refer to offsets in the original. It needs a library only for a source map, and most builds
// ask for none.

import type { SourceMap, SourceMapOptions } from 'magic-string'
import type { Range } from './range.ts'

interface Edit extends Range {
  text: string
}

export class EditedText {
  readonly original: string
  readonly #edits: Edit[] = []

  constructor(original: string) {
    this.original = original
  }

  get hasChanged(): boolean {
    return this.#edits.length > 0
  }

  /**
   * An empty range is an insertion. Ranges may nest, and then only the outer edit counts. Of two edits of one range, the
   * later counts. Ranges that overlap in part make reading the text throw.
   */
  replace({ start, end }: Range, text: string): void {
    this.#edits.push({ start, end, text })
  }

  /** The text follows earlier insertions at this offset, and precedes a replacement that starts there. */
  insert(at: number, text: string): void {
    this.#edits.push({ start: at, end: at, text })
  }

  /** Inserts text before everything else. */
  prepend(text: string): void {
    this.#edits.unshift({ start: 0, end: 0, text })
  }

  toString(): string {
    const pieces: string[] = []
    let from = 0
    for (const { start, end, text } of this.#outermost()) {
      pieces.push(this.original.slice(from, start), text)
      from = end
    }
    pieces.push(this.original.slice(from))
    return pieces.join('')
  }

  async sourceMap(options?: SourceMapOptions): Promise<SourceMap> {
    const { default: MagicString } = await import('magic-string')
    const code = new MagicString(this.original)
    for (const { start, end, text } of this.#outermost()) {
      if (start === end) code.appendLeft(start, text)
      else code.update(start, end, text)
    }
    return code.generateMap({ hires: 'boundary', ...options })
  }

  #outermost(): Edit[] {
    const kept: Edit[] = []
    for (const edit of this.#edits.toSorted(byPosition)) {
      const last = kept[kept.length - 1]
      if (!last || last.end <= edit.start) kept.push(edit)
      else if (last.end < edit.end) throw new RangeError(`Two edits overlap at offset ${edit.start}.`)
      else if (last.start === edit.start && last.end === edit.end) kept[kept.length - 1] = edit
    }
    return kept
  }
}

/** At one offset, insertions come first, and then the longest range. */
function byPosition(a: Edit, b: Edit): number {
  return a.start - b.start || Number(a.start < a.end) - Number(b.start < b.end) || b.end - a.end
}
