// Parses scripts.

import type { EcmaScriptModule, Program } from 'oxc-parser'
import type { Source } from '../../core/diagnostics/source.ts'
import type { Language } from '../../core/file-types.ts'
import { oxcParser } from '../../core/lazy.ts'

export interface ParseResult {
  program: Program
  module: EcmaScriptModule
  error?: { message: string; offset: number }
}

// Raw transfer spares the JSON of a tree, which is some twenty times as large as the code. But reserving its buffer makes
// V8 collect all garbage. That pays for one large script, and early in a build that parses many source files.
const LARGE_SCRIPT = 1_000_000
const MANY_SOURCES = 200_000
let sourceLength = 0

export function parseScript(
  code: string,
  lang: Language,
  rawTransfer = code.length > LARGE_SCRIPT || sourceLength > MANY_SOURCES,
): ParseResult {
  try {
    const options = { sourceType: 'unambiguous', preserveParens: true, lang, rawTransfer } as const
    const { program, module, errors } = oxcParser().parseSync('', code, options)
    // The parser recovers from most syntax errors. Those are left for the bundler to report.
    const [first] = program.body.length ? [] : errors
    return {
      program,
      module,
      error: first && { message: first.message, offset: first.labels[0]?.start ?? 0 },
    }
  } catch (error) {
    // Raw transfer needs a 64-bit system, gigabytes of address space, and a tree that is shallow enough for the stack.
    if (rawTransfer) return parseScript(code, lang, false)
    throw error
  }
}

/** Parses a file, or its script at `offset`. The tree's offsets refer to the whole file. */
export function parseIn(source: Source, language: Language, code = source.text, offset = 0): ParseResult {
  return source.tree(`script at ${offset}`, () => {
    sourceLength += code.length
    return parseScript(' '.repeat(offset) + code, language)
  })
}
