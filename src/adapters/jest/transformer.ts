// A Jest transform that compiles the calls in a file, and hands the result to the app's own transform.

import { randomUUID } from 'node:crypto'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fail } from '../../core/diagnostics/diagnostic.ts'
import type { Options } from '../../project/options/types.ts'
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

interface JestTransformer {
  readonly canInstrument?: boolean
  getCacheKey?(source: string, file: string, context: JestContext): string
  process(source: string, file: string, context: JestContext): { code: string }
}

/** The calls or messages of such a component are in another file, which Jest's cache knows nothing of. */
const EXTERNAL_BLOCK = /<(?:fluent|template)\s[^>]*\bsrc=/

/** Jest calls this for each test file, so that is how often the catalogues are checked for changes. */
export function createTransformer({ next = 'babel-jest', ...options }: JestOptions = {}): JestTransformer {
  const [name, transformerConfig = {}] = [next].flat() as [string, object?]
  let opened: { next: JestTransformer; fingerprint: string } | undefined
  const open = ({ config: { rootDir: root } }: JestContext): NonNullable<typeof opened> =>
    (opened ??= {
      next: loadTransformer(name, transformerConfig, root),
      fingerprint: callWorker('open', { root, options }),
    })
  const forNext = (context: JestContext): JestContext => Object.assign({}, context, { transformerConfig })

  return {
    get canInstrument() {
      return opened?.next.canInstrument
    },
    getCacheKey(source, file, context) {
      const { next, fingerprint } = open(context)
      const own = next.getCacheKey?.(source, file, forNext(context))
      return own === undefined || EXTERNAL_BLOCK.test(source) ? randomUUID() : `${own}${fingerprint}`
    },
    process(source, file, context) {
      const { next } = open(context)
      const request = {
        root: context.config.rootDir,
        options,
        file,
        source,
        isEsm: Boolean(context.supportsStaticESM),
      }
      // Compiling keeps each line where it is, so the next transform's source map leads to the user's file.
      return next.process(callWorker('compile', request), file, forNext(context))
    },
  }
}

function loadTransformer(name: string, options: object, root: string): JestTransformer {
  const require = createRequire(path.join(root, 'package.json'))
  let file: string
  try {
    file = require.resolve(name.replace('<rootDir>', root))
  } catch {
    return fail('invalid-option', undefined, {
      message: `The Jest transform "${name}" cannot be found from ${root}.`,
      fix: 'Install it, or name the one that your tests use in the option "next".',
    })
  }
  const exported = require(file)
  const transformer = exported.default ?? exported
  return transformer.createTransformer?.(options) ?? transformer
}
