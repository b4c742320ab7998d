// Compiles a table. Each message is stored once, in a form that serves every kind of call; src/browser/runtime/table.ts
// reads it.

import { getOrCompute, weaklyCached } from '../../core/objects.ts'
import type { Definition, LocaleEntries } from '../catalog/entries.ts'
import { addReferences } from '../catalog/patterns.ts'
import { textIdsOf } from './ids.ts'
import { somePart, type Result, type Text } from './ir.ts'
import { parseMarkup } from './markup.ts'
import type { LocalEntries } from './scope.ts'

/** `textOf` compiles a value or an attribute as plain text. */
export function storedMessage(definition: Definition, textOf: (id: string) => Text): Result {
  if (definition.value !== undefined && !definition.attributes?.size) return storedText(textOf(definition.id))
  const entries = textIdsOf(definition).map((id): [string, Result] => [
    id.slice(definition.id.length + 1),
    storedText(textOf(id)),
  ])
  return { kind: 'object', entries }
}

/** Nothing is reported here, since the calls that reach the message may well show it as plain text. */
function storedText(text: Text): Result {
  if (!somePart(text, (part) => typeof part === 'string' && /<[a-z/!]|&[a-z#]/i.test(part))) return text
  const parsed = parseMarkup(text, { keepsSource: true })
  if (parsed === undefined) return text
  return typeof parsed === 'string' ? parsed : { kind: 'nodes', text: parsed }
}

/**
 * The ids whose text a component's blocks can change: those that they define, and the catalogues' entries that refer to
 * one of those, directly or not.
 */
export function overlaidIds(blocks: LocalEntries, catalogues: LocaleEntries[]): Set<string> {
  const ids = new Set([...blocks.values()].flatMap(({ definitions }) => [...definitions.keys()]))
  for (const id of ids)
    for (const catalogue of catalogues)
      for (const referrer of referrersIn(catalogue).get(id) ?? []) ids.add(referrer)
  return ids
}

/** Maps an id to the ids of the entries that refer to it. */
const referrersIn = weaklyCached(({ definitions }: LocaleEntries) => {
  const referrers = new Map<string, string[]>()
  for (const definition of definitions.values()) {
    const references = new Set<string>()
    addReferences(definition, references)
    for (const id of references) getOrCompute(referrers, id, () => []).push(definition.id)
  }
  return referrers
})
