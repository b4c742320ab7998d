// The tables of `dynamicIds: 'auto'`. A module that holds ids adds their messages to a registry as it loads. As a last
// resort, an id that no table has fetches the rest of the catalogue.

import type { LookUp, Table } from './table.ts'

/** By locale and library, since one process may run the scripts of several locales. */
const registry: Record<string, Table[]> = {}

export function hold(owner: string, ...tables: Table[]): void {
  ;(registry[owner] ??= []).push(...tables)
}

export function heldTable(owner: string): Table {
  return (id) => registry[owner]?.find((table) => table(id) !== undefined)?.(id)
}

/** How often a rest has loaded, and the functions that make React's components render again. */
export const restLoads = { count: 0, listeners: /* @__PURE__ */ new Map<object, () => void>() }

export type RestLoads = typeof restLoads

/** A table that is empty until `load` has fetched it for the current locale. */
export type RestTable = Table & { load(): Promise<void> }

/** In a Vue app `ref` is `shallowRef`, so whatever has missed a message depends on the table. */
export function restTable(
  currentLocale: () => string,
  fetchTable: (locale: string) => Promise<{ default: Table }>,
  ref = (value: Record<string, Table>) => ({ value }),
): RestTable {
  const loaded = ref({})
  const loading: Record<string, Promise<void>> = {}
  const named = new Set<string>()
  const load = (locale = currentLocale()): Promise<void> =>
    (loading[locale] ??= fetchTable(locale).then((module) => {
      loaded.value = { ...loaded.value, [locale]: module.default }
      restLoads.count++
      restLoads.listeners.forEach((listener) => listener())
    }, console.error))
  const table: Table = (id) => {
    const message = loaded.value[currentLocale()]?.(id)
    if (message !== undefined && globalThis.document && named.size < named.add(id).size)
      console.warn(`fluent-inline: "${id}" had to be fetched. List it as msg("${id}") beside the call.`)
    return message
  }
  // In a worker, nothing renders a second time.
  if (!globalThis.document) void load()
  return Object.assign(table, { load })
}

/** Wraps a look-up. `find` searches its tables, of which `rests` are the last. */
export function withLastResort<Result>(
  lookUp: LookUp<Result>,
  find: (tables: Table[], id: string) => unknown,
  tables: Table[],
  rests: RestTable[],
): LookUp<Result> {
  return (id, ...more) => {
    // The second search names the id in the console, if it is a message's.
    if (id && typeof id == 'string' && find(tables, id) === undefined)
      for (const rest of rests) void rest.load().then(() => find(tables, id))
    return lookUp(id, ...more)
  }
}
