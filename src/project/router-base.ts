// Puts the locale into the base of an app's router. Pages are served under `/de/`, where a router that knows only the
// bundler's base matches no route and shows an empty page.

import { findLocaleRoute, importsBase } from '../analysis/queries/routes.ts'
import {
  findRouters,
  MAY_CREATE_ROUTER,
  type BaseSlot,
  type RouterUse,
} from '../analysis/scan/router/routers.ts'
import { programsOf } from '../analysis/scan/scripts.ts'
import { extendScan, type Edit, type Scan } from '../analysis/scan/sites.ts'
import { mentions, stringOf } from '../analysis/syntax/ast.ts'
import { localNamesOf } from '../analysis/values/imports.ts'
import { displayPath, problem, type Problem } from '../core/diagnostics/diagnostic.ts'
import { wordPattern } from '../core/regexp.ts'
import type { Project } from './project.ts'

const HELPER = '__fluent_localizeBase'

/** Returns the scan with the edits that give each router its base, and a warning for each where that is not safe. */
export function withRouterBase(scan: Scan, { settings, catalog, index }: Project, bundlerBase: string): Scan {
  const { source } = scan
  const { locale, joined, urls, routerBase } = settings
  if ((locale && !joined) || urls === 'same' || routerBase === false || !MAY_CREATE_ROUTER.test(source.text))
    return scan
  if (scan.isCompiled || !index.selection.isOwn(source.file) || source.text.includes(HELPER)) return scan
  const programs = programsOf(source, settings.root)
  const ourBase = wordPattern(programs.flatMap((program) => localNamesOf(['base'], program)))
  const uses = programs
    .flatMap(findRouters)
    .filter(({ slot }) => !slot?.given || !mentions(slot.given, ourBase))
  if (uses.every(({ isDetached }) => isDetached)) return scan

  const route = findLocaleRoute(index, source, catalog.realLocales)
  if (route?.isCertain) return scan

  // In a run of `fluent-inline build`, the bundler's base ends in the locale that the router is about to get.
  const siteBase = joined && bundlerBase === `${joined.siteBase}${locale}/` ? joined.siteBase : bundlerBase
  const edits: Edit[] = []
  const problems: Problem[] = []
  for (const use of uses) {
    const { slot, node, key } = use
    const cause = route
      ? `the route in ${displayPath(route.file)}:${route.line} may take the locale itself`
      : obstacleTo(use, siteBase)
    const isOpaque = !slot || (slot.given && stringOf(slot.given) === undefined)
    if (!cause) edits.push(...wrap(slot!))
    else if (!(isOpaque && importsBase(index)))
      problems.push(problem('router-base', source.at(node.start), { cause, key }))
  }
  return extendScan(scan, {
    problems,
    edits: edits.length ? [...importsAfter(uses[0]!.declaration.end), ...edits] : [],
  })
}

/** Returns why the locale cannot be added to this router's base, if it cannot. */
function obstacleTo({ slot, isDetached }: RouterUse, bundlerBase: string): string | undefined {
  if (isDetached) return 'only your server knows whether the addresses that it passes on have the locale'
  if (!slot) return 'its options are not written out here'
  const given = slot.given ? stringOf(slot.given) : '/'
  const isBelowRoot = /^\/(?!\/)/.test(bundlerBase) && given?.startsWith('/')
  return isBelowRoot && !`${given}/`.startsWith(bundlerBase)
    ? `its base "${given}" is outside the bundler's base "${bundlerBase}"`
    : undefined
}

function wrap({ given, at, before, after }: BaseSlot): Edit[] {
  const open = `${before}${HELPER}(__fluent_base, __fluent_locale`
  return given
    ? [insertion(given.start, `${open}, `), insertion(given.end, `)${after}`)]
    : [insertion(at, `${open})${after}`)]
}

function importsAfter(at: number): Edit[] {
  const site = 'base as __fluent_base, locale as __fluent_locale'
  return [
    { ...insertion(at, `;import { localizeBase as ${HELPER} } from `), module: 'runtime' },
    { ...insertion(at, `;import { ${site} } from `), module: 'site', after: ';' },
  ]
}

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text }
}
