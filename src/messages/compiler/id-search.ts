// Finds the messages that match patterns. An app may have a pattern in every other file, so none may cost a pass over
// the whole catalogue.

import { bisect } from '../../core/bisect.ts'
import { weaklyCached } from '../../core/objects.ts'
import type { Definition } from '../catalog/definitions.ts'
import type { LocaleEntries } from '../catalog/entries.ts'
import { allIdsOf, findEntry, messagesOf } from './ids.ts'
import { idMatcher, isAnyId, type IdPattern } from './request.ts'
import type { Scope } from './scope.ts'

interface SortedId {
  id: string
  definition: Definition
  /** The position of the definition in its locale. */
  order: number
}

/** A locale's ids and those of their attributes, sorted as they are read from the start and from the end. */
const forwards = weaklyCached((entries: LocaleEntries) => sortIds(entries, String))
const backwards = weaklyCached((entries: LocaleEntries) => sortIds(entries, reverse))

/** The source messages whose id, or that of an attribute, matches a pattern, in the order of their files. */
export function messagesMatching(patterns: IdPattern[], source: Scope): readonly Definition[] {
  if (patterns.some(isAnyId)) return messagesOf(source)
  return source.sourceEntries().flatMap((entries) => {
    const found = patterns.flatMap((pattern) => matchesIn(entries, pattern)).sort((a, b) => a.order - b.order)
    const definitions = new Set(found.map(({ definition }) => definition))
    return [...definitions].filter((definition) => findEntry(definition.id, source) === definition)
  })
}

function matchesIn(entries: LocaleEntries, pattern: IdPattern): SortedId[] {
  const [prefix, suffix] = [pattern[0]!, pattern.at(-1)!]
  if (pattern.length === 1) return startingWith(prefix, forwards(entries)).filter(({ id }) => id === prefix)
  const matches = idMatcher([pattern])
  if (prefix.length >= suffix.length)
    return startingWith(prefix, forwards(entries)).filter(({ id }) => matches(id))
  return startingWith(reverse(suffix), backwards(entries)).filter(({ id }) => matches(reverse(id)))
}

function sortIds({ definitions }: LocaleEntries, spell: (id: string) => string): SortedId[] {
  return definitions
    .values()
    .flatMap((definition, order) => allIdsOf(definition).map((id) => ({ id: spell(id), definition, order })))
    .sort((a, b) => (a.id < b.id ? -1 : 1))
}

function startingWith(prefix: string, sorted: SortedId[]): SortedId[] {
  const start = bisect(sorted.length, (at) => sorted[at]!.id >= prefix)
  let end = start
  while (sorted[end]?.id.startsWith(prefix)) end++
  return sorted.slice(start, end)
}

function reverse(text: string): string {
  return text.split('').reverse().join('')
}
