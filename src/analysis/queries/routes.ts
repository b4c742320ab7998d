// Finds a route that starts with the locale. An app that has one works without our base, and would not with it.

import path from 'node:path'
import { Source } from '../../core/diagnostics/source.ts'
import { toPosix } from '../../core/file-system.ts'
import { readFacts, type FileFacts } from '../index/facts.ts'
import type { FileIndex } from '../index/file-index.ts'
import { PACKAGE } from '../values/imports.ts'
import { ownFiles } from './app-files.ts'

export interface LocaleRoute {
  file: string
  line: number
  /** False for a relative path, which may be a nested route's, and for an interpolated one, which may name a file. */
  isCertain: boolean
}

/** A parameter or an interpolation whose name suggests a locale: `:lang`, `$locale`, `${locale}`, `[[lang]]`. */
const LOCALE_PARAMETER = /^(?::|\$|\[+|\{-?\$|\$\{.*)(?:lang|locale|lng|i18n|culture)/i

/** The first segment of a file-based route. */
const ROUTE_FILE = /(?:^|\/)(?:pages|routes|views)\/([^/]+)/

/** The segment that a route's path starts with. It is the first of the whole address unless the path is relative. */
interface Segment {
  source: Source
  at: number
  text: string
  isFirst: boolean
}

/** `router` is the file that creates the router, as the bundler has it. */
export function findLocaleRoute(
  index: FileIndex,
  router: Source,
  locales: string[],
): LocaleRoute | undefined {
  const own = localeRouteAmong(segmentsOf(router, readFacts(router, index.root)), locales)
  if (own?.isCertain) return own
  const inApp = index.ask(`a route starts with ${locales.join(' or ')}`, () =>
    localeRouteAmong(appSegments(index), locales),
  )
  return inApp?.isCertain ? inApp : (own ?? inApp)
}

/** Whether any of the app's files imports our `base`. */
export function importsBase(index: FileIndex): boolean {
  const hasImport = ({ imported }: FileFacts): boolean =>
    imported.some(({ from, name }) => from === PACKAGE && name === 'base')
  return index.ask(
    'the app imports base',
    () => index.filesWhere(ownFiles(index), /\bbase\b/, hasImport).length > 0,
  )
}

function appSegments(index: FileIndex): Segment[] {
  const files = ownFiles(index)
  const inCode = index
    .filesWhere(files, /\bpath\b/, ({ routes }) => routes.length > 0)
    .flatMap((file) => segmentsOf(index.sourceOf(file), index.factsOf(file)))
  const inNames = files.flatMap((file) => {
    const text = ROUTE_FILE.exec(toPosix(path.relative(index.root, file)))?.[1]
    return text ? { source: new Source(file, ''), at: 0, text, isFirst: true } : []
  })
  return [...inCode, ...inNames]
}

function segmentsOf(source: Source, { routes }: FileFacts): Segment[] {
  return routes.map(({ path, at }) => ({
    source,
    at,
    text: path.replace(/^\//, '').split('/')[0]!,
    isFirst: path[0] === '/',
  }))
}

function localeRouteAmong(segments: Segment[], locales: string[]): LocaleRoute | undefined {
  const listsLocales = (text: string): boolean =>
    text.startsWith(':') && locales.every((locale) => text.split(/[(|)]/).includes(locale))
  const hasRouteForEach = locales.every((locale) => segments.some(({ text }) => text === locale))
  const found = segments.filter(
    ({ text }) =>
      LOCALE_PARAMETER.test(text) || listsLocales(text) || (hasRouteForEach && locales.includes(text)),
  )
  const [first] = found
  if (!first) return undefined
  const isCertain = found.some(({ isFirst, text }) => isFirst && !text.startsWith('${'))
  return { file: first.source.file, line: first.source.position(first.at).line, isCertain }
}
