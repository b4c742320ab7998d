// Records which messages the app uses, and which of them fall back to another language in each locale.

import { problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { locationOf, type Definition } from '../catalog/entries.ts'

/** As in `fluent-inline check`, a message counts once, and is missing if any part of it falls back. */
export class Coverage {
  readonly #used = new DistinctMessages()
  readonly #missing = new Map<string, DistinctMessages>()

  recordUsed(source: Definition): void {
    this.#used.add(source)
  }

  recordMissing(source: Definition, locale: string): void {
    if (!this.#missing.has(locale)) this.#missing.set(locale, new DistinctMessages())
    this.#missing.get(locale)!.add(source)
  }

  count(locale: string): { translated: number; total: number } {
    const total = this.#used.size
    return { translated: total - (this.#missing.get(locale)?.size ?? 0), total }
  }

  /** One problem for each of these locales that is incomplete. */
  problems(locales: string[], library?: string): Problem[] {
    return locales.flatMap((locale) => {
      const missing = this.#missing.get(locale)
      if (!missing) return []
      const first = missing.list().reduce((a, b) => (b.id < a.id ? b : a))
      const details = { locale, missing: missing.size, total: this.#used.size, first: first.id, library }
      return [problem('missing-translation', locationOf(first), details, locale)]
    })
  }
}

/**
 * A set of messages by file and id. A component's blocks are parsed again each time that it is transformed, which gives
 * new objects for its messages.
 */
class DistinctMessages {
  readonly #byFile = new Map<string, Map<string, Definition>>()
  #latest: Definition | undefined

  add(definition: Definition): void {
    // A build adds each message once for each locale, in a row.
    if (definition === this.#latest) return
    this.#latest = definition
    const { file } = definition.source
    if (!this.#byFile.has(file)) this.#byFile.set(file, new Map())
    this.#byFile.get(file)!.set(definition.id, definition)
  }

  get size(): number {
    return [...this.#byFile.values()].reduce((sum, byId) => sum + byId.size, 0)
  }

  list(): Definition[] {
    return [...this.#byFile.values()].flatMap((byId) => [...byId.values()])
  }
}

/** Rounds down, so that only a complete translation shows 100. */
export function percentOf({ translated, total }: { translated: number; total: number }): number {
  return total ? Math.floor((100 * translated) / total) : 100
}
