// Where a message's references are looked up, and whose plural rules and formats it gets.
// Locales of one language share the scope of the most specific one; each other language in a chain has its own.

import type { Catalog } from '../catalog/catalog.ts'
import type { Definition, Entries } from '../catalog/entries.ts'
import { languageOf, tagOf } from '../catalog/locale.ts'

/** A component's own messages, by locale. */
export type LocalEntries = Map<string, Entries>

export class Scope {
  readonly chain: string[]
  /** The chain for Intl, joined by commas. */
  readonly locales: string
  /** The text of terms that have no parameters, with and without isolation marks. Brand names are in every other message. */
  readonly terms = [new Map<string, CachedTerm>(), new Map<string, CachedTerm>()] as const

  readonly #catalog: Catalog
  readonly #local: LocalEntries | undefined
  readonly #scopes = new Map<string, Scope>()
  readonly #intl = new Map<string, unknown>()

  constructor(catalog: Catalog, chain: string[], local?: LocalEntries) {
    this.#catalog = catalog
    this.#local = local
    this.chain = chain
    const tags = chain.filter((locale) => !catalog.isPseudo(locale)).map(tagOf)
    // Left to choose, Intl would take the language of the machine.
    if (languageOf(tags.at(-1)!) !== 'en' && !Intl.PluralRules.supportedLocalesOf(tags.at(-1)!).length)
      tags.push('en')
    this.locales = tags.join()
  }

  /** The entry that one locale of the chain has for this id. */
  definitionIn(locale: string, id: string): Definition | undefined {
    const shared = this.#catalog.entries(locale).definitions.get(id)
    if (!this.#local) return shared
    // Where a component gives a shared id a meaning of its own, the shared translations are of something else.
    const { sourceLocale } = this.#catalog
    const isRedefined =
      this.#local.get(sourceLocale)?.definitions.has(id) &&
      this.#catalog.entries(sourceLocale).definitions.has(id)
    return this.#local.get(locale)?.definitions.get(id) ?? (isRedefined ? undefined : shared)
  }

  /** Each locale's entry for this id, best first. */
  definitions(id: string): Definition[] {
    const found: Definition[] = []
    for (const locale of this.chain) {
      const definition = this.definitionIn(locale, id)
      if (definition) found.push(definition)
    }
    return found
  }

  /** The entries of the chain's last locale, the source. */
  sourceEntries(): Entries[] {
    const { sourceLocale } = this.#catalog
    const local = this.#local?.get(sourceLocale)
    return [...(local ? [local] : []), this.#catalog.entries(sourceLocale)]
  }

  /** The scope in which an entry of `locale` is resolved. */
  of(locale: string): Scope {
    if (locale === this.chain[0]) return this
    let scope = this.#scopes.get(locale)
    if (!scope) {
      const first = this.chain.findIndex((member) => languageOf(member) === languageOf(locale))
      scope = first === 0 ? this : new Scope(this.#catalog, this.chain.slice(first), this.#local)
      this.#scopes.set(locale, scope)
    }
    return scope
  }

  /** With `reportError`, this is what @fluent/bundle's value types ask of a scope. */
  memoizeIntlObject<T>(Kind: new (locales: string[], options: object) => T, options: object): T {
    const key = Kind.name + JSON.stringify(options)
    if (!this.#intl.has(key)) this.#intl.set(key, new Kind(this.locales.split(','), options))
    return this.#intl.get(key) as T
  }

  reportError(): void {}
}

export interface CachedTerm {
  text: string
  placeables: number
}
