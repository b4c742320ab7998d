// Decides which table holds each message that an id known only at run time can reach, so that it ships once.

import { ANY_ID } from '../../analysis/scan/sites.ts'
import type { Compiler } from '../../messages/compiler/compiler.ts'
import { isAnyId, type IdPattern, type TableRequest } from '../../messages/compiler/request.ts'
import type { Settings } from '../options/settings.ts'
import { wantsAnyText, type Survey, type TableUse } from './survey.ts'

export interface TablesOptions {
  settings: Settings
  compiler: Compiler
  survey: Survey
  /** During development each call keeps a table of its own, so that an edit of one file changes no other. */
  development: boolean
}

export class Tables {
  readonly survey: Survey

  readonly #options: TablesOptions
  readonly #owners = new Map<string, Map<string, TableRequest>>()
  #dynamicIds: IdPattern[] | undefined
  #withWholeCatalogue: Set<string> | undefined

  constructor(options: TablesOptions) {
    this.#options = options
    this.survey = options.survey
  }

  /**
   * The patterns that "any id" stands for. If there are none, it stands for the whole catalogue. Only a `msg()` in the
   * app can narrow that. Once it is narrowed, marks in other files count too, since the survey can miss an import.
   */
  dynamicIds(): IdPattern[] {
    if (!this.#dynamicIds) {
      const { survey, settings } = this.#options
      const listed = (settings.dynamicIds ?? []).map((pattern) => pattern.split('*'))
      const isNarrowed = listed.length > 0 || survey.markingFiles().some((file) => survey.isInApp(file))
      this.#dynamicIds = isNarrowed ? [...listed, ...survey.markedIds().map((id) => [id])] : []
    }
    return this.#dynamicIds
  }

  /** Replaces "any id" with the ids from `msg()` and `dynamicIds`. Tables for `hasMessage` keep every id. */
  narrow(request: TableRequest): TableRequest {
    if (!wantsAnyText(request) || request.isWhole || !this.dynamicIds().length) return request
    const ids = [...request.ids.filter((pattern) => !isAnyId(pattern)), ...this.dynamicIds()]
    return { ...request, ids, inFullCatalogueTable: true }
  }

  /** The uses in the app that make the whole catalogue ship. */
  wholeCatalogueUses(): TableUse[] {
    return this.dynamicIds().length ? [] : this.survey.uses().filter(({ request }) => wantsAnyText(request))
  }

  /** Whether the whole catalogue is in memory whenever this file runs, so that its calls can read that table. */
  hasWholeCatalogue(file: string): boolean {
    if (!this.#withWholeCatalogue) {
      const { survey, development, settings } = this.#options
      // An app may bundle only a part of a library, without the call that needs its whole catalogue.
      const uses =
        !development && !settings.library && survey.hasCallWithAnyId() ? this.wholeCatalogueUses() : []
      const providers = new Set(uses.filter(({ request }) => isPlain(request)).map((use) => use.file))
      this.#withWholeCatalogue = providers.size ? survey.loadedWith(providers) : providers
    }
    return this.#withWholeCatalogue.has(file)
  }

  /** Lists the tables that a call reads, in the order in which they are searched. */
  tablesFor(request: TableRequest): TableRequest[] {
    const { ids, component, isWhole } = request
    const own: TableRequest = { ...variantOf(request), ids, isWhole }
    const overlay = component === undefined ? [] : [{ ...own, component }]
    if (this.#options.development) return [...overlay, own]

    const owners = this.#ownersOf(variantOf(request))
    const tables = new Set(this.#messageIds(own).map((id) => owners.get(id) ?? own))
    return [...overlay, ...(tables.has(own) ? [own] : tables)]
  }

  /**
   * Maps each id to the table that holds it. Where the ids of several calls overlap, the call with the fewest keeps
   * them, so that no chunk loads a large table for the sake of a small one.
   */
  #ownersOf(variant: TableRequest): Map<string, TableRequest> {
    const key = JSON.stringify(variant)
    if (this.#owners.has(key)) return this.#owners.get(key)!

    const uses = this.survey.uses().filter(({ request }) => JSON.stringify(variantOf(request)) === key)
    const patterns = uses
      .filter(({ file, request }) => !(isPlain(request) && this.hasWholeCatalogue(file)))
      .map(({ request }) => request.ids.filter((pattern) => !isAnyId(pattern)))
    const groups = [...new Map(patterns.map((ids) => [JSON.stringify(ids), ids])).values()]
      .map((ids) => ({ ids, messages: this.#messageIds({ ...variant, ids }) }))
      .sort((a, b) => a.messages.length - b.messages.length)
    if (uses.some(({ request }) => request.ids.some(isAnyId)))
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

  #messageIds(request: TableRequest): string[] {
    return this.#options.compiler.messagesIn(this.narrow(request)).map(({ id }) => id)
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
