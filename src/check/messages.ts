// Resolves every entry of a shelf, used or not, and holds each translation against the source.

import { patternOf, placeOf, type Definition } from '../catalog/entries.ts'
import { languageOf } from '../catalog/locale.ts'
import { addReferences, patternsOf } from '../catalog/patterns.ts'
import { textIdsOf } from '../compiler/ids.ts'
import type { MessageRequest } from '../compiler/request.ts'
import { resolve, type Resolved } from '../compiler/resolve.ts'
import type { Scope } from '../compiler/scope.ts'
import { problem } from '../diagnostics/diagnostic.ts'
import type { Report } from '../diagnostics/reporter.ts'
import { nearest } from '../diagnostics/suggest.ts'
import type { Pattern } from '../formats/translator.ts'
import type { Project } from '../project/project.ts'
import type { Plurals } from './plurals.ts'
import type { MessageSet } from './message-set.ts'
import type { Survey } from './survey.ts'
import { tagsOf, type Tags } from './tags.ts'

export type Status = 'translated' | 'missing' | 'broken'

/** A value or an attribute of a source entry. */
interface Original {
  /** `id` or `id.attribute`. */
  id: string
  attribute: string | undefined
  pattern: Pattern
  /** What the app's calls ask of it. */
  requests: MessageRequest[]
  resolved?: Resolved
  tags?: Tags
}

/** With more obsolete ids than this, a locale is behind the source, and none of them is a slip worth a suggestion. */
const MOST_SLIPS = 20

export class MessageChecker {
  readonly #project: Project
  readonly #shelf: MessageSet
  readonly #report: Report
  readonly #originals = new Map<Definition, Original[]>()
  /** The entries that cannot be shown. */
  readonly #failed = new Set<Definition>()

  constructor(project: Project, shelf: MessageSet, uses: Survey['uses']) {
    this.#project = project
    this.#shelf = shelf
    this.#report = project.reporter.report
    for (const definition of this.#definitions(project.catalog.sourceLocale)) {
      const requests = uses.get(definition)?.flatMap(({ texts }) => texts) ?? []
      const originals = patternsOf(definition).map(([attribute, pattern]): Original => {
        const id = attribute === undefined ? definition.id : `${definition.id}.${attribute}`
        return { id, attribute, pattern, requests: requests.filter((request) => request.id === id) }
      })
      this.#originals.set(definition, originals)
    }
  }

