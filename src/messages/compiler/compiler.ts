// Compiles a request for one locale: takes the first entry in the fallback chain that resolves without errors.

import { isDeepStrictEqual } from 'node:util'
import type { FluentFunction } from '@fluent/bundle'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import type { Cached, Reporter } from '../../core/diagnostics/reporter.ts'
import { nearest } from '../../core/diagnostics/suggest.ts'
import { cached, getOrCompute, weaklyCached } from '../../core/objects.ts'
import type { Catalog } from '../catalog/catalog.ts'
import { locationOf, patternOf, type Definition } from '../catalog/entries.ts'
import { directionOf } from '../catalog/locale.ts'
import { constantValue } from './constants.ts'
import { Coverage } from './coverage.ts'
import { messagesMatching } from './id-search.ts'
import { allIdsOf, findEntry, findMessage, findTarget, textIdsOf, type Target } from './ids.ts'
import type { Result, Text, Value } from './ir.ts'
import { droppedTags, parseMarkup, toHtml } from './markup.ts'
import { idMatcher, isAnyId, type MessageRequest, type Request, type TableRequest } from './request.ts'
import { resolve, type Resolved } from './resolve.ts'
import { Scope, type LocalEntries } from './scope.ts'
import { overlaidIds, storedMessage } from './table.ts'
import { hasWords } from './words.ts'

export interface CompilerOptions {
  useIsolating: boolean
  development?: boolean
  functions: Map<string, FluentFunction | string>
  localEntries(component: string): LocalEntries
  /** Gets the problems of each call of a method, whether or not its result comes from a cache. */
  reporter: Reporter
}

/** The parts of a request's compilation that are shared by all locales. */
interface PreparedRequest {
  target: Target
  /** The values of the arguments that the call passes as literals. */
  bound: Map<string, Value> | undefined
  /** The resolved source message, or undefined if it has an error. */
  source: Resolved | undefined
}

export class Compiler {
  readonly coverage = new Coverage()
  /** The ids of the requests so far that the source locale lacks. */
  readonly unknownIds = new Set<string>()

  readonly #catalog: Catalog
  readonly #options: CompilerOptions
  readonly #prepared = new WeakMap<MessageRequest, Cached<PreparedRequest | undefined>>()
  /** One request for a message of the catalogues, so that it is prepared once for all tables and locales. */
  readonly #tableRequests = cached<string, Map<string, MessageRequest>>(() => new Map())

  constructor(catalog: Catalog, options: CompilerOptions) {
    this.#catalog = catalog
    this.#options = options
  }

  compile(request: Request, locale: string): Result {
    switch (request.kind) {
      case 'locale':
        return locale
      case 'dir':
        return directionOf(locale)
      case 'has':
        return findMessage(request.id, this.sourceScope(request)) !== undefined
      case 'table':
        return this.#table(request, locale)
      case 'attributes':
        return this.#attributes(request, locale)
      case 'entry':
        return this.#entry(request, locale)
      case 'text': {
        const text = this.#text(request, request.locale ?? locale)
        return request.as === 'markup' ? { kind: 'nodes', text } : text
      }
    }
  }

  /** The resolved source message. It is undefined if there is none, or if that has an error. */
  sourceOf(request: MessageRequest): Resolved | undefined {
    return this.#prepare(request)?.source
  }

  /** The variables that the source message reads. */
  variablesOf(request: MessageRequest): string[] {
    return [...(this.sourceOf(request)?.variables.keys() ?? [])]
  }

  /** The names of the source message's attributes that a request wants. */
  attributesOf(request: MessageRequest): string[] {
    const names = findEntry(request.id, this.sourceScope(request))?.attributes?.keys() ?? []
    return [...names].filter((name) => request.attributes?.includes(name) ?? true)
  }

  /** The tags of the source message that a string of HTML cannot have, such as a link's. */
  tagsDroppedFromHtml(request: MessageRequest): string[] {
    return droppedTags(this.sourceOf(request)?.text ?? '')
  }

  /** The ids that a look-up can be asked for. */
  idsOf(request: TableRequest): string[] {
    const matches = idMatcher(request.ids)
    const idsOf = (definition: Definition): string[] => {
      if (request.of === 'text') return textIdsOf(definition)
      return request.of === 'has' ? allIdsOf(definition) : [definition.id]
    }
    return messagesMatching(request.ids, this.sourceScope(request)).flatMap(idsOf).filter(matches)
  }

  /** The source messages that a table holds. A message is there whole if its id or that of an attribute matches. */
  messagesIn(request: TableRequest): Definition[] {
    const scope = this.sourceScope(request)
    const elsewhere = new Set(messagesMatching(request.except ?? [], scope))
    return messagesMatching(request.ids, scope).filter((definition) => !elsewhere.has(definition))
  }

