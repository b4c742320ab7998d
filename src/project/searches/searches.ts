// The questions about the whole app that decide what a name in one file means. An edit of any file can change an answer,
// so whatever caches a compiled module must know which of them its scan has asked.

import type { Scan } from '../../analysis/scan/sites.ts'
import type { SourceFiles } from '../files.ts'
import type { Settings } from '../options/settings.ts'
import { passesLibraryOn } from './passed-on.ts'
import { definesFunction, registersLocalized } from './registered.ts'

export type Question = 'registers Localized' | 'passes the library on' | `defines ${string}`
export type Answers = Map<Question, boolean>

export class AppSearches {
  readonly #settings: Settings
  readonly #files: SourceFiles
  readonly #scan: (file: string, code: string) => Scan[]
  readonly #answers: Answers = new Map()
  #recorded: Answers | undefined

  constructor(settings: Settings, files: SourceFiles, scan: (file: string, code: string) => Scan[]) {
    this.#settings = settings
    this.#files = files
    this.#scan = scan
  }

  ask(question: Question): boolean {
    if (!this.#answers.has(question)) {
      // A search may scan files, which asks the same question again.
      this.#answers.set(question, false)
      this.#answers.set(question, this.#search(question))
    }
    const answer = this.#answers.get(question)!
    this.#recorded?.set(question, answer)
    return answer
  }

  /** Runs a scan, and returns its result with the answers that it was given. */
  record<Result>(scan: () => Result): [Result, Answers] {
    const answers: Answers = (this.#recorded = new Map())
    try {
      return [scan(), answers]
    } finally {
      this.#recorded = undefined
    }
  }

  /** Call this when one of the app's files has changed. */
  clear(): void {
    this.#answers.clear()
  }

  #search(question: Question): boolean {
    if (question === 'registers Localized') return registersLocalized(this.#files)
    if (question === 'passes the library on')
      return passesLibraryOn(this.#files, this.#settings.root, this.#scan)
    return definesFunction(question.slice('defines '.length), this.#files, this.#settings)
  }
}
