// Checks a file's calls and `<fluent>` blocks, both in a build and in `fluent-inline check`.

import { isTest } from '../analysis/queries/app-files.ts'
import { wantsAnyText, type TableUse } from '../analysis/dynamic-ids.ts'
import { scansIn, type Scan } from '../analysis/scan/sites.ts'
import { problem, type Problem } from '../core/diagnostics/diagnostic.ts'
import type { SourceLocation } from '../core/diagnostics/source.ts'
import type { MessageRequest } from '../messages/compiler/request.ts'
import { checkId, checkMessageCall } from './check-message.ts'
import type { Project } from './project.ts'
import { checkPatterns, checkSharedId, wholeCatalogueProblem } from './tables/check.ts'

/** Reports the problems of a file that `project` owns, and of the source messages that it calls. Await `catalog.prepare` first. */
export function checkCalls(project: Project, scan: Scan): void {
  const { reporter } = project
  scan.problems.forEach(reporter.report)
  if (scan.blocks.length) project.loadBlocks(scan, reporter.report)
  for (const { sites, msgIds, source } of scansIn(scan)) {
    for (const site of sites) {
      const location = source.at(site.at)
      const found =
        site.form === 'table'
          ? checkTable(project, { ...site, file: scan.source.file, location })
          : checkMessageCall(project.message(site.request).request as MessageRequest, location, project)
      found.forEach(reporter.report)
    }
    for (const { id, at } of msgIds) checkMarkedId(project, scan, id, source.at(at)).forEach(reporter.report)
  }
}

function checkTable(project: Project, use: TableUse): Problem[] {
  const { tables } = project
  const problems = checkPatterns(use, project)
  const isChosen = tables.isNarrowed || project.settings.dynamicIds === 'auto'
  if (!wantsAnyText(use.request) || isChosen || isTest(project.index, use.file)) return problems
  return [...problems, project.shared('whole catalogue', () => wholeCatalogueProblem(use, project))]
}

function checkMarkedId(project: Project, scan: Scan, id: string, location: SourceLocation): Problem[] {
  const component = scan.blocks.length ? project.index.componentName(scan.source.file) : undefined
  const unknown = checkId(project, id, 'msg', location, project.compiler.sourceScope({ component }))
  if (unknown) return [unknown]
  if (!project.tables.isNarrowed || project.tables.holds(id)) return checkSharedId(id, location, project)
  const message = `The build sees no import of this file, and takes it for a test or for output, so "${id}" is not marked.`
  return [problem('unsupported-call', location, { message, fix: `Add "${id}" to the "dynamicIds" option.` })]
}
