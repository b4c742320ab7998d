// The visitor's choice of locale. Servers read it from a cookie. It is also kept in local storage, because cookies do
// not work on `file://` or in some desktop shells.

const STORAGE_KEY = 'fluent-inline:locale'

/** Storage throws where the visitor has blocked it, and is absent in a worker or on a server. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}

export interface SwitchOptions {
  /** Set this to false where the visitor has not chosen the locale, so that no choice is stored. */
  remember?: boolean
}

export function remember(locale: string, options?: SwitchOptions): void {
  if (options?.remember === false) return
  attempt(
    () => (document.cookie = `locale=${encodeURIComponent(locale)}; path=/; max-age=31536000; samesite=lax`),
  )
  attempt(() => localStorage.setItem(STORAGE_KEY, locale))
}

/**
 * Returns the locale that a file of this name would belong to, or else the spelling itself. `modified` has the
 * spellings with a POSIX modifier, such as `sr@latin`, in lower case.
 */
export function localeNamed(spelling: string, locales: string[], modified?: Map<string, string>): string {
  const name = `${spelling}`
    .toLowerCase()
    .replace(/^b\+|\.utf-?8|@euro/g, '')
    .replace(/_?#/, '@')
    .replace(/[_+]/g, '-')
  return locales.find((locale) => locale.toLowerCase() == name) ?? modified?.get(name) ?? spelling
}

/**
 * Returns the remembered locale, else the best one for the browser's languages, else undefined. `ranges` maps lower-case
 * language ranges to locales, the most specific first. A tag may have more subtags than a range that matches it.
 */
export function preferred(locales: string[], ranges: Record<string, string>): string | undefined {
  const cookies = attempt(() => document.cookie.split('; ')) ?? []
  const candidates = [
    locales.find((locale) => cookies.includes(`locale=${locale}`)),
    attempt(() => localStorage.getItem(STORAGE_KEY)),
  ]
  for (const language of attempt(() => [...navigator.languages, navigator.language]) ?? []) {
    const tag = language.toLowerCase().replace(/_/g, '-')
    const matches = (range: string): boolean =>
      RegExp(`^${range.replace(/-/g, '(-\\w{2,})*-')}(-|$)`).test(tag)
    candidates.push(ranges[Object.keys(ranges).find(matches) ?? ''])
  }
  return candidates.find((candidate): candidate is string => locales.includes(candidate!))
}
