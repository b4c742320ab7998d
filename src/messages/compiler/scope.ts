// A scope is the fallback chain in which a message's references are looked up, and which sets its plural rules and
// formats. Locales of one language share the scope of the most specific one; each other language in a chain has its
// own.

import { nearest } from '../../core/diagnostics/suggest.ts'
import { cached, weaklyCached } from '../../core/objects.ts'
import type { Catalog } from '../catalog/catalog.ts'
import type { BrokenEntry, Definition, LocaleEntries } from '../catalog/entries.ts'
import { languageOf, tagOf } from '../catalog/locale.ts'

const MAX_SUGGESTIONS = 200
const suggestionsFor = weaklyCached<Catalog, Map<string, string | undefined>>(() => new Map())

/** The messages in a component's `<fluent>` blocks, by locale. */
export interface LocalEntries extends Map<string, LocaleEntries> {
  /** Set for a compat library in which a block overrides the catalogue of its own locale and no other. */
  overridesByLocale?: boolean
}

export class Scope {
  readonly chain: string[]
  /** The chain for Intl, joined by commas. */
  readonly locales: string
  readonly isSource: boolean

  readonly #catalog: Catalog
  readonly #local: LocalEntries | undefined

  constructor(catalog: Catalog, chain: string[], local?: LocalEntries) {
    this.#catalog = catalog
    this.#local = local
    this.chain = chain
    this.isSource = chain[0] === catalog.sourceLocale
    const tags = chain.filter((locale) => !catalog.isPseudo(locale)).map(tagOf)
    // If Intl supports no locale of the chain, it uses the machine's language. End the chain with English to prevent
    // that.
    if (languageOf(tags.at(-1)!) !== 'en' && !Intl.PluralRules.supportedLocalesOf(tags.at(-1)!).length)
      tags.push('en')
    this.locales = tags.join()
  }

  /** The entry that one locale of the chain has for this id. With `peek`, it may be a new object each time. */
  definitionIn(locale: string, id: string, how: 'get' | 'peek' = 'get'): Definition | undefined {
    const { definitions } = this.#catalog.entries(locale)
    const shared = how === 'get' ? definitions.get(id) : definitions.peek(id)
    if (!this.#local) return shared
    // If a component redefines a catalogue id, the catalogue's translations belong to a different message and are
    // ignored.
    const { sourceLocale } = this.#catalog
    const isRedefined =
      !this.#local.overridesByLocale &&
      this.#local.get(sourceLocale)?.definitions.has(id) &&
      this.#catalog.entries(sourceLocale).definitions.has(id)
    return this.#local.get(locale)?.definitions.get(id) ?? (isRedefined ? undefined : shared)
  }

  /** Returns the entries for this id, in the order of the fallback chain. */
  readonly definitions = cached((id: string): readonly Definition[] =>
    this.chain.flatMap((locale) => this.definitionIn(locale, id) ?? []),
  )

  /**
   * In the source's scope, the entry that defines an id: that of the first locale in the chain that has one. A broken
   * entry is not passed over, since it is the developer's to mend.
   */
  sourceDefinition(id: string): Definition | undefined {
    for (const locale of this.chain) {
      const definition = this.definitionIn(locale, id)
      if (definition || this.#catalog.entries(locale).broken.has(id)) return definition
    }
    return undefined
  }

  /** The entries of the source locale and of its fallbacks, which between them define the ids. */
  sourceEntries(): LocaleEntries[] {
    return this.#catalog.chain(this.#catalog.sourceLocale).flatMap((locale) => {
      const local = this.#local?.get(locale)
      return [...(local ? [local] : []), this.#catalog.entries(locale)]
    })
  }

  /** Why the entry that would define this id failed to parse, if it did. */
  brokenSourceEntry(id: string): BrokenEntry | undefined {
    const entries = this.sourceEntries().find(({ broken }) => broken.has(id))
    return entries?.broken.get(id)
  }

  /** All of the project's locales that have an entry with this id, in the chain or not. */
  localesWith(id: string): string[] {
    const inBlocks = [...(this.#local ?? [])].flatMap(([locale, { definitions }]) =>
      definitions.has(id) ? locale : [],
    )
    return [...new Set([...inBlocks, ...this.#catalog.localesWith(id)])]
  }

  /**
   * The nearest of `candidates` to a mistyped id, where `kind` names the kind of id that they are. Each search reads all
   * ids, so a project gets only so many, and their results are kept.
   */
  suggestId(
    id: string,
    kind: 'text' | 'message' | 'reference',
    candidates: () => string[],
  ): string | undefined {
    const known = suggestionsFor(this.#catalog)
    const key = `${kind} ${id} ${this.#local?.get(this.#catalog.sourceLocale)?.definitions.keys()}`
    if (!known.has(key) && known.size < MAX_SUGGESTIONS) known.set(key, nearest(id, candidates()))
    return known.get(key)
  }

  /** The scope in which an entry of `locale` is resolved. */
  readonly of = cached((locale: string): Scope => {
    const first = this.chain.findIndex((member) => languageOf(member) === languageOf(locale))
    return first === 0 ? this : new Scope(this.#catalog, this.chain.slice(first), this.#local)
  })
}
