// Records which messages the app uses, and which of them fall back to another language in each locale.

import { problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { cached, getOrCompute, weaklyCached } from '../../core/objects.ts'
import { locationOf, type Definition } from '../catalog/entries.ts'

/** As in `fluent-inline check`, a message counts once, and is missing if any part of it falls back. */
export class Coverage {
  /** By id and file. A component's blocks are parsed again each time that it is transformed, which gives new objects. */
  readonly #used = new Map<string, Definition>()
  readonly #missingIn = cached<string, Set<Definition>>(() => new Set())

  /** Returns the one object that stands for the message here. */
  readonly recordUsed = weaklyCached((message: Definition) =>
    getOrCompute(this.#used, `${message.id}\0${message.source.file}`, () => message),
  )

  recordMissing(message: Definition, locale: string): void {
    this.#missingIn(locale).add(this.recordUsed(message))
  }

  count(locale: string): { translated: number; total: number } {
    const total = this.#used.size
    return { translated: total - this.#missingIn(locale).size, total }
  }

  /** One problem for each of these locales that is incomplete. */
  problems(locales: string[], library?: string): Problem[] {
    return locales.flatMap((locale) => {
      const missing = this.#missingIn(locale)
      if (!missing.size) return []
      const first = [...missing].reduce((a, b) => (b.id < a.id ? b : a))
      const details = { locale, missing: missing.size, total: this.#used.size, first: first.id, library }
      return [problem('missing-translation', locationOf(first), details, locale)]
    })
  }
}

/** Rounds down, so that only a complete translation shows 100. */
export function percentOf({ translated, total }: { translated: number; total: number }): number {
  return total ? Math.floor((100 * translated) / total) : 100
}
