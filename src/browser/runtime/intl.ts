// Caches one Intl object for each constructor, locale chain and set of options.

export type FormatOptions = Record<string, unknown>
export type IntlConstructor<T> = new (locales: string[], options?: FormatOptions) => T

/**
 * Memoizes `make` by key. The cache is stored on `holder`, in a property named after the locale chain, which is
 * both fastest and shortest. Keys come from the app, so the cache is cleared at a thousand entries.
 */
export function memo<K, V>(holder: object, locales: string, key: K, make: () => V): V {
  const caches = holder as Record<string, Map<K, V>>
  const cache = caches[locales] || (caches[locales] = new Map<K, V>())
  if (cache.size > 999) cache.clear()
  return cache.get(key) ?? (cache.set(key, make()).get(key) as V)
}

/** `locales` is a fallback chain, joined by commas. */
export function intl<T>(Constructor: IntlConstructor<T>, locales: string, options?: FormatOptions): T {
  const holder = memo(intl, locales, Constructor, () => ({}))
  return memo(
    holder,
    locales,
    options && JSON.stringify(options),
    () => new Constructor(locales.split(','), options),
  )
}
