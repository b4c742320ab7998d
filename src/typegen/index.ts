// Keeps an app's declaration file equal to its source locale.

import fs from 'node:fs'
import path from 'node:path'
import { displayPath, problem } from '../diagnostics/diagnostic.ts'
import type { Project } from '../project/project.ts'
import { declareApp, HEADER } from './declarations.ts'
import { defaultTypesFile, findTsconfig } from './tsconfig.ts'

/**
 * For a plugin, at the start of a build and after messages change. It does nothing where `types` is false, or by
 * default outside a TypeScript project. Types are a convenience, so a failure is a warning to the project's reporter.
 */
export async function updateTypes(project: Project): Promise<void> {
  const { types, root } = project.settings
  if (!(types ?? findTsconfig(root))) return
  const file = typesFile(project)
  try {
    await writeTypes(project, file)
  } catch (error) {
    const details = { file: displayPath(file), cause: (error as Error).message }
    project.reporter.report(problem('types-not-written', undefined, details))
  }
}

export function typesFile({ settings: { types, root } }: Project): string {
  return typeof types === 'string' ? path.resolve(root, types) : defaultTypesFile(root)
}

/** Whether the file had to change. Writing an equal one would wake every watcher and type checker. */
export async function writeTypes(project: Project, file: string): Promise<boolean> {
  await project.catalog.prepare([project.catalog.sourceLocale])
  const text = declareApp(project)
  const before = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : ''
  if (before === text) return false
  if (before && !before.startsWith(HEADER))
    throw new Error(`${displayPath(file)} exists, and fluent-inline did not write it.`)
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, text)
  return true
}
