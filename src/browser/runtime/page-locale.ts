// With webpack's hot updates, the pages of all locales share their scripts, and each page names its locale.

/** Picks the page's variant of a message. A worker has no page, and gets the `fallback` locale's. */
export function forPage<Variant>(variants: Record<string, Variant>, fallback: string): Variant {
  const meta = globalThis.document?.querySelector<HTMLMetaElement>('meta[name="fluent-inline-locale"]')
  return variants[meta?.content ?? fallback] ?? variants[fallback]!
}
