// Scans the app's files as a build would, and records which calls use each message.

import fs from 'node:fs'
import type { Definition } from '../catalog/entries.ts'
import { findEntry, findTarget, messagesOf, textIdsOf } from '../compiler/ids.ts'
import { idMatcher, isAnyId, type MessageRequest, type TableRequest } from '../compiler/request.ts'
import type { SourceLocation } from '../diagnostics/source.ts'
import { scansIn, type Project } from '../project/project.ts'
import type { Scan } from '../scan/sites.ts'
import { blockMessageSet, catalogMessageSet, type MessageSet } from './message-set.ts'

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
 * Detects code that uses the output of `fluent-inline compile`. The scanner does not see its calls, so its strings
 * are searched for ids.
 */
const SERVER_CODE = /\b(?:withLocale|translate)\(/
const QUOTED_ID = /(?<=["'`])[\w.-]+(?=["'`]|(\$\{))/g

/** Detects generated files, which are skipped: the report quotes calls, and the compiled modules name every id. */
const GENERATED_FILE = /^(?:<!doctype html>\s*<!--|\/\/) Written by "fluent-inline /

export function collectUsage(project: Project): Usage {
  const found: Usage = { messageSets: [catalogMessageSet(project)], usages: new Map() }
  const add = (definition: Definition, usage: MessageUsage): void => {
    if (!found.usages.get(definition)?.push(usage)) found.usages.set(definition, [usage])
  }
  for (const file of project.files.list()) {
    const code = fs.readFileSync(file, 'utf8')
    if (GENERATED_FILE.test(code)) continue
    const scan = project.scan(file, code)
    project.checkCalls(scan)
    const messageSet = scan.blocks.length ? blockMessageSet(project, scan) : undefined
    if (messageSet) found.messageSets.push(messageSet)
    for (const each of scansIn(scan)) collectCalls(project, each, messageSet?.component, add)
    if (SERVER_CODE.test(scan.source.text)) collectQuotedIds(project, scan, add)
  }
  return found
}

type AddUsage = (definition: Definition, usage: MessageUsage) => void

function collectCalls(
  project: Project,
  { sites, msgIds: marked, source }: Scan,
  component: string | undefined,
  add: AddUsage,
): void {
  const scope = project.compiler.sourceScope({ component })
  const entryOf = (id: string): Definition | undefined =>
    findTarget(id, scope)?.definition ?? findEntry(id, scope)

  for (const { request: written, at } of sites) {
    const isDynamic = written.kind === 'table'
    for (const request of isDynamic ? requestsIn(project, written) : [written]) {
      const definition = entryOf(request.id)
      if (definition)
        add(definition, { location: source.at(at), texts: textsOf(request, definition), isDynamic })
    }
  }
  for (const { id, at } of marked) {
    const definition = entryOf(id)
    if (definition) add(definition, { location: source.at(at), texts: [], isDynamic: false })
  }
}

/** Expands a table into one request for each id. `hasMessage(variable)` does not count as using any message. */
function requestsIn(project: Project, table: TableRequest): MessageRequest[] {
  if (table.of === 'has') return []
  const inFullCatalogueTable = table.ids.some(isAnyId)
  return project.compiler
    .idsOf(project.tables.narrow(table))
    .map((id) => ({ ...table, kind: table.of, id, inFullCatalogueTable }))
}

function textsOf(request: MessageRequest, definition: Definition): MessageRequest[] {
  if (request.kind === 'text') return [request]
  if (request.kind === 'has') return []
  return textIdsOf(definition).flatMap((id): MessageRequest[] => {
    if (id !== definition.id) return [{ ...request, kind: 'text', id, as: undefined }]
    return request.kind === 'entry' ? [{ ...request, kind: 'text', as: request.as && 'markup' }] : []
  })
}

function collectQuotedIds(project: Project, { source }: Scan, add: AddUsage): void {
  const scope = project.compiler.sourceScope()
  for (const { 0: text, 1: placeholder, index } of source.text.matchAll(QUOTED_ID)) {
    const isDynamic = placeholder !== undefined
    const starts = isDynamic && idMatcher([[text, '']])
    const named = starts
      ? messagesOf(scope).filter(({ id }) => starts(id))
      : [findTarget(text, scope)?.definition ?? findEntry(text, scope)]
    for (const definition of named)
      if (definition) add(definition, { location: source.at(index - 1), texts: [], isDynamic })
  }
}
