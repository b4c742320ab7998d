// Warns of an app that imports a compat library without naming it in the option. That library would go on choosing its
// own language, whichever locale the page was built for.

import { isTest } from '../analysis/queries/app-files.ts'
import { programsOf } from '../analysis/scan/scripts.ts'
import type { Scan } from '../analysis/scan/sites.ts'
import { valueImportsOf } from '../analysis/syntax/declarations.ts'
import { COMPAT_NAMES } from '../compat/index.ts'
import { problem, type Problem } from '../core/diagnostics/diagnostic.ts'
import type { Project } from './project.ts'

export function missingCompat(project: Project, { source, isCompiled }: Scan): Problem[] {
  const { settings, index } = project
  return COMPAT_NAMES.flatMap((library) => {
    if (isCompiled || library === settings.compat || !source.text.includes(library)) return []
    const declaration = programsOf(source, settings.root)
      .flatMap(valueImportsOf)
      .find((node) => `${node.source.value}/`.startsWith(`${library}/`))
    if (!declaration || !index.selection.isOwn(source.file) || isTest(index, source.file)) return []
    const location = source.at(declaration.source.start)
    return project.shared(`missing ${library}`, () => problem('missing-compat', location, { library }))
  })
}
