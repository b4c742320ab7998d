// Decides which table holds each message that an id known only at run time can reach, so that it ships once.

import {
  filesAfter,
  markedIds,
  marksIds,
  mayWantAnyText,
  tableUses,
  wantsAnyText,
} from '../../analysis/dynamic-ids.ts'
import { weaklyCached } from '../../core/objects.ts'
import {
  ANY_ID,
  idMatcher,
  isAnyId,
  type IdPattern,
  type TableRequest,
} from '../../messages/compiler/request.ts'
import { listedIds } from '../options/settings.ts'
import { splitsTable, unnamedIds, type TableInputs } from './auto.ts'

export class Tables {
  readonly #project: TableInputs
  readonly #owners = new Map<string, Map<string, TableRequest>>()

  constructor(project: TableInputs) {
    this.#project = project
  }

  /** Whether "any id" stands for the ids from `msg()` and `dynamicIds`, and not for the whole catalogue. */
  get isNarrowed(): boolean {
    const { dynamicIds } = this.#project.settings
    return dynamicIds !== 'auto' && (Boolean(dynamicIds?.length) || marksIds(this.#project.index))
  }

  /** The patterns that "any id" stands for. */
  dynamicIds(): IdPattern[] {
    return this.isNarrowed ? this.#narrowing(markedIds(this.#project.index)).patterns : [ANY_ID]
  }

  /** Whether an id is among those from `msg()` and `dynamicIds`. */
  holds(id: string): boolean {
    return this.#narrowing(markedIds(this.#project.index)).matches(id)
  }

  /** Replaces "any id" with the ids from `msg()` and `dynamicIds`. Tables for `hasMessage` keep every id. */
  narrow(request: TableRequest): TableRequest {
    if (request.part) {
      const unnamed = this.#project.shared('unnamed ids', () => unnamedIds(this.#project))
      return { ...request, [request.part === 'rest' ? 'except' : 'ids']: unnamed, inFullCatalogueTable: true }
    }
    if (!wantsAnyText(request) || request.skipNarrowing || !this.isNarrowed) return request
    const ids = [...request.ids.filter((pattern) => !isAnyId(pattern)), ...this.dynamicIds()]
    return { ...request, ids, inFullCatalogueTable: true }
  }

  /** Whether the whole catalogue is in memory whenever this file runs, so that its calls can read that table. */
  hasWholeCatalogue(file: string): boolean {
    const { index, isDevelopment, settings } = this.#project
    // An app may bundle only a part of a library, without the call that needs its whole catalogue.
    if (isDevelopment || settings.library || settings.dynamicIds === 'auto') return false
    const findFiles = (): string[] => {
      const uses = mayWantAnyText(index) && !this.isNarrowed ? tableUses(index) : []
      const providers = uses.filter(({ request }) => wantsAnyText(request) && isPlain(request))
      const files = providers.map((use) => use.file)
      return files.length ? filesAfter(index, files) : []
    }
    const key = 'files after the whole catalogue'
    return index.query(`set of ${key}`, () => new Set(index.ask(key, findFiles))).has(file)
  }

  /** Lists the tables that a call reads, in the order in which they are searched. */
  tablesFor(request: TableRequest): TableRequest[] {
    const { ids, component, skipNarrowing } = request
    const own: TableRequest = { ...variantOf(request), ids, skipNarrowing }
    const overlay = component === undefined ? [] : [{ ...own, component }]
    // During development each call keeps a table of its own, so that an edit of one file changes no other.
    if (this.#project.isDevelopment) return [...overlay, own]

    const owners = this.#ownersOf(variantOf(request))
    const tables = new Set(this.#messageIds(own).map((id) => owners.get(id) ?? own))
    return [...overlay, ...(tables.has(own) ? [own] : tables)]
  }

  /** Whether a call reads the parts that `dynamicIds: 'auto'` makes of its table. */
  isSplit(request: TableRequest): boolean {
    return wantsAnyText(request) && isPlain(request) && splitsTable(this.#project)
  }

  /** The tables that such a call imports. */
  splitTablesFor(request: TableRequest): TableRequest[] {
    const overlay = this.tablesFor(request).filter(({ component }) => component !== undefined)
    const written = { ...request, component: undefined, ids: request.ids.filter((each) => !isAnyId(each)) }
    return [...overlay, ...this.tablesFor(written), { ...variantOf(request), ids: [ANY_ID], part: 'unnamed' }]
  }

  /**
   * The tables for a module that holds these ids. It shares those of its templates, and those of calls where it wants
   * all that they have. It keeps a copy of any other message, which costs less than one more shared chunk would.
   */
  tablesHolding(request: TableRequest): { shared: TableRequest[]; own: TableRequest } {
    const variant = variantOf(request)
    const wanted = new Set(this.#messageIds(request))
    const owners = this.#ownersOf(variant)
    const templates = request.ids.filter((pattern) => pattern.length > 1)
    const ofCalls = new Set([...wanted].flatMap((id) => owners.get(id) ?? []))
    const candidates = [
      ...[...ofCalls].filter((table) => this.#messageIds(table).every((id) => wanted.has(id))),
      ...templates.flatMap((pattern) => this.tablesFor({ ...variant, ids: [pattern] })),
    ]
    const shared = candidates.filter(
      (table) => this.#messageIds(table).filter((id) => wanted.delete(id)).length,
    )
    return { shared, own: { ...variant, ids: [...wanted].map((id) => [id]), inFullCatalogueTable: true } }
  }

  /**
   * Maps each id to the table that holds it. Where the ids of several calls overlap, the call with the fewest keeps
   * them, so that no chunk loads a large table for the sake of a small one.
   */
  #ownersOf(variant: TableRequest): Map<string, TableRequest> {
    const key = JSON.stringify(variant)
    if (this.#owners.has(key)) return this.#owners.get(key)!

    const uses = tableUses(this.#project.index).filter(
      ({ request }) => JSON.stringify(variantOf(request)) === key,
    )
    const patterns = uses
      .filter(({ file, request }) => !(isPlain(request) && this.hasWholeCatalogue(file)))
      .map(({ request }) => request.ids.filter((pattern) => !isAnyId(pattern)))
    const groups = [...new Map(patterns.map((ids) => [JSON.stringify(ids), ids])).values()]
      .map((ids) => ({ ids, messages: this.#messageIds({ ...variant, ids }) }))
      .sort((a, b) => a.messages.length - b.messages.length)
    const isSplit = variant.of !== 'has' && splitsTable(this.#project)
    if (!isSplit && uses.some(({ request }) => request.ids.some(isAnyId)))
      groups.push({ ids: [ANY_ID], messages: this.#messageIds({ ...variant, ids: [ANY_ID] }) })

    const owners = new Map<string, TableRequest>()
    for (const { ids, messages } of groups) {
      const earlier = new Set(messages.flatMap((id) => owners.get(id) ?? []))
      const table = { ...variant, ids, except: [...earlier].flatMap((each) => each.ids) }
      for (const id of messages) if (!owners.has(id)) owners.set(id, table)
    }
    this.#owners.set(key, owners)
    return owners
  }

  /** By the ids that are marked, since an edit may change those. */
  readonly #narrowing = weaklyCached((marked: string[]) => {
    const listed = listedIds(this.#project.settings).map((each) => each.split('*'))
    const patterns = [...listed, ...marked.map((id) => [id])]
    return { patterns, matches: idMatcher(patterns) }
  })

  #messageIds(request: TableRequest): string[] {
    return this.#project.compiler.messagesIn(this.narrow(request)).map(({ id }) => id)
  }
}

/** Whether a request is for the page's locale, with the project's setting for isolation. */
export function isPlain({ locale, isolate }: Pick<TableRequest, 'locale' | 'isolate'>): boolean {
  return locale === undefined && isolate === undefined
}

/** The parts of a request that change what is stored for a message. Requests that agree in them share tables. */
function variantOf({ of, locale, isolate, library }: TableRequest): TableRequest {
  return { kind: 'table', of: of === 'has' ? of : 'entry', ids: [], locale, isolate, library }
}
