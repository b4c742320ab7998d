// `dynamicIds: 'auto'` splits the table of the calls whose id can be anything in three:
//
// - held: a message whose id stands as a string in a module loads with that module.
// - unnamed: a message that no code names, or that a back end's code does, loads with the call.
// - the rest: all others are only inlined, and fetched if a call asks for one all the same.

import path from 'node:path'
import { marksIn, mayWantAnyText } from '../../analysis/dynamic-ids.ts'
import { idsNamedIn, stringsInJson } from '../../analysis/named-ids.ts'
import { appFiles, loadableFiles } from '../../analysis/queries/app-files.ts'
import type { SourceIndex } from '../../analysis/source-index.ts'
import { isWithin } from '../../core/file-system.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import type { Catalog } from '../../messages/catalog/catalog.ts'
import type { Compiler } from '../../messages/compiler/compiler.ts'
import { messagesMatching } from '../../messages/compiler/id-search.ts'
import { findMessage, messagesOf } from '../../messages/compiler/ids.ts'
import type { IdPattern } from '../../messages/compiler/request.ts'
import type { Settings } from '../options/settings.ts'

/** The parts of a project that its tables are planned from. */
export interface TableInputs {
  settings: Settings
  index: SourceIndex
  catalog: Catalog
  compiler: Compiler
  isDevelopment: boolean
  libraries: { imported(): TableInputs[] }
  shared<T>(key: string, create: () => T): T
}

/** During development nothing is split, so that an edit of one file changes no other. Nor is it without such a call. */
export function splitsTable({ settings, index, isDevelopment, libraries }: TableInputs): boolean {
  if (settings.dynamicIds !== 'auto' || isDevelopment) return false
  const hasUnparsedCalls = (file: string): boolean =>
    (fileTypeOf(file)?.kind === 'unparsed' || /<template[^>]*\slang=/.test(index.read(file) ?? '')) &&
    index.scan(file).unparsed.length > 0
  return index.ask(
    'a call may want any id',
    () =>
      mayWantAnyText(index, [...appFiles(index)]) ||
      [...appFiles(index)].some(hasUnparsedCalls) ||
      libraries.imported().some((library) => mayWantAnyText(library.index)),
  )
}

/** The strings and templates in a file that match a message. */
export function heldIds({ index, compiler, catalog }: TableInputs, file: string): IdPattern[] {
  if (!index.selection.isOwn(file)) return []
  const scope = compiler.sourceScope()
  const inData = index
    .importsOf(file)
    .flatMap(({ file: data }) =>
      data?.endsWith('.json') && !catalog.isCatalogPath(data) ? stringsInJson(index, data) : [],
    )
  return [...idsNamedIn(index, file).held, ...inData].filter((pattern) =>
    pattern.length === 1 ? findMessage(pattern[0]!, scope) : messagesMatching([pattern], scope).length,
  )
}

/** The messages that neither an inlined call nor a module's strings account for. */
export function unnamedIds(project: TableInputs): IdPattern[] {
  const { index, compiler } = project
  const files = appFiles(index)
  const scope = compiler.sourceScope()
  const named = [...files].flatMap((file) => [...idsNamedIn(index, file).called, ...heldIds(project, file)])
  // Where imports cannot be followed, as in Nuxt, every file counts as the app's.
  const isBundled = (file: string): boolean =>
    files.has(file) && !isWithin(path.join(index.root, 'server'), file)
  const inNoModule = [
    ...[...files].flatMap((file) => idsNamedIn(index, file).detached),
    ...[...loadableFiles(index)].flatMap((file) => (isBundled(file) ? [] : idsFromOutside(project, file))),
  ]
  const elsewhere = new Set(messagesMatching(named, scope))
  for (const message of messagesMatching(inNoModule, scope)) elsewhere.delete(message)
  return messagesOf(scope).flatMap((message) => (elsewhere.has(message) ? [] : [[message.id]]))
}

/** A file that the page never loads may be the back end, which sends its strings as ids. */
function idsFromOutside(project: TableInputs, file: string): IdPattern[] {
  const held = project.catalog.isCatalogPath(file) ? [] : heldIds(project, file)
  return [...marksIn(project.index, file).map(({ id }) => [id]), ...held]
}
