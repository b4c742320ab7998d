// Resolves every entry of a message set, used or not, and compares each translation with the source message.

import type { Code, Details } from '../../core/diagnostics/codes/index.ts'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import type { Report } from '../../core/diagnostics/reporter.ts'
import { nearest } from '../../core/diagnostics/suggest.ts'
import { isTerm } from '../../messages/catalog/definitions.ts'
import { locationOf, patternOf, type Definition } from '../../messages/catalog/entries.ts'
import { languageOf } from '../../messages/catalog/locale.ts'
import { addReferences, textsOf, type EntryText } from '../../messages/catalog/patterns.ts'
import { textIdsOf } from '../../messages/compiler/ids.ts'
import type { MessageRequest } from '../../messages/compiler/request.ts'
import { resolve, type Resolved } from '../../messages/compiler/resolve.ts'
import type { Scope } from '../../messages/compiler/scope.ts'
import type { Pattern } from '../../messages/formats/translator.ts'
import type { Project } from '../../project/project.ts'
import { sourceDefinitions, type MessageSet } from './message-set.ts'
import { droppedVariables, isEmptied } from './omissions.ts'
import { pluralProblems } from './plurals.ts'
import { tagsOf, type Tags } from './tags.ts'
import type { Usage } from './usage.ts'

export type Status = 'translated' | 'missing' | 'broken'

/** A value or an attribute of a source entry. */
interface SourceText extends EntryText {
  /** The requests of the calls for this text. A call that can ask for any id says nothing about it, and is left out. */
  requests: MessageRequest[]
  resolved?: Resolved
  tags?: Tags
}

/** A locale with more unknown ids than this is out of date, so they are not treated as typos and get no suggestions. */
const MAX_LIKELY_TYPOS = 20

export class MessageChecker {
  /** The source locale's messages, without its terms. */
  readonly messages: Definition[]
  readonly #project: Project
  readonly #messageSet: MessageSet
  readonly #report: Report
  readonly #sourceTexts = new Map<Definition, SourceText[]>()
  /** The entries that failed to compile, and so fall back. */
  readonly #failed = new Set<Definition>()