  /** The source locale's messages, without its terms. */
  get messages(): Definition[] {
    return [...this.#originals.keys()].filter(({ id }) => id[0] !== '-')
  }

  /** The source locale must be checked first. */
  check(locale: string, plurals: Plurals): void {
    const { catalog, compiler } = this.#project
    const scope = compiler.scope(locale, this.#shelf.component)
    const unmatched: Definition[] = []
    for (const definition of this.#definitions(locale)) {
      const source = scope.definitionIn(catalog.sourceLocale, definition.id)
      if (!source) unmatched.push(definition)
      else if (definition.id[0] !== '-' && this.#originals.has(source))
        this.#checkMessage(definition, source, scope, plurals)
      else this.#checkAlone(definition, scope, plurals)
    }
    if (unmatched.length) this.#checkUnmatched(unmatched, scope, plurals)
  }

  /** A message counts as translated where a locale of the same language has all of it, as in a build. */
  statusOf(source: Definition, locale: string): Status {
    const scope = this.#project.compiler.scope(locale, this.#shelf.component)
    const own = scope.definitionIn(locale, source.id)
    if (own ? this.#failed.has(own) : this.#shelf.entries(locale).broken.has(source.id)) return 'broken'
    if (own?.value !== undefined && !source.attributes) return 'translated'
    const kin = this.#kin(source.id, scope)
    const isWhole = this.#originals.get(source)!.every(({ attribute }) => this.#anyHas(kin, attribute))
    return isWhole ? 'translated' : 'missing'
  }

  #definitions(locale: string): Iterable<Definition> {
    const { component } = this.#shelf
    const { definitions } = this.#shelf.entries(locale)
    if (component === undefined) return definitions.values()
    // The compiler has read the component's blocks too, and knows its entries by their identity.
    const scope = this.#project.compiler.scope(locale, component)
    return [...definitions.keys()].map((id) => scope.definitionIn(locale, id)!)
  }

  #kin(id: string, scope: Scope): Definition[] {
    const language = languageOf(scope.chain[0]!)
    return scope
      .definitions(id)
      .filter((entry) => languageOf(entry.locale) === language && !this.#failed.has(entry))
  }

  #anyHas(definitions: Definition[], attribute: string | undefined): boolean {
    return definitions.some((definition) => patternOf(definition, attribute) !== undefined)
  }

  #checkMessage(definition: Definition, source: Definition, scope: Scope, plurals: Plurals): void {
    const { id, locale } = definition
    const originals = this.#originals.get(source)!
    for (const original of originals) {
      const { attribute, requests } = original
      const pattern = patternOf(definition, attribute)
      if (pattern === undefined) {
        if (!this.#failed.has(definition) && this.#anyHas(this.#kin(id, scope), attribute)) continue
        this.#report(problem('missing-attribute', placeOf(definition), { id, attribute }, locale))
        continue
      }
      if (typeof pattern !== 'string')
        plurals.review(definition, pattern, original.pattern).forEach(this.#report)
      const resolved = this.#resolve(definition, pattern, scope, requests)
      if (!resolved) continue
      // Whether a tag is supplied depends on the call, and the compiler knows how.
      for (const request of requests) if (request.as) this.#project.compiler.compile(request, locale)
      if (definition === source) Object.assign(original, { resolved, tags: tagsOf(resolved.text) })
      else if (original.resolved) {
        this.#compareVariables(definition, resolved, original)
        this.#compareTags(definition, resolved, original)
      }
    }

    if (!definition.attributes && source.value !== undefined) return
    for (const extra of textIdsOf(definition).filter((text) => !originals.some((each) => each.id === text))) {
      const place = placeOf(definition, extra.slice(id.length))
      const details = { id: extra, source: source.locale, nearest: nearest(extra, textIdsOf(source)) }
      this.#report(problem('obsolete-id', place, details, locale))
    }
  }

  /** A translation may use a variable that the source does not, such as a gender, if every call passes it. */
  #compareVariables(definition: Definition, { variables }: Resolved, original: Original): void {
    for (const name of variables.keys()) {
      if (original.resolved!.variables.has(name)) continue
      const { component } = this.#shelf
      const requests: MessageRequest[] = original.requests.length
        ? original.requests
        : [{ kind: 'text', id: original.id, component }]
      const lacking = requests.find(({ args }) => !args?.includes(name))
      if (!lacking) continue
      this.#project.compiler.compile({ ...lacking, locale: undefined }, definition.locale)
      this.#failed.add(definition)
    }
  }

  #compareTags(definition: Definition, { text }: Resolved, { id, tags: wanted, requests }: Original): void {
    // What does not pair up in the source is not markup, but text such as "<unknown>".
    if (wanted?.faults.length) return
    const tags = tagsOf(text, wanted)
    if (!tags && !wanted) return
    const { locale } = definition
    const place = placeOf(definition)
    if (wanted) {
      for (const cause of tags?.faults ?? [])
        this.#report(problem('broken-markup', place, { id, cause }, locale))
      for (const name of wanted.names)
        if (!tags?.names.has(name)) this.#report(problem('missing-tag', place, { id, name }, locale))
    } else if (!tags!.faults.length && requests.some(({ as, args }) => !as && args)) {
      for (const name of tags!.names) this.#report(problem('extra-tag', place, { id, name }, locale))
    }
  }

  /** A locale may have terms and messages of its own, for its other messages to refer to. */
  #checkUnmatched(unmatched: Definition[], scope: Scope, plurals: Plurals): void {
    const { catalog } = this.#project
    const locale = scope.chain[0]!
    const users = catalog.locales.filter((other) => catalog.chain(other).includes(locale))
    const referred = new Set<string>()
    for (const user of new Set([locale, ...users]))
      for (const definition of this.#shelf.entries(user).definitions.values())
        addReferences(definition, referred)
    const candidates =
      unmatched.length > MOST_SLIPS
        ? []
        : [...this.#originals.keys()].map(({ id }) => id).filter((id) => !scope.definitionIn(locale, id))
    for (const definition of unmatched) {
      const { id } = definition
      if (referred.has(id)) this.#checkAlone(definition, scope, plurals)
      else if (!scope.sourceEntries().some(({ broken }) => broken.has(id))) {
        const details = { id, source: catalog.sourceLocale, nearest: nearest(id, candidates) }
        this.#report(problem('obsolete-id', placeOf(definition), details, locale))
      }
    }
  }

  /** For an entry that need not be like any in the source. */
  #checkAlone(definition: Definition, scope: Scope, plurals: Plurals): void {
    for (const [, pattern] of patternsOf(definition)) {
      if (typeof pattern === 'string') continue
      plurals.review(definition, pattern, '').forEach(this.#report)
      this.#resolve(definition, pattern, scope, [])
    }
  }

  #resolve(
    definition: Definition,
    pattern: Pattern,
    scope: Scope,
    requests: MessageRequest[],
  ): Resolved | undefined {
    const mayGetLiterals =
      definition.id[0] === '-' || (requests.length > 0 && requests.every(({ literals }) => literals))
    let isExcused = false
    const resolved = resolve(definition, pattern, scope, {
      isolate: false,
      functions: this.#project.settings.functions,
      locale: definition.locale,
      report: (found) => {
        // A build-time function can take a variable whose value is written out, so the calls decide.
        isExcused = mayGetLiterals && found.code === 'function-failed'
        if (!isExcused) this.#report(found)
      },
    })
    if (isExcused) for (const request of requests) this.#project.compiler.compile(request, definition.locale)
    else if (!resolved) this.#failed.add(definition)
    return resolved
  }
}
