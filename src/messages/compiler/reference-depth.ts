// Tells that a message nests its references too deeply, without resolving it. In a chain of thousands of references,
// resolving each message down to the limit would take time in proportion to both.

import { patternOf } from '../catalog/entries.ts'
import type { Pattern } from '../formats/translator.ts'
import type { Scope } from './scope.ts'

/** A lower bound, since it follows only the references outside selects. `depths` keeps the results for the scope. */
export function referenceDepth(pattern: Pattern, scope: Scope, depths: Map<Pattern, number>): number {
  const stack = depths.has(pattern) ? [] : [pattern]
  for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
    const targets = referencedBy(top, scope)
    if (!depths.has(top)) {
      // This also stands for a pattern that is reached again through a cycle.
      depths.set(top, 0)
      for (const target of targets) if (!depths.has(target)) stack.push(target)
    } else {
      depths.set(
        top,
        targets.reduce((most, target) => Math.max(most, 1 + depths.get(target)!), 0),
      )
      stack.pop()
    }
  }
  return depths.get(pattern)!
}

function referencedBy(pattern: Pattern, scope: Scope): Pattern[] {
  if (typeof pattern === 'string') return []
  return pattern.flatMap((part): Pattern[] => {
    if (typeof part === 'string' || part.type !== 'reference') return []
    const [definition] = scope.definitions(part.id)
    // An entry of another language resolves its own references in another scope.
    const target =
      definition && scope.of(definition.locale) === scope ? patternOf(definition, part.attribute) : undefined
    return target === undefined ? [] : [target]
  })
}
