// The pass that decides which calls read a table. Where the whole catalogue is loaded anyway, every call reads it, since
// inlining would ship its messages twice.

import { isDeepStrictEqual } from 'node:util'
import { mapScans, scansIn, type CallSite, type Scan } from '../../analysis/scan/sites.ts'
import { ANY_ID, isAnyId, type MessageRequest, type TableRequest } from '../../messages/compiler/request.ts'
import type { Project } from '../../project/project.ts'
import { isPlain } from '../../project/tables/tables.ts'

/** A site with a literal id has a `lookUp` if its message is read from a table instead of being inlined. */
export type Routed<Site extends CallSite> = Site & { lookUp?: TableRequest }

/** Returns the scan itself, or a copy whose sites are routed. `locales` are those that the module is written for. */
export function routeToTables(project: Project, scan: Scan, locales: string[]): Scan {
  const all = scansIn(scan).flatMap(({ sites }) => sites)
  for (const site of all) if (site.form === 'table') reportMarkup(project, site.request, locales)
  if (!all.length || !project.tables.hasWholeCatalogue(scan.source.file)) return scan

  const hasOverlay = all.some(({ request }) => request.kind === 'table' && canReadWhole(request))
  const route = (site: CallSite): Routed<CallSite> => {
    if (site.form === 'table')
      return canReadWhole(site.request) ? { ...site, request: whole(site.request) } : site
    const lookUp = lookUpFor(project, site.request, locales, hasOverlay)
    // A component has its id as a prop already, so it is given the look-up itself.
    return lookUp && site.form === 'function' && site.tableProp
      ? { ...site, ...site.tableProp, form: 'table', end: site.start, request: lookUp }
      : { ...site, lookUp }
  }
  return mapScans(scan, (each) => ({ ...each, sites: each.sites.map(route) }))
}

/**
 * Returns the look-up that gives a message, if the table has it as the call needs it. `hasOverlay` says whether the file
 * loads a table of its own blocks' messages anyway.
 */
function lookUpFor(
  project: Project,
  request: MessageRequest,
  locales: string[],
  hasOverlay: boolean,
): TableRequest | undefined {
  // The compiler finds `steps.0` for `steps[0]`, and a table does not.
  if (request.kind === 'has' || !isPlain(request) || request.id.includes('[')) return undefined
  const { kind, id, as, camel, component } = request
  // Compiling the call itself reports the problems that only its arguments and elements reveal.
  const results = locales.map((locale) => project.message(request).in(locale))
  const shared = hasOverlay ? request : { ...request, component: undefined }
  if (!project.compiler.compile({ kind: 'has', id, component: shared.component }, locales[0]!))
    return undefined
  const isOverlaid =
    component !== shared.component &&
    locales.some((locale, at) => !isDeepStrictEqual(project.message(shared).in(locale), results[at]))
  return isOverlaid
    ? undefined
    : whole({ kind: 'table', of: kind, ids: [], as, camel, component: shared.component })
}

function canReadWhole(request: TableRequest): boolean {
  return isPlain(request) && request.of !== 'has' && request.ids.length > 0
}

function whole(request: TableRequest): TableRequest {
  return { ...request, ids: [ANY_ID], skipNarrowing: true }
}

/** A table does not know which of its messages are shown as markup, so their tags are checked for each such call. */
function reportMarkup(project: Project, request: TableRequest, locales: string[]): void {
  if (!request.as || request.adapter === 'contextOf' || request.ids.some(isAnyId)) return
  for (const id of project.compiler.idsOf(request))
    for (const locale of locales) project.message({ ...request, kind: request.of, id }).in(locale)
}
