// Records which messages the app uses, and which of them fall back to another language in each locale.

import { locationOf, type Definition } from '../catalog/entries.ts'
import { problem, type Problem } from '../diagnostics/diagnostic.ts'

export class Coverage {
  readonly #used = new Map<string, Definition>()
  readonly #missing = new Map<string, Set<string>>()

  recordUsed(id: string, source: Definition): void {
    this.#used.set(id, source)
  }

  recordMissing(id: string, locale: string): void {
    this.#missing.set(locale, (this.#missing.get(locale) ?? new Set<string>()).add(id))
  }

  count(locale: string): { translated: number; total: number } {
    const total = this.#used.size
    return { translated: total - (this.#missing.get(locale)?.size ?? 0), total }
  }

  /** One problem for each of these locales that is incomplete. */
  problems(locales: string[]): Problem[] {
    return locales.flatMap((locale) => {
      const ids = [...(this.#missing.get(locale) ?? [])].sort()
      const [first] = ids
      if (first === undefined) return []
      const details = { locale, missing: ids.length, total: this.#used.size, first }
      return [problem('missing-translation', locationOf(this.#used.get(first)!), details, locale)]
    })
  }
}

/** Rounds down, so that only a complete translation shows 100. */
export function percentOf({ translated, total }: { translated: number; total: number }): number {
  return total ? Math.floor((100 * translated) / total) : 100
}
