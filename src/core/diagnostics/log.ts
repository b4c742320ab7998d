// Remembers which diagnostics the user has been given. It outlives the projects that a dev server opens for each edit.

import type { Diagnostic } from './diagnostic.ts'

export class DiagnosticLog {
  readonly #keys = new Set<string>()

  /** Records the diagnostics, and returns those that it did not have. */
  add(diagnostics: Diagnostic[]): Diagnostic[] {
    const added = diagnostics.filter((diagnostic) => !this.#keys.has(keyOf(diagnostic)))
    for (const diagnostic of added) this.#keys.add(keyOf(diagnostic))
    return added
  }

  clear(): void {
    this.#keys.clear()
  }
}

/** The key has the text of the line in place of its number, so that an edit above a mistake does not make it new. */
function keyOf({ code, file, column, frame = '', message }: Diagnostic): string {
  const lineText = /^ *> \d+ \| (.*)/m.exec(frame)?.[1]
  return [code, file, lineText, column, message.replace(/:\d+/g, '')].join('\n')
}
