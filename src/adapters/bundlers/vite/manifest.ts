// Vite keeps its manifest on the environment too, for `buildApp` hooks. It gets there before the locales are linked.

import path from 'node:path'
import type { Environment } from 'vite'
import type { Renames } from '../../../emit/output/assemble.ts'
import { isScript } from '../../../emit/output/files.ts'

/** Makes `environment.manifest` name one locale's files. */
export function renameInManifest(environment: Environment, renames: Renames): void {
  if (!('manifest' in environment) || !environment.manifest) return
  const keyOf = (file: string): string => `_${path.posix.basename(file)}`
  // A chunk with no source file of its own is listed under its file's name.
  const scripts = [...renames].filter(([from]) => isScript(from))
  const names = new Map([...scripts, ...scripts.map(([from, to]) => [keyOf(from), keyOf(to)] as const)])
  const json = JSON.stringify(environment.manifest).replace(/"(?:[^"\\]|\\.)*"/g, (literal) => {
    const text = JSON.parse(literal) as string
    return JSON.stringify(names.get(text) ?? text)
  })
  environment.manifest = JSON.parse(json)
}
