// Finds translations that show nothing, such as `{ "" }`, which some tools write for a message that is not translated.

import { somePart, type Text } from '../../messages/compiler/ir.ts'

/** Whether the source has words, and the translation has only white space in every variant. */
export function isEmptied(translation: Text, source: Text): boolean {
  return (
    !somePart(translation, (part) => typeof part !== 'string' || /[^\s\p{Cf}]/u.test(part)) &&
    somePart(source, (part) => typeof part === 'string' && /\p{L}/u.test(part))
  )
}
