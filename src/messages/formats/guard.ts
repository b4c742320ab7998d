// Wraps a custom translator, so that a bug in it is reported with its name and the file that it failed on, instead of
// crashing the compiler later.

import { causeOf, fail } from '../../core/diagnostics/diagnostic.ts'
import { isBuiltIn } from './index.ts'
import { assertParsedFile, ShapeError } from './shape.ts'
import type { ParsedFile, Translator } from './translator.ts'

const FIX = 'Correct the translator. docs/formats.md in the fluent-inline package has its interface.'

export function guarded(translator: Translator): Translator {
  if (isBuiltIn(translator)) return translator
  const { name, extensions, isolates, comment, print } = translator

  function parse(text: string): ParsedFile {
    try {
      const parsed: unknown = translator.parse(text)
      assertParsedFile(parsed, text.length)
      return parsed
    } catch (error) {
      if (error instanceof ShapeError)
        return brokenFile(`gave a bad result: ${error.message}`, FIX, error.offset)
      const fix =
        'Correct the file or the translator. To lose only one entry, parse() returns a mistake in "problems".'
      return brokenFile(`threw on this file: ${causeOf(error)}`, fix, 0)
    }
  }

  function brokenFile(cause: string, fix: string, offset: number): ParsedFile {
    const message = `The translator "${name}" ${cause}`
    return { entries: [], problems: [{ offset, message, fix, wholeFile: true }] }
  }

  function textFrom(method: string, run: () => unknown): string {
    try {
      const text = run()
      if (typeof text !== 'string') throw new TypeError('it gave no string.')
      return text
    } catch (error) {
      const message = `${method}() of the translator "${name}" failed: ${causeOf(error)}`
      return fail('translator-failed', undefined, { message, fix: FIX })
    }
  }

  return {
    name,
    extensions,
    isolates,
    parse,
    comment:
      comment && ((...args) => textFrom('comment', () => comment.apply(translator, args) ?? '') || undefined),
    print: print && ((...args) => textFrom('print', () => print.apply(translator, args))),
  }
}
