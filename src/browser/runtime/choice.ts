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

export function remember(locale: string): void {
  attempt(
    () => (document.cookie = `locale=${encodeURIComponent(locale)}; path=/; max-age=31536000; samesite=lax`),
  )
  attempt(() => localStorage.setItem(STORAGE_KEY, locale))
}

/**
 * Returns the remembered locale, else the best one for the browser's languages, else undefined. A lower-case tag
 * selects the locale that `tags` gives for it, else the locale of that name.
 */
export function preferred(locales: string[], tags: Record<string, string>): string | undefined {
  const cookies = attempt(() => document.cookie.split('; ')) ?? []
  const candidates = [
    locales.find((locale) => cookies.includes(`locale=${locale}`)),
    attempt(() => localStorage.getItem(STORAGE_KEY)),
  ]
  for (const language of attempt(() => [...navigator.languages, navigator.language]) ?? []) {
    for (const subtags = language.toLowerCase().split(/[-_]/); subtags.length; subtags.pop()) {
      const tag = subtags.join('-')
      candidates.push(tags[tag] ?? locales.find((locale) => locale.toLowerCase() == tag))
    }
  }
  return candidates.find((candidate): candidate is string => locales.includes(candidate!))
}
