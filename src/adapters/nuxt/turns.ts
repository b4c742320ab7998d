/** Lets any number of requests in one locale run together, and makes a request in another wait until they are done. */
export class Turns {
  readonly #enter: (locale: string) => Promise<void>
  #turn: { locale: string; started: Promise<void>; requests: Promise<void>[] } | undefined

  /** `enter` is called between two turns, while no request is running. */
  constructor(enter: (locale: string) => Promise<void>) {
    this.#enter = enter
  }

  /** Settles when the request may start. It keeps its turn until `done` settles. */
  take(locale: string, done: Promise<void>): Promise<void> {
    if (this.#turn?.locale !== locale) {
      const { started, requests = [] } = this.#turn ?? {}
      const previous = Promise.allSettled([started, ...requests])
      this.#turn = { locale, started: previous.then(() => this.#enter(locale)), requests: [] }
    }
    this.#turn.requests.push(done)
    return this.#turn.started
  }
}
