// Finds and loads fluent-inline.config.*.

import fs from 'node:fs'
import path from 'node:path'
import type { ParseError } from 'jsonc-parser'
import { causeOf, fail, problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { Source } from '../../core/diagnostics/source.ts'
import { jiti, json } from '../../core/lazy.ts'
import { encodingOf } from '../../messages/catalog/decode.ts'
import { readLiteralConfig } from './literal-config.ts'
import type { Options } from './types.ts'
import { validateOptions } from './validate.ts'

/** The first of these that exists is read. */
export const CONFIG_FILES = ['ts', 'js', 'mjs', 'mts', 'cjs', 'cts', 'json'].map(
  (extension) => `fluent-inline.config.${extension}`,
)

export async function loadConfig(
  root: string,
): Promise<{ file?: string; options?: Options; problems: Problem[] }> {
  const [file, ...ignored] = CONFIG_FILES.map((name) => path.join(root, name)).filter(fs.existsSync)
  if (!file) return { problems: [] }
  const problems = ignored.map((other) =>
    problem('config-ignored', new Source(other, '').at(0), { read: path.basename(file) }),
  )
  return { file, options: await readOptions(file), problems }
}

async function readOptions(file: string): Promise<Options> {
  const bytes = fs.readFileSync(file)
  const source = new Source(file, new TextDecoder(encodingOf(bytes)).decode(bytes))
  const isJson = file.endsWith('.json')
  let options: unknown
  try {
    options = isJson ? JSON.parse(source.text) : await evaluate(source)
  } catch (error) {
    const { offset = 0, cause = causeOf(error).split('\n')[0] } = isJson ? jsonMistakeIn(source.text) : {}
    fail('invalid-option', source.at(offset), {
      message: `The config file cannot be loaded: ${cause}`,
      fix: `Correct the file. ${isJson ? 'JSON has no comments, and no comma after the last item.' : 'Its default export is the options.'}`,
    })
  }
  validateOptions(options, source)
  return options
}

/** Only some of the errors of `JSON.parse` tell a position. */
function jsonMistakeIn(text: string): { offset?: number; cause?: string } {
  const errors: ParseError[] = []
  json().parse(text, errors, { disallowComments: true })
  const [first] = errors
  if (!first) return {}
  const cause = json()
    .printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, ' $&')
  return { offset: first.offset, cause: `${cause.toLowerCase()}.` }
}

async function evaluate({ file, text }: Source): Promise<unknown> {
  const literal = readLiteralConfig(file, text)
  if (literal) return literal
  // Bypass Node's module cache, so that a later build in this process sees edits to the file.
  const module = (await jiti()
    .createJiti(file, { moduleCache: false, fsCache: false, interopDefault: false })
    .evalModule(text, { filename: file, async: true, forceTranspile: true })) as { default?: unknown }
  const hasExports = Object.keys(module).length > 0 || /\bmodule\.exports\b/.test(text)
  return module.default ?? (hasExports ? module : undefined)
}
