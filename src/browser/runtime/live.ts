// Holds the messages during development. One transformed module serves every open tab, so it contains its text in
// each locale requested so far, and a call picks the page's locale. An edit replaces the text without re-running the
// module.

/** By the key of a call, and then by locale. */
export type Messages = Record<string, Record<string, (...operands: unknown[]) => unknown>>

const messages: Messages = {}

export const page = {
  locale:
    typeof document == 'undefined'
      ? new URLSearchParams(globalThis.location?.search).get('fluent-locale')
      : document.querySelector<HTMLMetaElement>('meta[name="fluent-inline-locale"]')?.content,
  /** The keys of the calls that ran since their message last changed. */
  shown: new Set<string>(),
  /** Lets a framework register the current render as a reactive dependent of the messages. */
  track(): void {},
  /** Set in an app that switches in place. */
  activeLocale: undefined as (() => string) | undefined,
}

export function define(more: Messages): void {
  for (const key in more) messages[key] = { ...messages[key], ...more[key] }
}

/**
 * Renders a message. `own` returns the calling module's messages, in case that module has not called `define` yet.
 */
export function show(key: string, own: () => Messages, operands: unknown[]): unknown {
  page.track()
  page.shown.add(key)
  if (!messages[key]) define(own())
  const variants = messages[key]!
  return (variants[page.activeLocale?.() ?? page.locale!] ?? Object.values(variants)[0]!)(...operands)
}
