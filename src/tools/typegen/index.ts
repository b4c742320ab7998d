// Keeps an app's declaration file in sync with its source locale.

import fs from 'node:fs'
import path from 'node:path'
import { displayPath, problem } from '../../core/diagnostics/diagnostic.ts'
import { hasHeader, writeFile } from '../../core/write-file.ts'
import type { Project } from '../../project/project.ts'
import { reportUncoveredProjects } from './coverage.ts'
import { declareApp, HEADER } from './declarations.ts'
import { defaultTypesFile, findTsconfig } from './tsconfig.ts'

/**
 * Plugins call this at the start of a build and after messages change. It does nothing if `types` is false, or is
 * unset outside a TypeScript project. A failure is only a warning, since the build does not need the types.
 */
export async function updateTypes(project: Project): Promise<void> {
  const { types, root } = project.settings
  if (!(types ?? findTsconfig(root))) return
  const file = typesFile(project)
  try {
    await writeTypes(project, file)
    reportUncoveredProjects(project, file)
  } catch (error) {
    const details = { file: displayPath(file), cause: (error as Error).message }
    project.reporter.report(problem('types-not-written', undefined, details))
  }
}

export function typesFile({ settings: { types, root } }: Project): string {
  return typeof types === 'string' ? path.resolve(root, types) : defaultTypesFile(root)
}

/**
 * Returns whether the file changed. An unchanged file is not rewritten, which would trigger watchers and type
 * checkers.
 */
export async function writeTypes(project: Project, file: string): Promise<boolean> {
  const text = await declareApp(project)
  const before = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : ''
  if (before === text) return false
  if (!hasHeader(before, HEADER))
    throw new Error(`${displayPath(file)} exists, and fluent-inline did not write it.`)
  writeFile(file, text)
  return true
}
