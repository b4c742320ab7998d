// A message with no words, such as `{ $amount }`, is in no language. So it takes the formats of the text around it.

import { LIMITS } from '../../core/limits.ts'
import { patternOf } from '../catalog/entries.ts'
import type { Pattern } from '../formats/translator.ts'
import type { Scope } from './scope.ts'

const TAG_OR_ENTITY = /<\/?[a-z][^<>]*>|&#?\w+;/gi

/** Whether the pattern, or one that it refers to, has a letter outside its markup. */
export function hasWords(pattern: Pattern = '', scope: Scope, seen = new Set<Pattern>()): boolean {
  if (seen.has(pattern)) return false
  if (seen.add(pattern).size > LIMITS.depth) return true
  const parts = [pattern].flat()
  const text = parts.map((part) =>
    typeof part === 'string' ? part : part.type === 'string' ? part.value : '',
  )
  if (/\p{L}/u.test(text.join('').replace(TAG_OR_ENTITY, ''))) return true
  return parts.some((part) => {
    if (typeof part === 'string') return false
    if (part.type === 'select') return part.variants.some(({ value }) => hasWords(value, scope, seen))
    const target = part.type === 'reference' && scope.definitions(part.id)[0]
    return target && hasWords(patternOf(target, part.attribute), scope, seen)
  })
}
