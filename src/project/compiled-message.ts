// A request with its result in each locale. A build keeps one of these for each call until it has linked them all.

import type { Compiler } from '../messages/compiler/compiler.ts'
import type { Result } from '../messages/compiler/ir.ts'
import type { Request } from '../messages/compiler/request.ts'

export class CompiledMessage {
  readonly request: Request

  readonly #compiler: Compiler
  readonly #localeIndexes: Map<string, number>
  /** An array takes a quarter of a Map's memory. */
  readonly #results: (Result | undefined)[]

  /** A project's messages share `localeIndexes`, and add to it. */
  constructor(request: Request, compiler: Compiler, localeIndexes: Map<string, number>) {
    this.request = request
    this.#compiler = compiler
    this.#localeIndexes = localeIndexes
    this.#results = Array<Result | undefined>(localeIndexes.size)
  }

  /** Compiles the request on the first call for a locale. */
  in(locale: string): Result {
    let index = this.#localeIndexes.get(locale)
    if (index === undefined) this.#localeIndexes.set(locale, (index = this.#localeIndexes.size))
    return (this.#results[index] ??= this.#compiler.compile(this.request, locale))
  }
}
