// Records which messages the app uses, and which of them fall back to another language in each locale.

import { locationOf, type Definition } from '../catalog/entries.ts'
import { problem, type Problem } from '../diagnostics/diagnostic.ts'

/** As in `fluent-inline check`, a message counts once, and is missing if any part of it falls back. */
export class Coverage {
  readonly #used = new Set<Definition>()
  readonly #missing = new Map<string, Set<Definition>>()

  recordUsed(source: Definition): void {
    this.#used.add(source)
  }

  recordMissing(source: Definition, locale: string): void {
    this.#missing.set(locale, (this.#missing.get(locale) ?? new Set<Definition>()).add(source))
  }

  count(locale: string): { translated: number; total: number } {
    const total = distinct(this.#used).length
    return { translated: total - distinct(this.#missing.get(locale)).length, total }
  }

  /** One problem for each of these locales that is incomplete. */
  problems(locales: string[], library?: string): Problem[] {
    const total = distinct(this.#used).length
    return locales.flatMap((locale) => {
      const missing = distinct(this.#missing.get(locale))
      if (!missing.length) return []
      const first = missing.reduce((a, b) => (b.id < a.id ? b : a))
      const details = { locale, missing: missing.length, total, first: first.id, library }
      return [problem('missing-translation', locationOf(first), details, locale)]
    })
  }
}

/** A component's blocks are parsed again each time that it is transformed, which gives new objects for its messages. */
function distinct(definitions: Iterable<Definition> = []): Definition[] {
  const byFile = new Map<string, Map<string, Definition>>()
  for (const definition of definitions) {
    const { file } = definition.source
    byFile.set(file, (byFile.get(file) ?? new Map<string, Definition>()).set(definition.id, definition))
  }
  return [...byFile.values()].flatMap((byId) => [...byId.values()])
}

/** Rounds down, so that only a complete translation shows 100. */
export function percentOf({ translated, total }: { translated: number; total: number }): number {
  return total ? Math.floor((100 * translated) / total) : 100
}
