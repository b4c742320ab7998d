// The dev server's messages. One module serves every open tab, so it carries its text in each locale that has been
// asked for, and a call picks the page's. An edit replaces the text without the module running again.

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
  /** Lets a framework note that what it is rendering depends on messages. */
  track(): void {},
}

export function define(more: Messages): void {
  Object.assign(messages, more)
}

/** `own` gives the messages of the calling module, which may not have got as far as defining them. */
export function show(key: string, own: () => Messages, operands: unknown[]): unknown {
  page.track()
  page.shown.add(key)
  if (!messages[key]) define(own())
  const variants = messages[key]!
  return (variants[page.locale!] ?? Object.values(variants)[0]!)(...operands)
}
