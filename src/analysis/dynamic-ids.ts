// What the app as a whole asks of tables. A bundler transforms one module at a time, but a table must be complete when
// its module is compiled. Where the imports are not all known, the answers err on the side of more messages.

import type { SourceLocation } from '../core/diagnostics/source.ts'
import { tryReading } from '../core/file-system.ts'
import { weaklyCached } from '../core/objects.ts'
import { wordPattern } from '../core/regexp.ts'
import { isAnyId, type TableRequest } from '../messages/compiler/request.ts'
import {
  allFiles,
  appFiles,
  entryFiles,
  isTest,
  loadableFiles,
  ownFiles,
  possibleEntries,
  routeFiles,
} from './queries/app-files.ts'
import { edgesOf, withImporters, withImports } from './queries/import-graph.ts'
import type { ScanOptions } from './scan/context.ts'
import { scansIn, type Scan } from './scan/sites.ts'
import { undeclaredMsgIds } from './scan/undeclared.ts'
import type { SourceIndex } from './source-index.ts'
import type { Bindings } from './values/bindings.ts'
import { mayImportPackage, PACKAGE } from './values/imports.ts'

/** A place that needs a table. */
export interface TableUse {
  /** The file whose module imports the table. The location may be in its external template. */
  file: string
  location: SourceLocation
  request: TableRequest
  isPassedOn?: boolean
}

/** Whether the request is for the text of any id at all, before `msg()` and `dynamicIds` narrow it. */
export function wantsAnyText({ of, ids }: TableRequest): boolean {
  return of !== 'has' && ids.some(isAnyId)
}

/** The uses of tables in the app, in the order of their files. */
export function tableUses(index: SourceIndex): TableUse[] {
  return index.query('table uses', () =>
    [...bundledFiles(index)].sort().flatMap((file) => usesIn(index, file)),
  )
}

/** Whether a file below the root has a call whose id can be anything. Most apps have none, and no file is parsed. */
export function mayWantAnyText(index: SourceIndex, files = index.listed()): boolean {
  return files.some((file) => hasCallWithAnyId(index, file) && !isTest(index, file))
}

/** Whether the app marks its run-time ids. A file that is not bundled does not decide that. */
export function marksIds(index: SourceIndex): boolean {
  const isMarking = (file: string): boolean => marksIn(index, file).some(({ isWrapped }) => !isWrapped)
  return index.ask('the app marks ids', () => ownFiles(index, bundledFiles(index)).some(isMarking))
}

/** The ids in calls of `msg()` and of the app's wrappers, also in the files that no import was seen to reach. */
export function markedIds(index: SourceIndex): string[] {
  return index.ask('marked ids', () => {
    const files = [...loadableFiles(index), ...(index.options.runsTests ? allFiles(index) : [])]
    return [...new Set(files.flatMap((file) => marksIn(index, file).map(({ id }) => id)))].sort()
  })
}

/** The files that run only once one of `providers` has loaded. */
export function filesAfter(index: SourceIndex, providers: string[]): string[] {
  const files = bundledFiles(index)
  const loadsProvider = withImporters(index, providers, files, 'static')
  const workers = [...files].flatMap((file) => edgesOf(index, file).filter(({ kind }) => kind === 'worker'))
  const starts = [...bundledEntries(index), ...workers.map(({ file }) => file)]
  const before = new Set(starts.filter((file) => !loadsProvider.has(file)))
  for (const file of before)
    for (const edge of edgesOf(index, file)) if (!loadsProvider.has(edge.file)) before.add(edge.file)
  return [...files].filter((file) => !before.has(file)).sort()
}

/** The files that are bundled together with the calls whose id can be anything. */
function bundledFiles(index: SourceIndex): Set<string> {
  return index.query('bundled files', () => withImports(index, bundledEntries(index)))
}

/** Where the known entries lead to no such call, the files that do are taken for entries. */
function bundledEntries(index: SourceIndex): string[] {
  return index.query('bundled entries', () => {
    const files = appFiles(index)
    const callers = [...files].filter((file) => hasCallWithAnyId(index, file))
    const leadsToCall = withImporters(index, callers, files)
    const known = [...entryFiles(index), ...routeFiles(index)]
    if (entryFiles(index).some((file) => leadsToCall.has(file))) return known
    const possible = possibleEntries(index).filter((file) => files.has(file))
    return [...known, ...possible.filter((file) => !callers.length || leadsToCall.has(file))]
  })
}

export function hasCallWithAnyId(index: SourceIndex, file: string): boolean {
  return usesIn(index, file).some(({ request }) => wantsAnyText(request))
}

function usesIn(index: SourceIndex, file: string): TableUse[] {
  if (!mayUseTable(index.read(file) ?? '', index.scanOptionsOf(file))) return []
  return scansOf(index, file).flatMap(({ sites, source }) =>
    sites.flatMap((site): TableUse[] =>
      site.form === 'table'
        ? [{ file, location: source.at(site.at), request: site.request, isPassedOn: site.isPassedOn }]
        : [],
    ),
  )
}

export function marksIn(index: SourceIndex, file: string): Scan['msgIds'] {
  const code = index.read(file) ?? ''
  const hasWrapper = [...index.options.wrappers.keys()].some((name) =>
    code.includes(name.replace(/.*\./, '')),
  )
  const mayMark =
    hasWrapper || (mayImportPackage(code) && /\bmsg\b/.test(code)) || undeclaredMsgIds(code).length > 0
  return mayMark ? scansOf(index, file).flatMap(({ msgIds }) => msgIds) : []
}

/** A file that cannot be scanned may not be part of the build. If it is, its own transform reports that. */
export function scansOf(index: SourceIndex, file: string): Scan[] {
  return tryReading(() => scansIn(index.scan(file))) ?? []
}

/** An import of our functions under their own names. */
const PLAIN_IMPORT = /\bimport\s*\{(?![^}]*\bas\b)[\s\w,]*\}\s*from\s*(['"])fluent-inline\1/g

/** The entries that export something to call or render. A config file, which imports a plugin, is not parsed. */
const RUNTIME_ENTRY = `${PACKAGE}(?:/vue|/react)?['"\`]`

const otherUsePattern = weaklyCached((globals: Bindings): RegExp => {
  const names = [...globals.names().filter((name) => name !== 'this'), 't', 'ta', 'hasMessage', 'localized']
  // The name is not the end of a word such as "don't", and a whole literal does not follow it.
  const otherUse = wordPattern(names, String.raw`(?![\w$-])(?!\(\s*(['"])[\w.-]+\1\s*[,)])(?<!\w['’-]\w+)`)
  return new RegExp(String.raw`${otherUse.source}|${RUNTIME_ENTRY}|<template[^>]*\ssrc=`)
})

/** False if the text shows that every use of our functions is a call with a literal id. */
function mayUseTable(code: string, { globals, compat }: ScanOptions): boolean {
  if (compat) return true
  return otherUsePattern(globals).test(code.includes(PACKAGE) ? code.replace(PLAIN_IMPORT, '') : code)
}
