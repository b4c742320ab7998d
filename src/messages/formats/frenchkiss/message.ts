// Parses one frenchkiss message into a pattern.

import { LIMITS } from '../../../core/limits.ts'
import { concat } from '../parts.ts'
import { CatalogSyntaxError } from '../strings.ts'
import type { Expression, Pattern, Select } from '../translator.ts'

const VARIABLE = /\{\s*(\w+)\s*\}/y
const CHOICE = /\{\s*(\w+)\s*,\s*(select|plural)\s*,/iy
const KEY = /([^{}]*)\{/y
const CHOICE_END = /\s*\}/y
const TEXT = /[^{}]+/y

export function parseMessage(text: string): Pattern {
  if (!/[{}]/.test(text)) return text
  let at = 0
  let depth = 0

  /** `counts` has the variable of each plural that this is inside, the outermost first. */
  function readPattern(counts: string[]): Pattern {
    const parts: (Pattern | Expression)[] = []
    while (at < text.length && text[at] !== '}') {
      const run = take(TEXT)?.[0]
      parts.push(run ? withCounts(run, counts) : readBraces(counts))
    }
    return concat(parts)
  }

  function readBraces(counts: string[]): string | Expression {
    const start = at
    if (text[start + 1] === '{') return readQuoted()
    const variable = take(VARIABLE)?.[1]
    if (variable) return { type: 'variable', name: variable, as: 'text' }
    const [, name, kind] = take(CHOICE) ?? []
    if (!name) throw new CatalogSyntaxError('These braces hold no variable, select or plural.', start)
    if (++depth > LIMITS.nesting)
      throw new CatalogSyntaxError(`Selects are nested more than ${LIMITS.nesting} deep.`, start, {
        fix: 'Split the message.',
        beyondLimit: true,
      })
    const select = readChoice(name, kind!.toLowerCase(), counts, start)
    depth--
    return select
  }

  /** `{{a}}` is the text `{a}`: the format has no other way to show a brace. */
  function readQuoted(): string {
    const start = at
    let open = 0
    while (at < text.length) {
      const character = text[at++]
      if (character === '{') open++
      else if (character === '}' && !--open) return text.slice(start + 1, at - 1)
    }
    throw new CatalogSyntaxError('A "{" is not closed.', start)
  }

  function readChoice(name: string, kind: string, counts: string[], start: number): Select {
    const isPlural = kind === 'plural'
    const exact: Select['variants'] = []
    const named: Select['variants'] = []
    let other: Pattern = ''
    while (!take(CHOICE_END)) {
      const key = take(KEY)?.[1]!.trim()
      if (!key)
        throw new CatalogSyntaxError(`This ${kind} is not closed, or a case lacks its key or braces.`, start)
      const value = readPattern(isPlural ? [...counts, name] : counts)
      if (text[at++] !== '}') throw new CatalogSyntaxError(`The case "${key}" is not closed.`, start)
      // Of two cases with one key, frenchkiss takes the later `other` or `=N`, and else the earlier.
      if (key === 'other') other = value
      else if (!isPlural || key[0] !== '=') named.push({ key, value })
      else if (/^=-?\d+(\.\d+)?$/.test(key)) exact.push({ key: Number(key.slice(1)), value })
      else throw new CatalogSyntaxError(`The case "${key}" needs a number after "=".`, start)
    }
    const variants = [...exact.reverse(), ...named, { key: 'other', value: other }]
    const selector: Expression = { type: 'variable', name, as: isPlural ? 'number' : 'text' }
    return { type: 'select', selector, variants, default: variants.length - 1 }
  }

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = at
    const match = token.exec(text)
    if (match) at = token.lastIndex
    return match
  }

  const pattern = readPattern([])
  if (at < text.length) throw new CatalogSyntaxError('A "}" has no opening brace.', at)
  return pattern
}

/** Each enclosing plural, outermost first, replaces `#` with its count and unquotes `'#'` to `#` for the next one. */
function withCounts(text: string, [count, ...inner]: string[]): (string | Expression)[] {
  if (!count || !text.includes('#')) return [text]
  return text
    .split(/(?<!')#|#(?!')/)
    .flatMap((piece, at) => [
      ...(at ? [{ type: 'variable', name: count, as: 'text' } as const] : []),
      ...withCounts(piece.replaceAll("'#'", '#'), inner),
    ])
}