  constructor(project: Project, messageSet: MessageSet, usages: Usage['usages']) {
    this.#project = project
    this.#messageSet = messageSet
    this.#report = project.reporter.report
    for (const definition of sourceDefinitions(project, messageSet)) {
      const requests = usages.get(definition)?.flatMap(({ texts }) => texts) ?? []
      const sourceTexts = textsOf(definition).map((text): SourceText => ({
        ...text,
        requests: requests.filter((request) => request.id === text.id && !request.inFullCatalogueTable),
      }))
      this.#sourceTexts.set(definition, sourceTexts)
    }
    this.messages = [...this.#sourceTexts.keys()].filter((definition) => !isTerm(definition))
  }

  /** Returns each message that it has compared, with its source. The source locale must be checked first. */
  check(locale: string): [Definition, Definition][] {
    const { compiler } = this.#project
    const scope = compiler.scope(locale, this.#messageSet.component)
    const sourceScope = compiler.sourceScope(this.#messageSet)
    const unmatched: Definition[] = []
    const compared: [Definition, Definition][] = []
    for (const definition of this.#messageSet.entries(locale).definitions.values()) {
      const source = sourceScope.sourceDefinition(definition.id)
      if (!source) unmatched.push(definition)
      else if (!isTerm(definition) && this.#sourceTexts.has(source)) {
        this.#checkMessage(definition, source, scope)
        compared.push([definition, source])
      } else this.#checkWithoutSource(definition, scope)
    }
    if (unmatched.length) this.#checkUnmatched(unmatched, scope)
    return compared
  }

  /** A message counts as translated where a locale of the same language has all of it, as in a build. */
  statusOf(source: Definition, locale: string): Status {
    const scope = this.#project.compiler.scope(locale, this.#messageSet.component)
    const own = scope.definitionIn(locale, source.id)
    if (own ? this.#failed.has(own) : this.#messageSet.entries(locale).broken.has(source.id)) return 'broken'
    if (scope.isSource || (own?.value !== undefined && !source.attributes)) return 'translated'
    const candidates = this.#sameLanguageEntries(source.id, scope)
    const isComplete = this.#sourceTexts.get(source)!.every(({ attribute }) => anyHas(candidates, attribute))
    return isComplete ? 'translated' : 'missing'
  }

  #sameLanguageEntries(id: string, scope: Scope): Definition[] {
    const language = languageOf(scope.chain[0]!)
    return scope
      .definitions(id)
      .filter((entry) => languageOf(entry.locale) === language && !this.#failed.has(entry))
  }

  #checkMessage(definition: Definition, source: Definition, scope: Scope): void {
    const { id, locale } = definition
    const sourceTexts = this.#sourceTexts.get(source)!
    for (const sourceText of sourceTexts) {
      const { attribute, requests } = sourceText
      const pattern = patternOf(definition, attribute)
      if (pattern === undefined) {
        if (!this.#failed.has(definition) && anyHas(this.#sameLanguageEntries(id, scope), attribute)) continue
        this.#reportAt(definition, 'missing-attribute', { id, attribute })
        continue
      }
      if (typeof pattern !== 'string')
        pluralProblems(definition, pattern, sourceText.pattern).forEach(this.#report)
      const resolved = this.#resolve(definition, pattern, scope, requests)
      if (!resolved) continue
      // Each call supplies its own elements for tags, so compile each call to report unknown tags.
      for (const request of requests) if (request.as) this.#project.compiler.compile(request, locale)
      if (definition === source) Object.assign(sourceText, { resolved, tags: tagsOf(resolved.text) })
      else if (sourceText.resolved) this.#compare(definition, resolved, sourceText)
    }

    if (!definition.attributes && source.value !== undefined) return
    for (const extra of textIdsOf(definition)) {
      if (sourceTexts.some((each) => each.id === extra)) continue
      const location = locationOf(definition, extra.slice(id.length))
      const details = { id: extra, source: source.locale, nearest: nearest(extra, textIdsOf(source)) }
      this.#report(problem('obsolete-id', location, details, locale))
    }
  }

  #compare(definition: Definition, resolved: Resolved, sourceText: SourceText): void {
    const { id, resolved: source } = sourceText
    this.#compareVariables(definition, resolved, sourceText)
    if (isEmptied(resolved.text, source!.text)) return this.#reportAt(definition, 'empty-translation', { id })
    this.#compareTags(definition, resolved, sourceText)
    // A misspelt variable has been reported as unknown.
    if (this.#failed.has(definition)) return
    const { name: format, isLenient } = definition.file.translator
    for (const name of droppedVariables(resolved, source!))
      this.#reportAt(definition, 'missing-variable', { id, name, isFluent: format === 'fluent', isLenient })
  }

  /** A translation may use a variable that the source does not, such as a gender, if every call passes it. */
  #compareVariables(definition: Definition, { variables }: Resolved, sourceText: SourceText): void {
    for (const name of variables.keys()) {
      if (sourceText.resolved!.variables.has(name)) continue
      const { component } = this.#messageSet
      const requests: MessageRequest[] = sourceText.requests.length
        ? sourceText.requests
        : [{ kind: 'text', id: sourceText.id, component }]
      const lacking = requests.find(({ args }) => !args?.includes(name))
      if (!lacking) continue
      this.#project.compiler.compile({ ...lacking, locale: undefined }, definition.locale)
      this.#failed.add(definition)
    }
  }

  #compareTags(definition: Definition, { text }: Resolved, sourceText: SourceText): void {
    const { id, tags: sourceTags, requests } = sourceText
    // Unbalanced tags in the source message are not markup but text, such as "<unknown>".
    if (sourceTags?.errors.length) return
    const tags = tagsOf(text)
    if (!tags && !sourceTags) return
    // A "<" with no tag in the source is plain text, unless a call renders the message as markup.
    if (sourceTags && (sourceTags.names.size || requests.some(({ as }) => as))) {
      for (const cause of tags?.errors ?? []) this.#reportAt(definition, 'broken-markup', { id, cause })
      for (const name of sourceTags.names)
        if (!tags?.names.has(name)) this.#reportAt(definition, 'missing-tag', { id, name })
    } else if (tags && !tags.errors.length && requests.some(({ as, args }) => !as && args)) {
      for (const name of tags.names) this.#reportAt(definition, 'extra-tag', { id, name })
    }
  }

  /** A locale may have terms and messages of its own, for its other messages to refer to. */
  #checkUnmatched(unmatched: Definition[], scope: Scope): void {
    const { catalog } = this.#project
    const locale = scope.chain[0]!
    const users = catalog.locales.filter((other) => catalog.chain(other).includes(locale))
    const referred = new Set<string>()
    for (const user of new Set([locale, ...users]))
      for (const definition of this.#messageSet.entries(user).definitions.values())
        addReferences(definition, referred)
    const candidates =
      unmatched.length > MAX_LIKELY_TYPOS
        ? []
        : [...this.#sourceTexts.keys()].map(({ id }) => id).filter((id) => !scope.definitionIn(locale, id))
    for (const definition of unmatched) {
      const { id } = definition
      const isShown = definition.file.translator.isLenient && this.#project.compiler.unknownIds.has(id)
      if (isShown || referred.has(id)) this.#checkWithoutSource(definition, scope)
      else if (!scope.brokenSourceEntry(id)) {
        const details = { id, source: catalog.sourceLocale, nearest: nearest(id, candidates) }
        this.#reportAt(definition, 'obsolete-id', details)
      }
    }
  }

  /** Checks an entry that is not compared with the source: a term, or a message that only this locale has. */
  #checkWithoutSource(definition: Definition, scope: Scope): void {
    for (const { pattern } of textsOf(definition)) {
      if (typeof pattern === 'string') continue
      pluralProblems(definition, pattern, '').forEach(this.#report)
      this.#resolve(definition, pattern, scope, [])
    }
  }

  #reportAt<C extends Code>(definition: Definition, code: C, details: Details<C>): void {
    this.#report(problem(code, locationOf(definition), details, definition.locale))
  }

  #resolve(
    definition: Definition,
    pattern: Pattern,
    scope: Scope,
    requests: MessageRequest[],
  ): Resolved | undefined {
    const mayGetLiterals =
      isTerm(definition) || (requests.length > 0 && requests.every(({ literals }) => literals))
    const passed = requests.flatMap(({ args = [] }) => args)
    let dependsOnCalls = false
    const resolved = resolve(definition, pattern, scope, {
      isolate: false,
      args: requests.length && requests.every(({ args }) => args) ? passed : undefined,
      functions: this.#project.settings.functions,
      locale: definition.locale,
      report: (found) => {
        // A build-time function accepts a variable if the call passes a literal, so compile the calls to find out.
        dependsOnCalls = mayGetLiterals && found.code === 'function-failed'
        if (!dependsOnCalls) this.#report(found)
      },
    })
    if (dependsOnCalls)
      for (const request of requests) this.#project.compiler.compile(request, definition.locale)
    else if (!resolved) this.#failed.add(definition)
    return resolved
  }
}

function anyHas(definitions: Definition[], attribute: string | undefined): boolean {
  return definitions.some((definition) => patternOf(definition, attribute) !== undefined)
}
