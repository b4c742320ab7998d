// Checks the calls whose id is only known at run time.

import { gzipSync } from 'node:zlib'
import {
  markedIds,
  mayWantAnyText,
  tableUses,
  wantsAnyText,
  type TableUse,
} from '../../analysis/dynamic-ids.ts'
import { kilobytes } from '../../core/columns.ts'
import { displayPath, problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import type { SourceLocation } from '../../core/diagnostics/source.ts'
import { emitCall } from '../../messages/compiler/emit.ts'
import { ANY_ID, isAnyId, type TableRequest } from '../../messages/compiler/request.ts'
import { checkHtml, checkId, checkMessageCall } from '../check-message.ts'
import { listedIds } from '../options/settings.ts'
import type { Project } from '../project.ts'

export function checkPatterns({ request, location }: TableUse, project: Project): Problem[] {
  const { compiler, settings } = project
  if (request.of === 'has') return []
  const matchesNothing = (table: TableRequest): boolean => !compiler.idsOf(table).length
  // A `contextOf` call may turn out to be on another library's object, with its own ids, so they are not checked.
  const { written: patterns = request.ids, expected = [] } = request.proof ?? {}
  const written = request.adapter === 'contextOf' ? [] : patterns.filter((pattern) => pattern.some(Boolean))
  const scope = compiler.sourceScope(request)
  const listed = request.ids.some(isAnyId) ? listedIds(settings) : []
  // A mistake in `dynamicIds` is the same for every call, so it is shown at one.
  const firstCall = listed.length ? project.shared('first call for any id', () => location) : undefined
  return [
    ...written
      .filter((pattern) => pattern.length === 1 || matchesNothing({ ...request, ids: [pattern] }))
      .flatMap((pattern) =>
        checkMessageCall({ ...request, kind: request.of, id: pattern.join('*') }, location, project),
      ),
    ...(request.as === 'html' ? compiler.idsOf({ ...request, ids: written }) : []).flatMap((id) =>
      checkHtml({ ...request, kind: 'text', id }, location, compiler),
    ),
    ...expected
      .filter((id) => !request.hasDefault && !written.some((pattern) => pattern.join('*') === id))
      .flatMap((id) => checkId(project, id, request.of, location, scope, 'unknown-proved-id') ?? []),
    ...listed
      .filter((pattern) => matchesNothing({ ...request, of: 'has', ids: [pattern.split('*')] }))
      .map((pattern) => problem('unmatched-pattern', firstCall, { pattern })),
  ]
}

/** For an id that the app marks. It can only cross to or from a library if one of the two has a call for any id. */
export function checkSharedId(
  id: string,
  location: SourceLocation,
  { index, libraries }: Project,
): Problem[] {
  return libraries
    .imported()
    .filter((library) => markedIds(library.index).includes(id))
    .filter((library) => mayWantAnyText(index) || mayWantAnyText(library.index))
    .map(({ settings }) => problem('shared-id', location, { id, library: settings.library!.name }))
}

/** How many places the warning names, beside the one that it points at. */
const MORE_PLACES = 4

/** The one warning for all the places that need the whole catalogue. `found` is one of them. */
export function wholeCatalogueProblem(found: TableUse, project: Project): Problem {
  const [first = found, ...others] = tableUses(project.index).filter(({ request }) => wantsAnyText(request))
  const table: TableRequest = { kind: 'table', of: 'entry', ids: [ANY_ID] }
  const codeOf = (request: TableRequest): string =>
    emitCall(project.message(request).in(project.catalog.sourceLocale), [], {
      helper: (name) => name[0]!,
    })[0]!
  const code = codeOf(table)
  const gzipped = gzipSync(code).length
  const saved = gzipped - gzipSync(codeOf({ ...table, part: 'unnamed' })).length
  const places = [first, ...others].map(
    ({ location: { source, offset } }) => `${displayPath(source.file)}:${source.position(offset).line}`,
  )
  const distinct = [...new Set(places)].slice(1)
  return problem('whole-catalogue', first.location, {
    count: project.compiler.idsOf({ ...table, of: 'text' }).length,
    size: `${kilobytes(Buffer.byteLength(code))}, or ${kilobytes(gzipped)} gzipped`,
    saved: saved > 0 ? kilobytes(saved) : undefined,
    isPassedOn: first.isPassedOn,
    places: distinct.slice(0, MORE_PLACES),
    unlisted: Math.max(0, distinct.length - MORE_PLACES),
  })
}
