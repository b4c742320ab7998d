// Scans the app's files as a build would, and records which calls use each message.

import { wantsAnyText } from '../../analysis/dynamic-ids.ts'
import type { FileFacts } from '../../analysis/index/facts.ts'
import { allFiles, isTest, unreachedWorkspaceFiles } from '../../analysis/queries/app-files.ts'
import { scanSource } from '../../analysis/scan/index.ts'
import { scriptsOf } from '../../analysis/scan/scripts.ts'
import { scansIn, type Scan } from '../../analysis/scan/sites.ts'
import { unparsedCallPattern } from '../../analysis/scan/unparsed.ts'
import type { SourceIndex } from '../../analysis/source-index.ts'
import type { Source, SourceLocation } from '../../core/diagnostics/source.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import { getOrCompute } from '../../core/objects.ts'
import type { Range } from '../../core/range.ts'
import { wordPattern } from '../../core/regexp.ts'
import type { Definition } from '../../messages/catalog/entries.ts'
import { findMessage, messagesOf, textIdsOf } from '../../messages/compiler/ids.ts'
import {
  ANY_ID,
  idMatcher,
  isAnyId,
  type MessageRequest,
  type TableRequest,
} from '../../messages/compiler/request.ts'
import { checkCalls } from '../../project/check-calls.ts'
import { missingCompat } from '../../project/missing-compat.ts'
import type { Project } from '../../project/project.ts'
import { findUncompiledCalls } from '../../project/uncompiled-calls.ts'
import { blockMessageSet, type MessageSet } from './message-set.ts'
import { reportReadOnce } from './read-once.ts'
import { reportUnsubscribed } from './unsubscribed.ts'

export interface MessageUsage {
  location: SourceLocation
  /**
   * One request for each value or attribute that the call renders. It is empty for `msg()` and `hasMessage()`, and
   * for ids found as strings.
   */
  texts: MessageRequest[]
  /** Whether the id is only known at run time, so that the call may never ask for this message. */
  isDynamic: boolean
}

export interface Usage {
  messageSets: MessageSet[]
  /** The usages of each of the source locale's entries. */
  usages: Map<Definition, MessageUsage[]>
}

/**
 * The functions in the output of `fluent-inline compile`. The scanner does not see their calls, so a file that has one
 * is searched for ids.
 */
