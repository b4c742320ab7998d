// A Jest transform that compiles the calls in a file, and hands the result to the app's own transform.

import { randomUUID } from 'node:crypto'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fail } from '../../core/diagnostics/diagnostic.ts'
import { tryReading } from '../../core/file-system.ts'
import { sha256 } from '../../core/hash.ts'
import { remapping } from '../../core/lazy.ts'
import type { Options } from '../../project/options/types.ts'
import type { CompileInput } from './tasks.ts'
import { callWorker } from './worker-client.ts'

export interface JestOptions extends Options {
  /** The transform that runs after this one, as Jest's `transform` option would name it. Default: `babel-jest`. */
  next?: string | [name: string, options: object]
}

/** The part of what Jest passes to a transform that is read here. */
interface JestContext {
  config: { rootDir: string }
  supportsStaticESM?: boolean
}

interface JestOutput {
  code: string
  map?: object | string | null
}

interface JestTransformer {
  readonly canInstrument?: boolean
  getCacheKey?(source: string, file: string, context: JestContext): string
  process(source: string, file: string, context: JestContext): { code: string }
}

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,]*;base64,(\S*)\s*$/

/** Jest calls this for each test file, so that is how often the catalogues are checked for changes. */
export function createTransformer({ next = 'babel-jest', ...options }: JestOptions = {}): JestTransformer {
  const [name, transformerConfig = {}] = [next].flat() as [string, object?]
  let opened: JestTransformer | undefined
  const open = ({ config: { rootDir: root } }: JestContext): JestTransformer => {
    if (!opened) callWorker('open', { root, options })
    return (opened ??= loadTransformer(name, transformerConfig, root))
  }
  const forNext = (context: JestContext): JestContext => Object.assign({}, context, { transformerConfig })
  const inputOf = (source: string, file: string, context: JestContext): CompileInput => ({
    root: context.config.rootDir,
    options,
    file,
    source,
    isEsm: Boolean(context.supportsStaticESM),
  })

  return {
    get canInstrument() {
      return opened?.canInstrument
    },
    // The key is made from the compiled code, so it follows all that went into that. Compiling is the fast step.
    getCacheKey(source, file, context) {
      const next = open(context)
      const { code } = callWorker('compile', inputOf(source, file, context))
      const own = next.getCacheKey?.(code, file, forNext(context)) ?? randomUUID()
      return sha256(own + source).slice(0, 32)
    },
    process(source, file, context) {
      const next = open(context)
      const { code, maps } = callWorker('compile', { ...inputOf(source, file, context), needsMaps: true })
      return withEarlierMaps(next.process(code, file, forNext(context)), maps)
    },
  }
}

/** Leads the next transform's source map on to the user's file. An inline snapshot is placed by line and column. */
function withEarlierMaps(output: JestOutput, earlier: string[]): JestOutput {
  const inline = INLINE_MAP.exec(output.code)?.[1]
  const last = output.map || (inline && Buffer.from(inline, 'base64').toString())
  if (!last || !earlier.length) return output
  const map = remapping()(last as string, (_, { depth }) => earlier[depth - 1]).toString()
  const comment = `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`
  return { code: output.code.replace(INLINE_MAP, '') + comment, map }
}

function loadTransformer(name: string, options: object, root: string): JestTransformer {
  const require = createRequire(path.join(root, 'package.json'))
  const file = tryReading(() => require.resolve(name.replace('<rootDir>', root)))
  if (!file) {
    fail('invalid-option', undefined, {
      message: `The Jest transform "${name}" cannot be found from ${root}.`,
      fix: 'Install it, or name the one that your tests use in the option "next".',
    })
  }
  const exported = require(file)
  const transformer = exported.default ?? exported
  return transformer.createTransformer?.(options) ?? transformer
}
