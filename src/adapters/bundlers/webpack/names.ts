// Each locale's copy of a script needs a name of its own, and linking finds references to a script by its hash.

import type { Compiler, PathData } from 'webpack'

type NamePattern = string | ((data: PathData, ...rest: never[]) => string)

/** A shorter hash would also turn up in text that is no reference. */
const HASH_LENGTH = 8

/** A chunk's script and its style sheet share their `[chunkhash]`, and only the script changes with the locale. */
function withContentHash(pattern: string): string {
  const named = pattern.replace(/\[(?:chunk|content)hash(?::(\d+))?\]/g, (_, length?: string) =>
    length ? `[contenthash:${Math.max(Number(length), HASH_LENGTH)}]` : '[contenthash]',
  )
  return hasHash(named) ? named : named.replace(/(\.\w+)?(\?.*)?$/, `.[contenthash:${HASH_LENGTH}]$&`)
}

function hasHash(pattern: string): boolean {
  return /^[^?]*\[(chunk|content)hash/.test(pattern)
}

export class ScriptNames {
  readonly #compiler: Compiler
  /** By chunk name, whether the user's pattern for it has no hash. */
  readonly #isPlain = new Map<string | null | undefined, boolean>()
  #isPlainByDefault = false
  #isOn = false
  #keepsPlainNames = false

  /** The patterns of entries and of cache groups are read before it is known whether several locales are built. */
  constructor(compiler: Compiler) {
    this.#compiler = compiler
    const { entry, optimization } = compiler.options
    const splitChunks = optimization.splitChunks || {}
    const entries = typeof entry === 'function' ? [] : Object.values(entry)
    for (const holder of [...entries, splitChunks, ...Object.values(splitChunks.cacheGroups ?? {})]) {
      if (typeof holder === 'object' && 'filename' in holder)
        holder.filename &&= this.#byChunk(holder.filename as NamePattern)
    }
  }

  /** In a build of one locale, a name without any hash can stay as it is. */
  addHashes(keepsPlainNames: boolean): void {
    if (this.#isOn) return
    this.#isOn = true
    this.#keepsPlainNames = keepsPlainNames
    const output = this.#compiler.options.output as unknown as Record<string, NamePattern | undefined>
    this.#isPlainByDefault = typeof output.filename === 'string' && !hasHash(output.filename)
    for (const key of ['filename', 'chunkFilename', 'workerChunkFilename']) {
      const pattern = output[key]
      if (pattern) output[key] = typeof pattern === 'string' ? this.#adapt(pattern) : this.#byChunk(pattern)
    }
  }

  /** Whether the hash in the name of this chunk's script is only ours. */
  isPlain(chunkName: string | null | undefined): boolean {
    return this.#isOn && (this.#isPlain.get(chunkName) ?? this.#isPlainByDefault)
  }

  #byChunk(pattern: NamePattern): (data: PathData) => string {
    return (data, ...rest) => {
      const name = typeof pattern === 'string' ? pattern : pattern(data, ...rest)
      this.#isPlain.set(data.chunk?.name, !hasHash(name))
      return this.#isOn ? this.#adapt(name) : name
    }
  }

  #adapt(pattern: string): string {
    return this.#keepsPlainNames && !/\[\w*hash/.test(pattern) ? pattern : withContentHash(pattern)
  }
}
