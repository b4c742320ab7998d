// Queries on parsed patterns, before references are resolved.

import { LIMITS } from '../../core/limits.ts'
import { PLURAL_CATEGORIES } from '../formats/plural-categories.ts'
import type { Entry, Expression, Pattern, Select } from '../formats/translator.ts'

/** The value or an attribute of an entry. */
export interface EntryText {
  /** `id` or `id.attribute`. */
  id: string
  attribute?: string
  pattern: Pattern
}

export function textsOf({ id, value, attributes }: Entry): EntryText[] {
  const texts: EntryText[] = value === undefined ? [] : [{ id, pattern: value }]
  attributes?.forEach((pattern, attribute) => texts.push({ id: `${id}.${attribute}`, attribute, pattern }))
  return texts
}

/** Lists a pattern's expressions in pre-order. References are not followed. */
export function expressionsOf(pattern: Pattern, found: Expression[] = []): Expression[] {
  if (typeof pattern === 'string') return found
  for (const part of pattern) {
    if (typeof part === 'string') continue
    found.push(part)
    if (part.type === 'call') expressionsOf(part.positional, found)
    if (part.type !== 'select') continue
    expressionsOf([part.selector], found)
    for (const { value } of part.variants) expressionsOf(value, found)
  }
  return found
}

/** Adds the ids that an entry refers to. */
export function addReferences({ value = '', attributes }: Entry, ids: Set<string>): void {
  const found = expressionsOf(value)
  attributes?.forEach((pattern) => expressionsOf(pattern, found))
  for (const expression of found) if (expression.type === 'reference') ids.add(expression.id)
}

/**
 * Like `expressionsOf`, but follows references to messages. Terms are skipped, since they cannot read the caller's
 * variables.
 */
export function expressionsThrough(
  pattern: Pattern,
  lookUp: (id: string, attribute: string | undefined) => Pattern | undefined,
): Expression[] {
  const found = expressionsOf(pattern)
  const seen = new Set([pattern])
  // Each round follows the references that the last one found.
  for (let depth = 0, at = 0; depth < LIMITS.depth && at < found.length; depth++) {
    for (const end = found.length; at < end; at++) {
      const expression = found[at]!
      if (expression.type !== 'reference' || expression.id[0] === '-') continue
      const next = lookUp(expression.id, expression.attribute)
      if (next === undefined || seen.has(next)) continue
      seen.add(next)
      expressionsOf(next, found)
    }
  }
  return found
}

/** Returns the name of a select's selector variable, if it can be a number. */
export function countedVariable({ selector }: Select): string | undefined {
  const value = selector.type === 'call' && selector.name === 'NUMBER' ? selector.positional[0] : selector
  return value?.type === 'variable' && value.as !== 'text' && value.as !== 'display' ? value.name : undefined
}

/** Whether a select chooses by a number. An `other` key is no evidence, since selects on strings have one too. */
export function isPlural(select: Select): boolean {
  const { selector, variants } = select
  if (countedVariable(select) === undefined) return false
  if (selector.type !== 'variable' || selector.as === 'number') return true
  const keys = variants.map(({ key }) => key).filter((key) => key !== 'other')
  return keys.length > 0 && keys.every((key) => typeof key === 'number' || PLURAL_CATEGORIES.includes(key))
}

/** Whether a select is a plural that a string cannot choose from. Some formats convert their argument to a number. */
export function needsNumber(select: Select): boolean {
  return isPlural(select) && !(select.selector.type === 'variable' && select.selector.as)
}

export function pluralTypeOf({ selector }: Select): Intl.PluralRuleType {
  return selector.type === 'call' && selector.named?.get('type')?.value === 'ordinal' ? 'ordinal' : 'cardinal'
}
