// Warns of an app that imports fluent-vue or @fluent/react without the `compat` option. That library would go on
// choosing its own language, whichever locale the page was built for.

import { programsOf, valueImportsOf } from '../analysis/scan/script/programs.ts'
import type { Scan } from '../analysis/scan/sites.ts'
import { problem, type Problem } from '../core/diagnostics/diagnostic.ts'
import type { Project } from './project.ts'

const LIBRARIES = ['fluent-vue', '@fluent/react']

/** Every file that imports a library gets the same problem, so the reporter shows it once. */
const firstProblems = new WeakMap<Project, Map<string, Problem>>()

export function checkCompat({ source, problems }: Scan, project: Project): void {
  for (const library of LIBRARIES) {
    if (library === project.settings.compat || !source.text.includes(library)) continue
    const declaration = programsOf(source)
      .flatMap(valueImportsOf)
      .find((node) => `${node.source.value}/`.startsWith(`${library}/`))
    if (!declaration || !project.files.isOwn(source.file)) continue
    const first = firstProblems.get(project) ?? new Map<string, Problem>()
    firstProblems.set(project, first)
    if (!first.has(library))
      first.set(library, problem('missing-compat', source.at(declaration.source.start), { library }))
    problems.push(first.get(library)!)
  }
}