const SERVER_FUNCTIONS = ['withLocale', 'translate', 'useTranslation']
const SERVER_CALL = wordPattern(SERVER_FUNCTIONS, '\\(')
const QUOTED_ID = /(?<=["'`])[\w.-]+(?=(\$?\{|["'`]\s*\+)|["'`])/g

/** Detects generated files, which are skipped: the report quotes calls, and the compiled modules name every id. */
const GENERATED_FILE = /^(?:<!doctype html>\s*<!--|\/\/) Written by "fluent-inline /

/** Matches a call whose id does not start with a string, from its opening parenthesis. */
const WITH_ANY_ID = /^\s*[^\s'"`)]|^\s*`\$\{/
const TAG_WITH_ANY_ID = /\bLocalized\b[^>]*?(?::id=|\bid=\{)/i

export async function collectUsage(project: Project): Promise<Usage> {
  const catalogues: MessageSet = { entries: (locale) => project.catalog.entries(locale) }
  const found: Usage = { messageSets: [catalogues], usages: new Map() }
  const add = (definition: Definition | undefined, usage: MessageUsage): void => {
    if (definition) getOrCompute(found.usages, definition, () => []).push(usage)
  }
  const { index } = project
  const reached = allFiles(index)
  // A file that no import was seen to reach may belong to another app, so its calls count as uses but are not checked.
  for (const file of [...reached, ...unreachedWorkspaceFiles(index)]) {
    const code = index.read(file) ?? ''
    if (GENERATED_FILE.test(code)) continue
    const isReached = reached.has(file)
    const scan = index.scan(file)
    if (isReached) await checkFile(project, scan)
    const messageSet = isReached && scan.blocks.length ? blockMessageSet(project, scan) : undefined
    if (messageSet) found.messageSets.push(messageSet)
    const collector = { project, component: messageSet?.component, add }
    for (const each of scansIn(scan)) {
      if (isReached || !scan.blocks.length) collectCalls(collector, each)
      collectUnparsed(collector, each)
    }
    for (const each of inlineScriptScans(index, scan.source)) collectCalls(collector, each)
    if (callsServerModules(index, file) || (!isReached && scan.blocks.length))
      collectQuotedIds({ project, add }, scan.source, { start: 0, end: code.length })
  }
  reportUnsubscribed(project, reached)
  return found
}

/** The calls of a file, with the text that their offsets refer to. */
type Calls = Pick<Scan, 'sites' | 'msgIds' | 'source'>

/** Vite makes a module of a page's inline script, so the scan of the page does not have its calls. */
function inlineScriptScans(index: SourceIndex, page: Source): Calls[] {
  if (fileTypeOf(page.file)?.kind !== 'html') return []
  const inline = scriptsOf(page, index.root).filter(({ code }) => code.trim())
  return inline.map(({ offset }) => {
    // The HTML parser changes line ends, so the code is taken from the page. The padding keeps its offsets.
    const [code] = page.text.slice(offset).split(/<\/script/i, 1)
    const { sites, msgIds } = index.scan(`${page.file}.js`, ' '.repeat(offset) + code)
    return { sites, msgIds, source: page }
  })
}

async function checkFile(project: Project, scan: Scan): Promise<void> {
  const uncompiled = await findUncompiledCalls(project, scan, (options) => scanSource(scan.source, options))
  // In a file that is only searched as text, what looks like a call of `msg()` may be prose.
  if (fileTypeOf(scan.source.file)?.kind !== 'unparsed') {
    uncompiled.concat(missingCompat(project, scan)).forEach(project.reporter.report)
    checkCalls(project, scan)
  }
  reportReadOnce(project, scan)
}

function callsServerModules(index: SourceIndex, file: string): boolean {
  const isUnparsed = fileTypeOf(file)?.kind === 'unparsed'
  const hasName = ({ names }: FileFacts): boolean =>
    isUnparsed || SERVER_FUNCTIONS.some((name) => names.has(name))
  return index.filesWhere([file], SERVER_CALL, hasName).length > 0
}

interface Collector {
  project: Project
  /** The component whose blocks the ids are looked up in first. */
  component?: string
  /** Ignores an unknown message. */
  add(definition: Definition | undefined, usage: MessageUsage): void
}

function collectCalls({ project, component, add }: Collector, { sites, msgIds, source }: Calls): void {
  const scope = project.compiler.sourceScope({ component })
  for (const { request: written, at } of sites) {
    const isDynamic = written.kind === 'table'
    // That a test can ask for any id says nothing about which of them the app uses.
    if (isDynamic && wantsAnyText(written) && isTest(project.index, source.file)) continue
    for (const request of isDynamic ? requestsIn(project, written) : [written]) {
      const definition = findMessage(request.id, scope)
      if (definition)
        add(definition, { location: source.at(at), texts: textRequestsOf(request, definition), isDynamic })
    }
  }
  for (const { id, at } of msgIds)
    add(findMessage(id, scope), { location: source.at(at), texts: [], isDynamic: false })
}

/** Expands a table into one request for each id. `hasMessage(variable)` does not count as using any message. */
function requestsIn(project: Project, table: TableRequest): MessageRequest[] {
  if (table.of === 'has') return []
  const inFullCatalogueTable = table.ids.some(isAnyId)
  return project.compiler
    .idsOf(project.tables.narrow(table))
    .map((id) => ({ ...table, kind: table.of, id, inFullCatalogueTable }))
}

function textRequestsOf(request: MessageRequest, definition: Definition): MessageRequest[] {
  if (request.kind === 'text') return [request]
  if (request.kind === 'has') return []
  return textIdsOf(definition).flatMap((id): MessageRequest[] => {
    if (id !== definition.id) return [{ ...request, kind: 'text', id, as: undefined }]
    return request.kind === 'entry' ? [{ ...request, kind: 'text', as: request.as && 'markup' }] : []
  })
}

/** Where only the late pass can find the calls, every string that is an id counts as a use. */
function collectUnparsed(collector: Collector, { source, unparsed, templateBindings }: Scan): void {
  const { project, component, add } = collector
  for (const range of unparsed) {
    collectQuotedIds(collector, source, range)
    const text = source.text.slice(range.start, range.end)
    const calls = [...text.matchAll(new RegExp(unparsedCallPattern(templateBindings!), 'g'))]
    const hasAnyId = calls.some(({ 0: start, index }) => WITH_ANY_ID.test(text.slice(index + start.length)))
    if (!hasAnyId && !TAG_WITH_ANY_ID.test(text)) continue
    const scope = project.compiler.sourceScope({ component })
    for (const { id } of requestsIn(project, { kind: 'table', of: 'text', ids: [ANY_ID], component }))
      add(findMessage(id, scope), { location: source.at(range.start), texts: [], isDynamic: true })
  }
}

function collectQuotedIds(
  { project, component, add }: Collector,
  source: Source,
  { start, end }: Range,
): void {
  const scope = project.compiler.sourceScope({ component })
  for (const { 0: text, 1: continued, index } of source.text.slice(start, end).matchAll(QUOTED_ID)) {
    const isDynamic = continued !== undefined
    const starts = isDynamic && idMatcher([[text, '']])
    const named = starts ? messagesOf(scope).filter(({ id }) => starts(id)) : [findMessage(text, scope)]
    for (const definition of named)
      add(definition, { location: source.at(start + index - 1), texts: [], isDynamic })
  }
}
