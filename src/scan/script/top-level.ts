// Skims an ES module as a bundler writes it, for its imports, exports and functions. Other spellings are left out.

import { matchAt } from '../../regexp.ts'
import type { Range } from '../sites.ts'
import { skim } from './skim.ts'

export interface TopLevel {
  /** By a local name, what `import { name as local } from` binds it to. */
  imports: Map<string, { name: string; from: string }>
  /** By an exported name, the local one in `export { local as name }`. */
  exports: Map<string, string>
  /** The body of each function that has a name, be it a declaration or an expression, with its braces. */
  functions: Map<string, Range>
}

// Each of these is tested at a bracket.
const AFTER_KEYWORD = /(?<=(?<![\w$.])(import|export)(?:\s+[\w$]+\s*,)?\s*)/y
const AFTER_FUNCTION = /(?<=(?<![\w$.])function\s+([\w$]+)\s*)/y
const BEFORE_SOURCE = /\}\s*from\s*["'`]([^"'`]*)/y

export function topLevelOf(code: string): TopLevel {
  const found: TopLevel = { imports: new Map(), exports: new Map(), functions: new Map() }
  const capture = (pattern: RegExp, at: number): string | undefined => matchAt(pattern, code, at)?.[1]
  /** The function whose parameters were the latest pair of brackets. */
  let functionName: string | undefined

  skim(code, {
    brackets(open, close, depth, skimmed) {
      if (depth) return
      if (functionName) found.functions.set(functionName, { start: open, end: close + 1 })
      functionName = code[open] === '(' ? capture(AFTER_FUNCTION, open) : undefined
      const keyword = code[open] === '{' ? capture(AFTER_KEYWORD, open) : undefined
      if (!keyword) return
      const from = capture(BEFORE_SOURCE, close)
      for (const { start, end } of skimmed.items()) {
        const [left = '', right = left] = code.slice(start, end).split(/\s+as\s+/)
        if (keyword === 'import' && from !== undefined) found.imports.set(right, { name: left, from })
        else if (keyword === 'export' && from === undefined) found.exports.set(right, left)
      }
    },
  })
  return found
}
