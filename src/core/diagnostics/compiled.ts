// What a cache keeps of a computation, so that a hit reports the same problems as the miss did.

import type { Problem } from './diagnostic.ts'

export class Compiled<T> {
  readonly value: T
  readonly diagnostics: Problem[]

  constructor(value: T, diagnostics: Problem[]) {
    this.value = value
    this.diagnostics = diagnostics
  }
}

/** A value without problems is kept bare, since a build keeps one for each call and locale. */
export type Cached<T> = T | Compiled<T>
