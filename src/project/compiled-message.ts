// A request with its result in each locale. A build keeps one of these for each call until it has linked them all.

import type { Cached } from '../core/diagnostics/compiled.ts'
import type { Compiler } from '../messages/compiler/compiler.ts'
import type { Result } from '../messages/compiler/ir.ts'
import type { Request } from '../messages/compiler/request.ts'

export class CompiledMessage {
  readonly request: Request

  readonly #compiler: Compiler
  readonly #results = new Map<string, Cached<Result>>()

  constructor(request: Request, compiler: Compiler) {
    this.request = request
    this.#compiler = compiler
  }

  /** Compiles the request on the first call for a locale, and reports its problems on every call. */
  in(locale: string): Result {
    return this.#compiler.reporter.cached(this.#results, locale, () =>
      this.#compiler.compile(this.request, locale),
    )
  }
}
