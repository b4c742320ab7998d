// The dev server's messages. One module serves every open tab, so a call carries its text in each locale that has
// been asked for, and picks the page's. An edit replaces the text without the module running again.

type Render = (...operands: unknown[]) => unknown
export type Variants = Record<string, Render>

export const page = {
  locale:
    typeof document == 'undefined'
      ? new URLSearchParams(globalThis.location?.search).get('fluent-locale')
      : document.querySelector<HTMLMetaElement>('meta[name="fluent-inline-locale"]')?.content,
  /** The messages that were edited since their module ran, by the key of the call. */
  edited: new Map<string, Variants>(),
  /** The keys of the calls that ran since their message last changed. */
  shown: new Set<string>(),
  /** Lets a framework note that what it is rendering depends on messages. */
  track(): void {},
}

export function live(key: string, variants: Variants): Render {
  return (...operands) => {
    page.track()
    page.shown.add(key)
    const current = page.edited.get(key) ?? variants
    return (current[page.locale!] ?? Object.values(current)[0]!)(...operands)
  }
}
