// A request with its result in each locale. A build keeps one of these for each call until it has linked them all.

import type { Cached } from '../core/diagnostics/compiled.ts'
import type { Compiler } from '../messages/compiler/compiler.ts'
import type { Result } from '../messages/compiler/ir.ts'
import type { Request } from '../messages/compiler/request.ts'

export class CompiledMessage {
  readonly request: Request

  readonly #compiler: Compiler
  readonly #localeIndexes: Map<string, number>
  /** An array takes a quarter of a Map's memory. */
  readonly #results: (Cached<Result> | undefined)[]

  /** A project's messages share `localeIndexes`, and add to it. */
  constructor(request: Request, compiler: Compiler, localeIndexes: Map<string, number>) {
    this.request = request
    this.#compiler = compiler
    this.#localeIndexes = localeIndexes
    this.#results = Array<Cached<Result> | undefined>(localeIndexes.size)
  }

  /** Compiles the request on the first call for a locale, and reports its problems on every call. */
  in(locale: string): Result {
    let index = this.#localeIndexes.get(locale)
    if (index === undefined) this.#localeIndexes.set(locale, (index = this.#localeIndexes.size))
    const { reporter } = this.#compiler
    const start = reporter.position
    this.#results[index] ??= reporter.withProblemsSince(start, this.#compiler.compile(this.request, locale))
    return reporter.unwrap(this.#results[index]!)
  }
}
