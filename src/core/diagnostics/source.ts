// A file's text, with conversion of offsets to lines, columns and code frames.

import { bisect } from '../bisect.ts'

export class Source {
  readonly file: string
  readonly text: string
  readonly #trees: Map<string, WeakRef<object>> | undefined
  #lineStarts: number[] | undefined

  /** Set `keepsTrees` only for a source that is parsed often, since even a weakly held tree is slower to collect. */
  constructor(file: string, text: string, { keepsTrees = false } = {}) {
    this.file = file
    this.text = text
    this.#trees = keepsTrees ? new Map() : undefined
  }

  /** The syntax tree of a part of the text. Callers may share it, until the garbage collector takes it. */
  tree<Tree extends object>(part: string, parse: () => Tree): Tree {
    const tree = (this.#trees?.get(part)?.deref() as Tree | undefined) ?? parse()
    this.#trees?.set(part, new WeakRef(tree))
    return tree
  }

  at(offset: number): SourceLocation {
    return { source: this, offset }
  }

  /** Converts an offset to a line and a column, both counted from 1. */
  position(offset: number): { line: number; column: number } {
    const starts = this.#lines()
    const line = bisect(starts.length, (at) => starts[at]! > offset)
    return { line, column: offset - starts[line - 1]! + 1 }
  }

  frame(offset: number): string {
    const starts = this.#lines()
    const { line, column } = this.position(offset)
    const skipped = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0
    const last = Math.min(line + 1, starts.length)
    const gutter = (label: string): string => `${label.padStart(String(last).length + 2)} | `
    const rows: string[] = []
    for (let n = Math.max(line - 1, 1); n <= last; n++) {
      const start = starts[n - 1]! + skipped
      const end = Math.min(starts[n] ?? this.text.length, start + FRAME_WIDTH)
      const row = printable(this.text.slice(start, end).trimEnd())
      if (row || n === line) rows.push(gutter(n === line ? `> ${n}` : `${n}`) + row)
      if (n === line) rows.push(`${gutter('')}${' '.repeat(column - 1 - skipped)}^`)
    }
    return rows.join('\n')
  }

  #lines(): number[] {
    return (this.#lineStarts ??= lineStarts(this.text))
  }
}

export function lineStarts(text: string): number[] {
  const starts = [0]
  for (let at = 0; (at = text.indexOf('\n', at) + 1);) starts.push(at)
  return starts
}

export interface SourceLocation {
  source: Source
  offset: number
}

const FRAME_WIDTH = 110

/** Replaces control characters, so that text from a user's file cannot send escape sequences to the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => (character === '\t' ? ' ' : '\uFFFD'))
}
