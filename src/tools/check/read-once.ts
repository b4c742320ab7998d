// Finds the calls whose text a switch in place cannot change, because they run only once.

import type { Node } from 'oxc-parser'
import { programsOf } from '../../analysis/scan/scripts.ts'
import type { Scan } from '../../analysis/scan/sites.ts'
import { forEachChild } from '../../analysis/syntax/ast.ts'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import type { Range } from '../../core/range.ts'
import type { Project } from '../../project/project.ts'

export function reportReadOnce({ settings, reporter }: Project, { sites, source }: Scan): void {
  if (settings.switching !== 'in-place') return
  const calls = sites.filter(
    ({ form, syntax, request }) => form === 'call' && !syntax && request.kind !== 'has' && !request.locale,
  )
  const programs = calls.length ? programsOf(source, settings.root) : []
  const deferred = programs.flatMap(deferredRanges)
  for (const { at } of programs.length ? calls : []) {
    if (deferred.some(({ start, end }) => start <= at && at < end)) continue
    reporter.report(problem('read-once', source.at(at), { isComponent: source.file.endsWith('.vue') }))
  }
}

/** The code that does not run when the script does: functions, and the fields of a class's instances. */
function deferredRanges(node: Node): Range[] {
  if (
    /Function(Declaration|Expression)$/.test(node.type) ||
    (node.type === 'PropertyDefinition' && !node.static)
  )
    return [node]
  const ranges: Range[] = []
  forEachChild(node, (child) => ranges.push(...deferredRanges(child)))
  return ranges
}
