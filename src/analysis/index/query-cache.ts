// Caches the results of queries, and records which query read which. Invalidating one drops all that were derived from it.

/** A question about the whole app. An edit of any file may change the answer, which is plain data. */
export interface Question<Answer = unknown> {
  key: string
  ask(): Answer
}

/** What a piece of work has read, and so what a cache of its result depends on. */
export interface Reads {
  /** The files that it read itself, and not only through a question. */
  files: string[]
  answers: { question: Question; answer: unknown }[]
}

interface Query {
  key: string
  value?: unknown
  inputs: Set<Query>
  readers: Set<Query>
  /** Set if this query reads a file. */
  file?: string
  question?: Question
}

export class QueryCache {
  readonly #queries = new Map<string, Query>()
  #running: Query | undefined

  /** Caches a result until something that it has read changes. */
  query<Result>(key: string, compute: () => Result, about?: Pick<Query, 'file' | 'question'>): Result {
    let query = this.#queries.get(key)
    if (!query) {
      query = { key, inputs: new Set(), readers: new Set(), ...about }
      query.value = this.#runAs(query, compute)
      this.#queries.set(key, query)
    }
    if (this.#running) {
      this.#running.inputs.add(query)
      query.readers.add(this.#running)
    }
    return query.value as Result
  }

  /** The cached result, if there is one. This does not count as a read. */
  protected peek<Result>(key: string): Result | undefined {
    return this.#queries.get(key)?.value as Result | undefined
  }

  /** For a lazy result. Returns a function that runs later work as a part of the query that is running now. */
  protected continuation(): <Result>(work: () => Result) => Result {
    const query = this.#running!
    return (work) => this.#runAs(query, work)
  }

  /** Runs synchronous work, and returns its result with what it has read. */
  record<Result>(work: () => Result): [Result, Reads] {
    const recorder: Query = { key: '', inputs: new Set(), readers: new Set() }
    const result = this.#runAs(recorder, work)
    const reads: Reads = { files: [], answers: [] }
    const read = new Set(recorder.inputs)
    for (const { file, question, value, inputs, readers } of read) {
      readers.delete(recorder)
      if (file) reads.files.push(file)
      else if (question) reads.answers.push({ question, answer: value })
      else for (const input of inputs) read.add(input)
    }
    return [result, reads]
  }

  protected invalidate(key: string): void {
    const stale = new Set([this.#queries.get(key) ?? []].flat())
    for (const query of stale) {
      this.#queries.delete(query.key)
      for (const input of query.inputs) input.readers.delete(query)
      for (const reader of query.readers) stale.add(reader)
    }
  }

  #runAs<Result>(query: Query, work: () => Result): Result {
    const outer = this.#running
    this.#running = query
    try {
      return work()
    } finally {
      this.#running = outer
    }
  }
}
