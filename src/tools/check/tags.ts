// Extracts the tags of a message, with the same parser that the compiler uses for markup.

import { branchesOf, isBranching, partsOf, somePart, type Text } from '../../messages/compiler/ir.ts'
import { parseMarkup } from '../../messages/compiler/markup.ts'

export interface Tags {
  /** The tag names in all variants. Line breaks are left out, since each language breaks lines differently. */
  names: Set<string>
  /** The reasons why the tags are unbalanced, if they are. */
  errors: string[]
}

/** Returns undefined for a message with no "<" or with too many variants. */
export function tagsOf(text: Text): Tags | undefined {
  if (!somePart(text, (part) => typeof part === 'string' && part.includes('<'))) return undefined
  const tags: Tags = { names: new Set(), errors: [] }
  const collect = (parsed: Text): void => {
    for (const part of partsOf(parsed)) {
      if (isBranching(part)) branchesOf(part).forEach(collect)
      else if (typeof part !== 'string' && part.kind === 'element') {
        if (part.name !== 'br' && part.name !== 'wbr') tags.names.add(part.name)
        collect(part.children)
      }
    }
  }
  const parsed = parseMarkup(text, { onBroken: (why) => tags.errors.push(why) })
  if (parsed === undefined) return undefined
  collect(parsed)
  return tags
}
