// The entries of one locale, by id. A build holds those of every locale until it ends, and new memory costs it more time
// than parsing does. So a simple entry is kept as its position alone, and is parsed when it is asked for.

import type { Source } from '../../core/diagnostics/source.ts'
import type { Dialect, FileContext, SpanReader } from '../formats/format.ts'
import type { Entry, Pattern, Translator } from '../formats/translator.ts'

/** A parsed entry, with the file and the locale that define it. */
export interface Definition extends Entry {
  source: Source
  locale: string
  file: CatalogFile
}

/** Messages can refer to a term, and the app cannot. */
export function isTerm({ id, file }: Pick<Definition, 'id' | 'file'>): boolean {
  return id[0] === '-' && !file.translator.hasNoTerms
}

export function isSameEntry(a: Definition, b: Definition): boolean {
  return a.id === b.id && a.source === b.source && a.locale === b.locale
}

/** Text to parse: a whole file, or a block that starts at `offset` in a component. */
export interface SourceSlice extends FileContext {
  source: Source
  text: string
  offset: number
}

/** A slice that has been parsed, with the means to learn more about its entries on demand. */
export interface CatalogFile extends SourceSlice {
  locale: string
  translator: Translator & Dialect
  /** Parses the value of the entry that starts at an offset, if the format puts that off. */
  valueAt?(offset: number): Pattern
  /** `spansOf` creates it on first use. */
  spanReader?: SpanReader
}

/** Numbers the ids. Locales that share one of these hold each id once between them. */
export class IdNumbers {
  readonly ids: string[] = []
  readonly #numbers = new Map<string, number>()
  /** The number after the one that `add` gave last. */
  #next = 0

  find(id: string): number | undefined {
    return this.#numbers.get(id)
  }

  add(id: string): number {
    // Translations mostly keep the order of their source, and one comparison is quicker than hashing a new string.
    let number = this.ids[this.#next] === id ? this.#next : this.#numbers.get(id)
    if (number === undefined) this.#numbers.set(id, (number = this.ids.push(id) - 1))
    this.#next = number + 1
    return number
  }
}

/** One locale's entries. `keys` and `values` list them in the order in which their ids were first defined. */
export class Definitions {
  readonly #numbers: IdNumbers
  readonly #order: number[] = []
  /** By an id's number: its entry, or the file that has it at `#offsets`. */
  readonly #slots: (Definition | CatalogFile | undefined)[]
  readonly #offsets: number[]

  constructor(numbers = new IdNumbers()) {
    this.#numbers = numbers
    this.#slots = numbers.ids.map(() => undefined)
    this.#offsets = numbers.ids.map(() => 0)
  }

  get size(): number {
    return this.#order.length
  }

  has(id: string): boolean {
    const number = this.#numbers.find(id)
    return number !== undefined && this.#slots[number] !== undefined
  }

  /** Gives the same object each time. */
  get(id: string): Definition | undefined {
    const number = this.#numbers.find(id)
    return number !== undefined && this.#slots[number] ? this.#keep(number) : undefined
  }

  /** Like `get`, but keeps nothing. It may give a new object each time, which only `isSameEntry` can compare. */
  peek(id: string): Definition | undefined {
    const number = this.#numbers.find(id)
    return number === undefined ? undefined : this.#parse(number)
  }

  keys(): string[] {
    return this.#order.map((number) => this.#numbers.ids[number]!)
  }

  values(): Definition[] {
    return this.#order.map((number) => this.#keep(number))
  }

  set(definition: Definition): void {
    const number = this.#numbers.add(definition.id)
    this.#put(number, definition, definition.offset)
  }

  /** Adds an entry that is not parsed yet. Returns false, and adds nothing, if its id has an entry. */
  addLazy(id: string, file: CatalogFile, offset: number): boolean {
    const number = this.#numbers.add(id)
    if (this.#slots[number]) return false
    this.#put(number, file, offset)
    return true
  }

  #put(number: number, slot: Definition | CatalogFile, offset: number): void {
    // Other locales may have numbered more ids since. An array with a wide gap would turn into a slow dictionary.
    while (this.#slots.length <= number) {
      this.#slots.push(undefined)
      this.#offsets.push(0)
    }
    if (!this.#slots[number]) this.#order.push(number)
    this.#slots[number] = slot
    this.#offsets[number] = offset
  }

  #keep(number: number): Definition {
    return (this.#slots[number] = this.#parse(number)!)
  }

  #parse(number: number): Definition | undefined {
    const slot = this.#slots[number]
    if (!slot || 'id' in slot) return slot
    const { source, locale } = slot
    const offset = this.#offsets[number]!
    const id = this.#numbers.ids[number]!
    return { id, value: slot.valueAt!(offset), attributes: undefined, offset, source, locale, file: slot }
  }
}
