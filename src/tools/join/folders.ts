// Checks that each run of `fluent-inline build` writes its own folder, and no other.

import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { displayPath, failSetup } from '../../core/diagnostics/diagnostic.ts'

/** The files below a folder, with forward slashes. */
export function filesIn(folder: string): string[] {
  return globSync('**', { cwd: folder, dot: true }).sort()
}

/** `runAll` does the runs, and calls `onBuilt` as each one ends. */
export async function checkingFolders(
  out: string,
  runAll: (onBuilt: (locale: string) => void) => Promise<void>,
): Promise<void> {
  const shown = (locale: string): string => displayPath(path.join(out, locale))
  const fix = `Make each run write to ${shown('{locale}')} alone: put {locale} in its arguments, or read FLUENT_INLINE_LOCALE in its config.`
  const afterOwnRun = new Map<string, string>()
  await runAll((locale) => {
    const state = stateOf(path.join(out, locale))
    if (!state) failSetup(`The run for ${locale} wrote nothing to ${shown(locale)}.`, fix)
    afterOwnRun.set(locale, state)
  })
  for (const [locale, state] of afterOwnRun)
    if (state !== stateOf(path.join(out, locale)))
      failSetup(`The run for another locale changed or removed ${shown(locale)}.`, fix)
}

function stateOf(folder: string): string {
  return filesIn(folder)
    .map((name) => `${name} ${fs.statSync(path.join(folder, name)).mtimeMs}`)
    .join('\n')
}
