// Puts the locale into the base of an app's router. Pages are served under `/de/`, where a router that knows only the
// bundler's base matches no route and shows an empty page.

import fs from 'node:fs'
import path from 'node:path'
import {
  findRouters,
  MAY_CREATE_ROUTER,
  type BaseSlot,
  type RouterUse,
} from '../analysis/scan/router/routers.ts'
import { stringOf } from '../analysis/scan/script/ast.ts'
import { programsOf } from '../analysis/scan/script/programs.ts'
import type { Edit, Scan } from '../analysis/scan/sites.ts'
import { displayPath, problem } from '../core/diagnostics/diagnostic.ts'
import { Source } from '../core/diagnostics/source.ts'
import { toPosix } from '../core/file-system.ts'
import type { Project } from './project.ts'
import { isTestFile } from './test-files.ts'

const HELPER = '__fluent_localizeBase'

const IMPORTS_BASE = /\bimport\s*\{[^}]*\bbase\b[^}]*\}\s*from\s*['"]fluent-inline['"]/

/** Adds the edits that give each router in the file its base, and a warning for each router where that is not safe. */
export function addRouterBase(scan: Scan, project: Project, bundlerBase: string): void {
  const { source } = scan
  const { locale, joined, urls, routerBase } = project.settings
  if ((locale && !joined) || urls === 'same' || routerBase === false || !MAY_CREATE_ROUTER.test(source.text))
    return
  if (!project.files.isOwn(source.file) || source.text.includes(HELPER)) return
  const uses = programsOf(source)
    .flatMap(findRouters)
    .filter((use) => !isGivenOurBase(use, source))
  if (uses.every(({ isDetached }) => isDetached)) return

  const app = project.files
    .list()
    .filter((file) => !isTestFile(project.settings.root, file))
    .map((file) => new Source(file, fs.readFileSync(file, 'utf8')))
  const route = findLocaleRoute([source, ...app], project)
  if (route?.isCertain) return
  const mayHaveBase = app.some(({ text }) => IMPORTS_BASE.test(text))

  const edits: Edit[] = []
  for (const use of uses) {
    const { slot, node, key } = use
    const cause = route
      ? `the route in ${route.where} may take the locale itself`
      : obstacleTo(use, bundlerBase)
    const isOpaque = !slot || (slot.given && stringOf(slot.given) === undefined)
    if (!cause) edits.push(...wrap(slot!))
    else if (!(mayHaveBase && isOpaque))
      scan.problems.push(problem('router-base', source.at(node.start), { cause, key }))
  }
  if (edits.length) scan.edits.push(...importsAfter(uses[0]!.declaration.end), ...edits)
}

function isGivenOurBase({ slot }: RouterUse, { text }: Source): boolean {
  const given = slot?.given
  return given !== undefined && IMPORTS_BASE.test(text) && /\bbase\b/.test(text.slice(given.start, given.end))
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
  return [
    { ...insertion(at, `;import { localizeBase as ${HELPER} } from `), module: 'runtime' },
    {
      ...insertion(at, ';import { base as __fluent_base, locale as __fluent_locale } from '),
      module: 'site',
    },
    insertion(at, ';'),
  ]
}

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text }
}

/** The first segment of a route's path, in an object or in JSX, and the slash before it. */
const ROUTE_PATH = /\bpath\s*[:=]\s*\{?\s*(['"`])(\/?)((?:(?!\1)[^/\n])*)/g

/** A parameter or an interpolation whose name suggests a locale: `:lang`, `$locale`, `${locale}`, `[[lang]]`. */
const LOCALE_PARAMETER = /^(?::|\$|\[+|\{-?\$|\$\{.*)(?:lang|locale|lng|i18n|culture)/i

/** The first segment of a file-based route. */
const ROUTE_FILE = /(?:^|\/)(?:pages|routes|views)\/([^/]+)/

/**
 * Finds a route that starts with the locale. An app that has one works without our base, and would not with it. A
 * relative path is not certain, because it may belong to a nested route, and nor is an interpolated one, which may be
 * the address of a file.
 */
function findLocaleRoute(
  app: Source[],
  { catalog, settings }: Project,
): { where: string; isCertain: boolean } | undefined {
  const segments = app.flatMap((source) => {
    const inCode = [...source.text.matchAll(ROUTE_PATH)].map(({ 2: slash, 3: text, index }) => ({
      source,
      index,
      text: text!,
      isFirst: slash === '/',
    }))
    const text = ROUTE_FILE.exec(toPosix(path.relative(settings.root, source.file)))?.[1]
    return text ? [...inCode, { source, index: 0, text, isFirst: true }] : inCode
  })
  const locales = catalog.locales.filter((locale) => !catalog.isPseudo(locale))
  const listsLocales = (text: string): boolean =>
    text.startsWith(':') && locales.every((locale) => text.split(/[(|)]/).includes(locale))
  const hasRouteForEach = locales.every((locale) => segments.some(({ text }) => text === locale))
  const found = segments.filter(
    ({ text }) =>
      LOCALE_PARAMETER.test(text) || listsLocales(text) || (hasRouteForEach && locales.includes(text)),
  )
  const [first] = found
  return (
    first && {
      where: `${displayPath(first.source.file)}:${first.source.position(first.index).line}`,
      isCertain: found.some(({ isFirst, text }) => isFirst && !text.startsWith('${')),
    }
  )
}
