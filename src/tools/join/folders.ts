// Checks that each run of `fluent-inline build` writes its own folder, and no other.

import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { displayPath, fail } from '../../core/diagnostics/diagnostic.ts'

/** The files below a folder, with forward slashes. */
export function filesIn(folder: string): string[] {
  if (!fs.existsSync(folder)) return []
  return globSync('**', { cwd: folder, dot: true }).sort()
}

export class LocaleFolders {
  readonly #out: string
  /** Each folder's state after its run. */
  readonly #states = new Map<string, string>()

  constructor(out: string) {
    this.#out = out
  }

  /** Call this when a locale's run has ended. */
  requireWritten(locale: string): void {
    const state = this.#stateOf(locale)
    if (!state) this.#fail(`The run for ${locale} wrote nothing to ${this.#shown(locale)}.`)
    this.#states.set(locale, state)
  }

  /** Call this when all runs have ended. */
  requireUnchanged(): void {
    for (const [locale, state] of this.#states)
      if (state !== this.#stateOf(locale))
        this.#fail(`The run for another locale changed or removed ${this.#shown(locale)}.`)
  }

  #stateOf(locale: string): string {
    const folder = path.join(this.#out, locale)
    return filesIn(folder)
      .map((name) => `${name} ${fs.statSync(path.join(folder, name)).mtimeMs}`)
      .join('\n')
  }

  #shown(locale: string): string {
    return displayPath(path.join(this.#out, locale))
  }

  #fail(message: string): never {
    return fail('unsupported-setup', undefined, {
      message,
      fix: `Make each run write to ${this.#shown('{locale}')} alone: put {locale} in its arguments, or read FLUENT_INLINE_LOCALE in its config.`,
    })
  }
}
