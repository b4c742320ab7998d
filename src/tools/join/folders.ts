// The output folder of `fluent-inline build`: removes the last site, and checks that each run writes its own folder.

import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { displayPath, fail } from '../../core/diagnostics/diagnostic.ts'
import { isWithin } from '../../core/file-system.ts'
import { MANIFEST_FILE } from '../../core/manifest.ts'
import { readManifest } from '../../hosting/manifest/read.ts'
import { pagesOf } from '../../hosting/site.ts'

/** The files below a folder, with forward slashes. */
export function filesIn(folder: string): string[] {
  if (!fs.existsSync(folder)) return []
  return globSync('**', { cwd: folder, dot: true }).sort()
}

/** Removes only what the folder's manifest lists, so that a wrong `--out` loses nothing. */
export function removeLastSite(out: string): void {
  let names = [MANIFEST_FILE]
  try {
    const manifest = readManifest(out)
    const files = Object.entries(manifest.locales).flatMap(([locale, { files }]) => [locale, ...files])
    names = [...names, ...pagesOf(manifest), ...globSync('choose-locale-*.js', { cwd: out }), ...files]
  } catch {
    // With no manifest or a broken one, nothing else is known to be ours.
  }
  for (const file of names.map((name) => path.resolve(out, name)))
    if (file !== out && isWithin(out, file)) fs.rmSync(file, { recursive: true, force: true })
}

export class LocaleFolders {
  readonly #out: string
  /** Each folder's state before its run, and then after it. */
  readonly #states: Map<string, string>

  constructor(out: string, locales: string[]) {
    this.#out = out
    this.#states = new Map(locales.map((locale) => [locale, this.#stateOf(locale)]))
  }

  /** Call this when a locale's run has ended. */
  requireWritten(locale: string): void {
    const state = this.#stateOf(locale)
    if (!state || state === this.#states.get(locale))
      this.#fail(`The run for ${locale} wrote nothing to ${this.#shown(locale)}.`)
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
