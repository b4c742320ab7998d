// Reads the catalogues for a command that would go wrong if it saw only a part of them.

import { toDiagnostic } from '../../core/diagnostics/diagnostic.ts'
import { FILE_ERRORS, throwErrors } from '../../core/diagnostics/reporter.ts'
import type { Project } from '../../project/project.ts'

/** Throws if a file of the locales that have been read could not be. */
export function requireReadable({ catalog }: Project): void {
  const codes = [...FILE_ERRORS, 'load-failed', 'limit-exceeded']
  const found = catalog.contentProblems.filter(({ code }) => codes.includes(code))
  throwErrors(found.map((problem) => toDiagnostic(problem, 'error')))
}

/** Reads every locale that has a file, also one that the site leaves out, and returns them. */
export async function readAllLocales(project: Project): Promise<string[]> {
  const { catalog } = project
  const found = catalog.layers.flatMap(({ files }) => [...files.keys()])
  const locales = [...new Set([catalog.sourceLocale, ...catalog.realLocales, ...found])]
  await catalog.prepare(locales)
  for (const locale of locales) catalog.entries(locale)
  requireReadable(project)
  return locales
}
