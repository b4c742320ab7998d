// Finds what belongs to a Fluent entry around its offset: its comment and its end.

import type * as Ast from '@fluent/syntax'
import { fluentSyntax } from '../../../core/lazy.ts'
import type { EntrySpans } from '../format.ts'
import type { Entry } from '../translator.ts'
import { entryEnd } from './parse.ts'

export function spansOf(text: string, { id, offset }: Pick<Entry, 'id' | 'offset'>): EntrySpans {
  return {
    entry: { start: commentStart(text, offset), end: offset + syntaxNodeAt(text, offset).span!.end },
    id: { start: offset, end: offset + id.length },
  }
}

/** Parses one entry, without its comment. Its spans count from `offset`. */
export function syntaxNodeAt(text: string, offset: number): Ast.Message | Ast.Term {
  const block = text.slice(offset, entryEnd(text, offset))
  return fluentSyntax().parse(block, { withSpans: true }).body[0] as Ast.Message | Ast.Term
}

export function commentOf(text: string, { offset }: Entry): string | undefined {
  const lines = text.slice(commentStart(text, offset), offset).split('\n').slice(0, -1)
  return lines.map((line) => line.slice('# '.length)).join('\n') || undefined
}

/** Where the `#` lines right above an entry start. Returns `offset` if it has none. */
function commentStart(text: string, offset: number): number {
  let start = offset
  while (start > 1) {
    const above = text.lastIndexOf('\n', start - 2) + 1
    if (!text.startsWith('# ', above) && !text.startsWith('#\n', above)) break
    start = above
  }
  return start
}
