/** `Object.keys`, typed. For a registry, the declarations then have a plain union of names, and none of its values. */
export function keysOf<Key extends string>(object: Record<Key, unknown>): Key[] {
  return Object.keys(object) as Key[]
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) getOrCompute(groups, keyOf(item), () => []).push(item)
  return groups
}

/** A Map or a WeakMap. */
export type Cache<K, V> = Pick<Map<K, V>, 'has' | 'get'> & { set(key: K, value: V): unknown }

/** `Map.prototype.getOrInsertComputed`, which Node 20 lacks. */
export function getOrCompute<K, V>(cache: Cache<K, V>, key: K, compute: (key: K) => V): V {
  let value = cache.get(key)
  if (value === undefined && !cache.has(key)) cache.set(key, (value = compute(key)))
  return value!
}

/** Computes a function's result once for each argument. */
export function cached<K, V>(compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>()
  return (key) => getOrCompute(results, key, compute)
}

/** Like `cached`, and lets a result go with its argument. */
export function weaklyCached<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>()
  return (key) => getOrCompute(results, key, compute)
}
