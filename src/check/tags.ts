// The tags of a message, read by the parser that renders them.

import { branchesOf, isBranching, partsOf, type Text } from '../compiler/ir.ts'
import { parseMarkup } from '../compiler/markup.ts'

export interface Tags {
  /** In any variant. Line breaks are left out: each language needs its own. */
  names: Set<string>
  /** Why the tags do not pair up. */
  faults: string[]
}

/** Nothing for a message that has no "<", or too many variants to follow. */
export function tagsOf(text: Text): Tags | undefined {
  if (!someText(text, (run) => run.includes('<'), new Set())) return undefined
  const tags: Tags = { names: new Set(), faults: [] }
  const collect = (parsed: Text): void => {
    for (const part of partsOf(parsed)) {
      if (isBranching(part)) branchesOf(part).forEach(collect)
      else if (typeof part !== 'string' && part.kind === 'element') {
        if (part.name !== 'br' && part.name !== 'wbr') tags.names.add(part.name)
        collect(part.children)
      }
    }
  }
  try {
    collect(
      parseMarkup(text, { supplied: undefined, onUnknownTag() {}, onBroken: (why) => tags.faults.push(why) }),
    )
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
  return tags
}

/** A referenced message may be shared by many branches, and is searched once. */
function someText(text: Text, test: (run: string) => boolean, seen: Set<object>): boolean {
  if (typeof text === 'string') return test(text)
  return text.some((part) => {
    if (typeof part === 'string') return test(part)
    if (!isBranching(part) || seen.has(part)) return false
    seen.add(part)
    return branchesOf(part).some((branch) => someText(branch, test, seen))
  })
}
