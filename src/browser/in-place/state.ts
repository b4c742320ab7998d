// The current language of an app that switches in place. Each call holds its own locale's message and a key, and shows
// what the current language has for that key, if anything.

/** The messages of a locale that is not the inlined one. */
export interface LocaleMessages {
  /** Returns the message for a key: its text, or a function of the call's operands. A table may fall back on `inlined`. */
  find(key: never, inlined?: unknown): unknown
  /** Changes the messages of the HTML page, if it has any. */
  updatePage?(previous: ActiveLocale, next: ActiveLocale): void
}

export interface ActiveLocale extends Partial<LocaleMessages> {
  locale: string
}

/** Returns the start of a chunk's keys, and then its inlined messages. See output/link/message-list.ts. */
type MessageList = (() => unknown[]) & { list?: unknown[] }

export type Listener = (locale: string) => void

/** In a Vue app this is a `shallowRef`, so whatever reads a message depends on the language. */
export let current: { value: ActiveLocale }

export let inlinedLocale: string

export const listeners = /* @__PURE__ */ new Set<Listener>()

/** Called by the `site` module, which exports the result so that it is evaluated before any call. */
export function setUp(locale: string, ref = (value: ActiveLocale) => ({ value })): typeof show {
  inlinedLocale ??= locale
  current ??= ref({ locale })
  return show
}

/** `key` may be a `MessageList` instead, and `inlined` is then an index into it. */
function show(key: unknown, inlined: unknown, ...operands: unknown[]): unknown {
  if (typeof key == 'function') {
    const list = ((key as MessageList).list ||= (key as MessageList)())
    key = (list[0] as string) + inlined
    inlined = list[(inlined as number) + 1]
  }
  const message = current.value.find?.(key as never, inlined) ?? inlined
  return typeof message == 'function' ? message(...operands) : message
}

export function activeLocale(): string {
  return current.value.locale
}

/** Returns a value that changes with the language, for React Compiler. See emit/inline/in-place/react-compiler.ts. */
export function useLanguage(): object | undefined {
  return current?.value
}

export function subscribe(listener: Listener): () => void {
  // A wrapper, so that a function that is added twice is also removed twice.
  const own: Listener = (locale) => listener(locale)
  listeners.add(own)
  return () => void listeners.delete(own)
}
