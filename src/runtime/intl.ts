// One Intl object for each kind, locale chain and set of options, made on first use.

export type Options = Record<string, unknown>
export type IntlKind<T> = new (locales: string[], options?: Options) => T

const caches = new Map<unknown, Map<unknown, unknown>>()

/** Options and numbers come from the app, so every cache starts afresh at a thousand entries. */
function remember<K, V>(cache: Map<K, V>, key: K, make: (key: K) => V): V {
  let value = cache.get(key)
  if (!value) {
    if (cache.size > 999) cache.clear()
    cache.set(key, (value = make(key)))
  }
  return value
}

const newMap = (): Map<unknown, unknown> => new Map()

/** What `make` gives for this key, kept apart for each owner and locale chain. */
export function memo<K, V>(owner: unknown, locales: string, key: K, make: (key: K) => V): V {
  return remember(remember(remember(caches, owner, newMap), locales, newMap) as Map<K, V>, key, make)
}

/** `locales` is a fallback chain, joined by commas. */
export function intl<T>(Kind: IntlKind<T>, locales: string, options?: Options): T {
  return memo(Kind, locales, options && JSON.stringify(options), () => new Kind(locales.split(','), options))
}
