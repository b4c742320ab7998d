// Fluent ends an entry at the first line that cannot continue it, and keeps what came before. Where that line was meant
// as more of the entry, this would ship half a sentence, so the entry counts as broken.

import type { Entry, ParsedFile, SyntaxProblem } from '../translator.ts'

export interface FluentProblem extends SyntaxProblem {
  /** The text that failed to parse, and where it starts. */
  junk?: { text: string; offset: number }
}

export interface ParsedFluent {
  entries: Entry[]
  problems: FluentProblem[]
}

const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})(?: .*)?$\n?/gm

/** A line that is indented, or starts as a variant, an attribute or a placeable does. */
const CONTINUATION = /^\n*(?:[^\S\n]|[*.{]|\[(?!\[))/

/** A line that was meant as a comment or as an entry of its own. */
const OWN_ENTRY = /^(?:#|\/\/|\[\[|[a-z][\w-]*: |[^\n<]*[=＝])/

/** Leaves out the entries that junk has cut short, and gives their ids to the problems. */
export function withoutCutEntries(text: string, { entries, problems }: ParsedFluent): ParsedFile {
  const cut = new Set<Entry>()
  let next = 0
  let earlierJunk = -1
  const named = problems.map(({ junk, ...problem }): SyntaxProblem => {
    if (!junk) return problem
    while (entries[next] && entries[next]!.offset < junk.offset) next++
    const entry = entries[next - 1]
    const isCut =
      entry && entry.offset > earlierJunk && continues(text.slice(entry.offset, junk.offset), junk.text)
    earlierJunk = junk.offset
    if (!isCut) return problem
    cut.add(entry)
    return { ...problem, id: entry.id, message: `${problem.message} It cuts "${entry.id}" short.` }
  })
  return { entries: cut.size ? entries.filter((entry) => !cut.has(entry)) : entries, problems: named }
}

/** `before` is the text from the start of an entry to the junk. */
function continues(before: string, junk: string): boolean {
  const lines = junk.replace(CONFLICT_MARKER, '')
  if (before.includes('\n#') || !/[\p{L}\p{N}]/u.test(lines)) return false
  // A line that lacks its indentation belongs to the entry only if no blank line parts them.
  return CONTINUATION.test(lines) || !(OWN_ENTRY.test(lines) || /\n *\n$/.test(before))
}
