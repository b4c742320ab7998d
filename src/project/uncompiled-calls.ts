// Calls that no pass compiles, and that would throw in the app: those in a `template` string or in an excluded file.
// Either may be the call of another `t`, so one counts only if its id is ours and the app defines no such function.

import type { ScanOptions } from '../analysis/scan/context.ts'
import { scansIn, type Scan } from '../analysis/scan/sites.ts'
import { problem, type Problem } from '../core/diagnostics/diagnostic.ts'
import type { Source } from '../core/diagnostics/source.ts'
import { wordPattern } from '../core/regexp.ts'
import { findMessage } from '../messages/compiler/ids.ts'
import type { Project } from './project.ts'

/** `scanAgain` scans the same code with other options. */
export async function findUncompiledCalls(
  project: Project,
  scan: Scan,
  scanAgain: (options: ScanOptions) => Scan | undefined,
): Promise<Problem[]> {
  const { source, uncompiledCalls } = scan
  const problems: Problem[] = []
  const suspects = suspectCalls(project, source)
  if (!suspects.length && !uncompiledCalls.length) return problems
  await project.catalog.prepare([project.catalog.sourceLocale])
  for (const { name, id, at } of uncompiledCalls)
    if (isOurs(project, name, id))
      problems.push(problem('uncompiled-call', source.at(at), { name, id, place: 'template' }))

  const ours = suspects.filter(({ name, id }) => isOurs(project, name, id))
  if (!ours.length) return problems
  // Scan the file as if it were not excluded, and report the first call that only this second scan finds.
  const compiled = new Set(literalCalls(scan).map(({ at }) => at))
  const asOwn = scanAgain({ ...project.index.scanOptionsOf(), compat: undefined })
  for (const { id, at, owner } of literalCalls(asOwn)) {
    const suspect = ours.find((each) => id === each.id || id.startsWith(`${each.id}.`))
    if (suspect && !compiled.has(at))
      return [...problems, problem('uncompiled-call', owner.source.at(at), { ...suspect, place: 'excluded' })]
  }
  return problems
}

function literalCalls(scan: Scan | undefined): { id: string; at: number; owner: Scan }[] {
  return (scan ? scansIn(scan) : []).flatMap((owner) =>
    owner.sites.flatMap(({ request, at }) => ('id' in request ? [{ id: request.id, at, owner }] : [])),
  )
}

/** The calls with a literal id that a file's text seems to have, if the options exclude that file. */
function suspectCalls(project: Project, { file, text }: Source): { name: string; id: string }[] {
  if (!project.index.selection.isExcluded(file)) return []
  const { t, ta } = project.settings.names
  const calls = new RegExp(wordPattern([...t, ...ta], String.raw`(?=\(\s*['"\x60]([\w.-]+)['"\x60])`), 'g')
  return [...text.matchAll(calls)].map(([name, id]) => ({ name, id: id! }))
}

function isOurs(project: Project, name: string, id: string): boolean {
  if (!findMessage(id, project.compiler.sourceScope())) return false
  return !project.index.scanOptionsOf().appDefines(name)
}
