// Finds translations that show nothing, such as `{ "" }`, which some tools write for a message that is not translated.

import { branchesOf, isBranching, partsOf, type Text } from '../compiler/ir.ts'

/** Whether the source has words, and the translation has only white space in every variant. */
export function isEmptied(translation: Text, source: Text): boolean {
  return (
    !somePart(translation, /[^\s\p{Cf}]/u, true, new Set()) && somePart(source, /\p{L}/u, false, new Set())
  )
}

/** Whether any variant has text that matches, or, with `countsValues`, a placeable. A shared message is searched once. */
function somePart(text: Text, pattern: RegExp, countsValues: boolean, seen: Set<object>): boolean {
  return partsOf(text).some((part) => {
    if (typeof part === 'string') return pattern.test(part)
    if (!isBranching(part)) return countsValues
    if (seen.has(part)) return false
    seen.add(part)
    return branchesOf(part).some((branch) => somePart(branch, pattern, countsValues, seen))
  })
}
