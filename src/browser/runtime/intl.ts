// One Intl object for each kind, locale chain and set of options, made on first use.

export type Options = Record<string, unknown>
export type IntlKind<T> = new (locales: string[], options?: Options) => T

/**
 * What `make` gives for this key. The cache is a property of its owner, named after the locale chain, which is both
 * the fastest place and the shortest code. Keys come from the app, so it starts afresh at a thousand entries.
 */
export function memo<K, V>(owner: object, locales: string, key: K, make: () => V): V {
  const cache = ((owner as Record<string, Map<K, V>>)[locales] ??= new Map())
  if (cache.size > 999) cache.clear()
  return cache.get(key) ?? (cache.set(key, make()).get(key) as V)
}

/** `locales` is a fallback chain, joined by commas. */
export function intl<T>(Kind: IntlKind<T>, locales: string, options?: Options): T {
  const owner = memo(intl, locales, Kind, () => ({}))
  return memo(owner, locales, options && JSON.stringify(options), () => new Kind(locales.split(','), options))
}
