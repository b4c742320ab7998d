// Reads the app's files as a build would, and notes which call asks for which message.

import fs from 'node:fs'
import type { Definition } from '../catalog/entries.ts'
import { findEntry, findTarget, messagesOf, textIdsOf } from '../compiler/ids.ts'
import { idMatcher, type MessageRequest, type TableRequest } from '../compiler/request.ts'
import type { SourceLocation } from '../diagnostics/source.ts'
import { scansIn, type Project } from '../project/project.ts'
import type { Scan } from '../scan/sites.ts'
import { blockShelf, catalogShelf, type MessageSet } from './message-set.ts'

export interface Use {
  place: SourceLocation
  /** What the call asks for, as one request for each text. Empty where it only names the message. */
  texts: MessageRequest[]
  /** Whether the id is only known at run time, so that the call may never ask for this message. */
  isDynamic: boolean
}

export interface Survey {
  shelves: MessageSet[]
  /** By the source locale's entry. */
  uses: Map<Definition, Use[]>
}

/** Code that uses the modules of `fluent-inline compile`. No plugin compiles it, so its ids are found as strings. */
const SERVER_CODE = /\b(?:withLocale|translate)\(/
const QUOTED_ID = /(?<=["'`])[\w.-]+(?=["'`]|(\$\{))/g

/** The report quotes calls, and the modules for a server name every id. Neither is the app's source. */
const OUR_OUTPUT = /^(?:<!doctype html>\s*<!--|\/\/) Written by "fluent-inline /

export function survey(project: Project): Survey {
  const found: Survey = { shelves: [catalogShelf(project)], uses: new Map() }
  const add = (definition: Definition, use: Use): void => {
    if (!found.uses.get(definition)?.push(use)) found.uses.set(definition, [use])
  }
  for (const file of project.files.list()) {
    const code = fs.readFileSync(file, 'utf8')
    if (OUR_OUTPUT.test(code)) continue
    const scan = project.scan(file, code)
    project.checkCalls(scan)
    const shelf = scan.blocks.length ? blockShelf(project, scan) : undefined
    if (shelf) found.shelves.push(shelf)
    for (const each of scansIn(scan)) noteCalls(project, each, shelf?.component, add)
    if (SERVER_CODE.test(scan.source.text)) noteStrings(project, scan, add)
  }
  return found
}

type Add = (definition: Definition, use: Use) => void

function noteCalls(
  project: Project,
  { sites, marked, source }: Scan,
  component: string | undefined,
  add: Add,
): void {
  const scope = project.compiler.sourceScope({ component })
  const entryOf = (id: string): Definition | undefined =>
    findTarget(id, scope)?.definition ?? findEntry(id, scope)

  for (const { request: written, at } of sites) {
    const isDynamic = written.kind === 'table'
    for (const request of isDynamic ? requestsIn(project, written) : [written]) {
      const definition = entryOf(request.id)
      if (definition)
        add(definition, { place: source.at(at), texts: textsOf(request, definition), isDynamic })
    }
  }
  for (const { id, at } of marked) {
    const definition = entryOf(id)
    if (definition) add(definition, { place: source.at(at), texts: [], isDynamic: false })
  }
}

/** Asking whether any id exists uses none of them. */
function requestsIn(project: Project, table: TableRequest): MessageRequest[] {
  if (table.of === 'has') return []
  return project.compiler.idsOf(project.narrow(table)).map((id) => ({ ...table, kind: table.of, id }))
}

function textsOf(request: MessageRequest, definition: Definition): MessageRequest[] {
  if (request.kind === 'text') return [request]
  if (request.kind === 'has') return []
  return textIdsOf(definition).flatMap((id): MessageRequest[] => {
    if (id !== definition.id) return [{ ...request, kind: 'text', id, as: undefined }]
    return request.kind === 'entry' ? [{ ...request, kind: 'text', as: request.as && 'markup' }] : []
  })
}

function noteStrings(project: Project, { source }: Scan, add: Add): void {
  const scope = project.compiler.sourceScope()
  for (const { 0: text, 1: placeholder, index } of source.text.matchAll(QUOTED_ID)) {
    const isDynamic = placeholder !== undefined
    const starts = isDynamic && idMatcher([[text, '']])
    const named = starts
      ? messagesOf(scope).filter(({ id }) => starts(id))
      : [findTarget(text, scope)?.definition ?? findEntry(text, scope)]
    for (const definition of named)
      if (definition) add(definition, { place: source.at(index - 1), texts: [], isDynamic })
  }
}
