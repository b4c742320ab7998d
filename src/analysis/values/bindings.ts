// The names that are in scope, with their values.

import { wordPattern } from '../../core/regexp.ts'
import { FOREIGN, type Value } from './value.ts'

export class Bindings {
  readonly #own: Map<string, Value | (() => Value)>
  readonly #parent: Bindings | undefined
  #mention: RegExp | undefined

  /** A value that is given as a function is evaluated when it is asked for. */
  constructor(own: Iterable<[string, Value | (() => Value)]>, parent?: Bindings) {
    this.#own = new Map(own)
    this.#parent = parent
  }

  get(name: string): Value | undefined {
    const own = this.#own.get(name)
    return typeof own === 'function' ? own() : (own ?? this.#parent?.get(name))
  }

  /** The bindings in which these names mean something that has nothing to do with translation. */
  shadow(names: string[]): Bindings {
    const hidden = names.filter((name) => this.get(name)).map((name): [string, Value] => [name, FOREIGN])
    return hidden.length ? new Bindings(hidden, this) : this
  }

  names(): string[] {
    return [...this.#own.keys(), ...(this.#parent?.names() ?? [])]
  }

  /** The names of the functions whose calls are compiled. */
  functionNames(): string[] {
    return this.names().filter((name) => this.get(name)?.kind === 'function')
  }

  /** Each name with its value. Of two with one name, the inner one counts. */
  entries(): [name: string, value: Value][] {
    return [...new Set(this.names())].map((name) => [name, this.get(name)!])
  }

  /** Whether this text has any of the names as a word. Text without one needs no parsing. */
  isMentionedIn(text: string): boolean {
    this.#mention ??= wordPattern(this.names().filter((name) => name !== 'this'))
    return this.#mention.test(text)
  }
}
