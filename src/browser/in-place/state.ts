// The current language of an app that switches in place. Each call holds its own locale's message and a key, and shows
// what the current language has for that key, if anything.

/** Returns a locale's message for a key: its text, or a function of the call's operands. */
export type Find = (key: never) => unknown

export interface Language {
  locale: string
  /** It is absent for the locale that is inlined. */
  find?: Find
}

export type Listener = (locale: string) => void

/** In a Vue app this is a `shallowRef`, so whatever reads a message depends on the language. */
export let current: { value: Language }

export let inlinedLocale: string

export const listeners = /* @__PURE__ */ new Set<Listener>()

/** Called by the `site` module, which exports the result so that it is evaluated before any call. */
export function setUp(locale: string, ref = (value: Language) => ({ value })): typeof show {
  inlinedLocale ??= locale
  current ??= ref({ locale })
  return show
}

function show(key: never, inlined: unknown, ...operands: unknown[]): unknown {
  const { find } = current.value
  const message = find?.(key) ?? inlined
  return typeof message == 'function' ? message(...operands) : message
}

export function activeLocale(): string {
  return current.value.locale
}

export function subscribe(listener: Listener): () => void {
  // A wrapper, so that a function that is added twice is also removed twice.
  const own: Listener = (locale) => listener(locale)
  listeners.add(own)
  return () => void listeners.delete(own)
}
