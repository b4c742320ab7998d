// Generates the tables that index.js reads, one for each locale.
//
// The index must import every locale, since its functions are synchronous and a bundler must find all files. What makes
// a module slow to load is its exports and its top-level code. A table has one export, a function that the engine only
// skims until the locale is first used.

import { stringLiteral } from '../../messages/compiler/escape.ts'
import type { Result } from '../../messages/compiler/ir.ts'

export const tableFile = (locale: string): string => `table-${locale}.js`

/**
 * Returns the code of the runtime's `Template` for a message that is only text and variables, formatted for `locales`.
 * Returns undefined for any other message.
 */
export function templateCode(result: Result, locales: string): string | undefined {
  if (!Array.isArray(result) || result.length < 2) return undefined
  const pieces = ['']
  for (const part of result) {
    if (typeof part === 'string') pieces[pieces.length - 1] = part
    else if (part.kind !== 'format' || part.escape || part.locales !== locales) return undefined
    else if (part.value.kind === 'variable' && !part.value.as) pieces.push(part.value.name, '')
    else return undefined
  }
  return `[${pieces.map((piece) => stringLiteral(piece)).join()}]`
}

/** An empty entry leaves a hole in the list. It must not be an arrow function, whose expression V8 parses at once. */
export function tableCode(entries: string[]): string {
  return `export default function () {\nreturn [\n${entries.join(',\n')}\n];\n}\n`
}
