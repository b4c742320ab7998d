// Looks up the ids in calls. The source locale, with its fallbacks, defines which ids exist.

import { weaklyCached } from '../../core/objects.ts'
import { isTerm } from '../catalog/definitions.ts'
import { patternOf, type Definition } from '../catalog/entries.ts'
import { textsOf } from '../catalog/patterns.ts'
import { withDots } from '../formats/format.ts'
import type { Scope } from './scope.ts'

/** The message value or attribute that an id refers to. */
export interface Target {
  /** The source locale's entry. */
  definition: Definition
  attribute?: string
}

export function findEntry(id: string, source: Scope): Definition | undefined {
  const definition = source.sourceDefinition(id) ?? source.sourceDefinition(withDots(id))
  return definition && isTerm(definition) ? undefined : definition
}

/** A format may have dots in its ids, so the whole id is tried before `id.attribute`. */
export function findTarget(id: string, source: Scope): Target | undefined {
  const whole = findEntry(id, source)
  if (whole?.value !== undefined) return { definition: whole }
  const dot = id.lastIndexOf('.')
  const definition = dot < 0 ? undefined : findEntry(id.slice(0, dot), source)
  const attribute = id.slice(dot + 1)
  return definition && patternOf(definition, attribute) !== undefined ? { definition, attribute } : undefined
}

/** The message that an id names, as a whole or by one of its attributes. */
export function findMessage(id: string, source: Scope): Definition | undefined {
  return findTarget(id, source)?.definition ?? findEntry(id, source)
}

export const messagesOf = weaklyCached((source: Scope): readonly Definition[] => {
  const all = source.sourceEntries().flatMap(({ definitions }) => definitions.values())
  return all.filter((definition) => findEntry(definition.id, source) === definition)
})

/** Lists the ids that `t` accepts for an entry: its own, if it has a value, and `id.attribute` for each attribute. */
export function textIdsOf(definition: Definition): string[] {
  return textsOf(definition).map(({ id }) => id)
}

/** Like `textIdsOf`, and with the entry's own id even if it has no value. */
export function allIdsOf(definition: Definition): string[] {
  return [...new Set([definition.id, ...textIdsOf(definition)])]
}
