// Extracts the tags of a message, with the same parser that the compiler uses for markup.

import { branchesOf, isBranching, partsOf, somePart, type Text } from '../../messages/compiler/ir.ts'
import { parseMarkup } from '../../messages/compiler/markup.ts'

export interface Tags {
  /** The tag names in all variants. Line breaks are left out, since each language breaks lines differently. */
  names: Set<string>
  /** The reasons why the tags are unbalanced, if they are. */
  errors: string[]
  /** The tags as written, for a message with no variants. */
  spelling?: string
}

/**
 * Returns undefined for a message with no "<" or with too many variants. Most translations have exactly the tags of
 * the source message, and then `sourceTags` is returned without parsing.
 */
export function tagsOf(text: Text, sourceTags?: Tags): Tags | undefined {
  if (!somePart(text, (part) => typeof part === 'string' && part.includes('<'))) return undefined
  const spelling = spellingOf(text)
  if (spelling !== undefined && spelling === sourceTags?.spelling) return sourceTags
  const tags: Tags = { names: new Set(), errors: [], spelling }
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

function spellingOf(text: Text): string | undefined {
  const parts = partsOf(text)
  if (parts.some(isBranching)) return undefined
  const joined = parts.map((part) => (typeof part === 'string' ? part : '{}')).join('')
  return joined.match(/<[^<>]*>?/g)?.join('')
}