  sourceScope({ component }: { component?: string } = {}): Scope {
    return this.scope(this.#catalog.sourceLocale, component)
  }

  scope(locale: string, component?: string): Scope {
    if (component === undefined) return this.#scopes(locale)
    return this.#localScopes(this.#options.localEntries(component))(locale)
  }

  readonly #scopes = cached((locale: string) => new Scope(this.#catalog, this.#catalog.chain(locale)))
  readonly #localScopes = weaklyCached((local: LocalEntries) =>
    cached((locale: string) => new Scope(this.#catalog, this.#catalog.chain(locale), local)),
  )

  #table(request: TableRequest, locale: string): Result {
    const { component, isolate } = request
    const shown = request.locale ?? locale
    const catalogues = this.#catalog.chain(shown).map((each) => this.#catalog.entries(each))
    const overlaid =
      component === undefined ? undefined : overlaidIds(this.#options.localEntries(component), catalogues)
    const inFullCatalogueTable = request.inFullCatalogueTable ?? request.ids.some(isAnyId)
    const common = { kind: 'text', component, isolate, inFullCatalogueTable } as const
    const requests = component === undefined ? this.#tableRequests(JSON.stringify(common)) : new Map()
    const requestFor = (id: string): MessageRequest => ({ ...common, id })
    const textOf = (id: string): Text =>
      request.of === 'has' ? '' : this.#text(getOrCompute(requests, id, requestFor), shown)
    const messages = this.messagesIn(request).filter(({ id }) => overlaid?.has(id) ?? true)
    return { kind: 'table', entries: messages.map((each) => [each.id, storedMessage(each, textOf)]) }
  }

  #entry(request: MessageRequest, locale: string): Result {
    const entries: [string, Result][] = []
    if (findEntry(request.id, this.sourceScope(request))?.value !== undefined) {
      const textAs = (as: MessageRequest['as']): Text =>
        this.#text({ ...request, kind: 'text', as }, request.locale ?? locale)
      const value = textAs(request.as && 'markup')
      entries.push(['value', request.as ? { kind: 'nodes', text: value } : value])
      const text = request.as === 'either' ? textAs(undefined) : value
      if (!isDeepStrictEqual(text, value)) entries.push(['text', text])
    }
    if (this.attributesOf(request).length) entries.push(['attributes', this.#attributes(request, locale)])
    return { kind: 'object', entries }
  }

  #attributes(request: MessageRequest, locale: string): Result {
    const entries = this.attributesOf(request).map((name): [string, Result] => [
      request.camel ? name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()) : name,
      this.compile({ ...request, kind: 'text', id: `${request.id}.${name}`, as: undefined }, locale),
    ])
    return { kind: 'object', entries }
  }

  #prepare(request: MessageRequest): PreparedRequest | undefined {
    return this.#options.reporter.cached(this.#prepared, request, () => {
      const scope = this.sourceScope(request)
      const target = findTarget(request.id, scope)
      if (!target) return void this.unknownIds.add(request.id)
      const prepared: PreparedRequest = { target, bound: boundValues(request), source: undefined }
      prepared.source = this.#resolve(request, prepared, target.definition, scope)
      return prepared
    })
  }

  #text(request: MessageRequest, locale: string): Text {
    const prepared = this.#prepare(request)
    if (!prepared) return this.#withoutSource(request, locale)
    this.coverage.recordUsed(prepared.target.definition)
    if (locale === this.#catalog.sourceLocale) return this.#sourceText(request, prepared)
    return this.#firstUsable(request, prepared, this.scope(locale, request.component), 0)
  }

  /**
   * An unknown or broken message renders as its id. A build gets this far with a default, or with that error off. In a lenient
   * format the id may be the source text, so a translation is shown if there is one.
   */
  #withoutSource(request: MessageRequest, locale: string): Text {
    const scope = this.scope(locale, request.component)
    const [definition] = scope.definitions(request.id)
    if (definition?.file.translator.isLenient) {
      const prepared = { target: { definition }, bound: boundValues(request), source: undefined }
      const resolved = this.#resolve(request, prepared, definition, scope)
      if (resolved) return this.#render(request, definition, resolved.text, scope)
    }
    return (request.as === 'html' ? toHtml : String)(request.fallback ?? request.id)
  }

  /** Searches the fallback chain from the index `from`. Only a search from its start counts towards the coverage. */
  #firstUsable(request: MessageRequest, prepared: PreparedRequest, scope: Scope, from: number): Text {
    const { chain } = scope
    const source = prepared.target.definition
    for (let at = from; at < chain.length; at++) {
      const definition = scope.definitionIn(chain[at]!, source.id, 'peek')
      if (!definition) continue
      const own = scope.of(definition.locale)
      // The chain has reached the source message, which `#prepare` has already resolved.
      if (definition === source && own.chain.length === 1 && !isWordless(prepared, own)) break
      const resolved = this.#resolve(request, prepared, definition, scope)
      if (!resolved) continue
      const names = resolved.variables.size
        ? this.#unknownVariables(request, prepared, resolved, scope)
        : undefined
      if (names?.length && request.args) continue

      // Arguments that only the app knows may lack a variable, and then the message falls back too.
      const fallsBack = own !== scope || (names?.length && !request.inFullCatalogueTable)
      if (fallsBack && !from) this.coverage.recordMissing(source, chain[0]!)
      const text = this.#render(request, definition, resolved.text, scope)
      if (!names?.length) return text
      return [{ kind: 'guard', names, text, otherwise: this.#firstUsable(request, prepared, scope, at + 1) }]
    }
    if (!from) this.coverage.recordMissing(source, chain[0]!)
    return this.#sourceText(request, prepared)
  }

  #sourceText(request: MessageRequest, { source, target }: PreparedRequest): Text {
    return this.#render(request, target.definition, source?.text ?? request.id, this.sourceScope(request))
  }

  /** Reports the variables of a translation that neither the source nor the call has. Returns those that it needs. */
  #unknownVariables(
    request: MessageRequest,
    { source }: PreparedRequest,
    resolved: Resolved,
    scope: Scope,
  ): string[] {
    const unknown: string[] = []
    for (const [name, definition] of resolved.variables) {
      if (!source || source.variables.has(name) || request.args?.includes(name)) continue
      const { isLenient } = definition.file.translator
      if (!isLenient) unknown.push(name)
      // Most messages in such a table are there for other calls, which may well pass the variable.
      if (request.inFullCatalogueTable) continue
      const details = { id: definition.id, name, nearest: nearest(name, source.variables.keys()), isLenient }
      this.#options.reporter.report(
        problem('unknown-variable', locationOf(definition, `$${name}`, name), details, scope.chain[0]),
      )
    }
    return unknown
  }

  #resolve(
    request: MessageRequest,
    { target, bound, source }: PreparedRequest,
    definition: Definition,
    scope: Scope,
  ): Resolved | undefined {
    const pattern = patternOf(definition, target.attribute)
    if (pattern === undefined) return undefined
    const { useIsolating, functions, development } = this.#options
    const isolate = Boolean(this.#catalog.translator.isolates) && (request.isolate ?? useIsolating)
    return resolve(definition, pattern, scope.of(definition.locale), {
      isolate,
      functions,
      development,
      args: request.args,
      bound,
      page: scope,
      lists: source?.lists,
      report: this.#options.reporter.report,
      locale: scope.chain[0]!,
    })
  }

  #render(request: MessageRequest, definition: Definition, text: Text, scope: Scope): Text {
    const { as, tags, id, inFullCatalogueTable } = request
    if (as !== 'html' && as !== 'markup') return text
    const { report } = this.#options.reporter
    const location = locationOf(definition)
    const parsed = parseMarkup(text, {
      supplied: as === 'html' ? [] : tags,
      onUnknownTag: (name) =>
        inFullCatalogueTable ||
        // The source's own tags are reported once, at the call.
        (as === 'html' && this.tagsDroppedFromHtml(request).includes(name)) ||
        report(problem('unknown-tag', location, { id, name }, definition.locale)),
      onBroken: (cause) =>
        inFullCatalogueTable || report(problem('broken-markup', location, { id, cause }, definition.locale)),
    })
    if (parsed === undefined) {
      const details = {
        message: `"${id}" has too many variants to read its tags.`,
        fix: 'Split the message.',
      }
      report(problem('limit-exceeded', location, details, scope.chain[0]))
    }
    return as === 'html' ? toHtml(parsed ?? id) : (parsed ?? id)
  }
}

/** Whether the source message has values and no words, so that each locale formats it in its own way. */
function isWordless({ source, target }: PreparedRequest, scope: Scope): boolean {
  const pattern = patternOf(target.definition, target.attribute)
  return source !== undefined && Array.isArray(pattern) && !hasWords(pattern, scope)
}

function boundValues({ literals }: MessageRequest): Map<string, Value> | undefined {
  return literals && new Map(literals.map(([name, value]) => [name, constantValue(value)]))
}
