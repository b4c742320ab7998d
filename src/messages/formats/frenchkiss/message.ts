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
  return /[{}]/.test(text) ? new MessageParser(text).message() : text
}

class MessageParser {
  readonly #text: string
  #at = 0
  #depth = 0

  constructor(text: string) {
    this.#text = text
  }

  message(): Pattern {
    const pattern = this.#pattern([])
    if (this.#at < this.#text.length) throw new CatalogSyntaxError('A "}" has no opening brace.', this.#at)
    return pattern
  }

  /** `counts` has the variable of each plural that this is inside, the outermost first. */
  #pattern(counts: string[]): Pattern {
    const parts: (Pattern | Expression)[] = []
    while (this.#at < this.#text.length && this.#text[this.#at] !== '}') {
      const run = this.#take(TEXT)?.[0]
      parts.push(run ? withCounts(run, counts) : this.#braces(counts))
    }
    return concat(parts)
  }

  #braces(counts: string[]): string | Expression {
    const start = this.#at
    if (this.#text[start + 1] === '{') return this.#quoted()
    const variable = this.#take(VARIABLE)?.[1]
    if (variable) return { type: 'variable', name: variable, as: 'text' }
    const [, name, kind] = this.#take(CHOICE) ?? []
    if (!name) throw new CatalogSyntaxError('These braces hold no variable, select or plural.', start)
    if (++this.#depth > LIMITS.nesting)
      throw new CatalogSyntaxError(`Selects are nested more than ${LIMITS.nesting} deep.`, start, {
        fix: 'Split the message.',
        beyondLimit: true,
      })
    const select = this.#choice(name, kind!.toLowerCase(), counts, start)
    this.#depth--
    return select
  }

  /** `{{a}}` is the text `{a}`: the format has no other way to show a brace. */
  #quoted(): string {
    const start = this.#at
    let open = 0
    while (this.#at < this.#text.length) {
      const character = this.#text[this.#at++]
      if (character === '{') open++
      else if (character === '}' && !--open) return this.#text.slice(start + 1, this.#at - 1)
    }
    throw new CatalogSyntaxError('A "{" is not closed.', start)
  }

  #choice(name: string, kind: string, counts: string[], start: number): Select {
    const isPlural = kind === 'plural'
    const exact: Select['variants'] = []
    const named: Select['variants'] = []
    let other: Pattern = ''
    while (!this.#take(CHOICE_END)) {
      const key = this.#take(KEY)?.[1]!.trim()
      if (!key)
        throw new CatalogSyntaxError(`This ${kind} is not closed, or a case lacks its key or braces.`, start)
      const value = this.#pattern(isPlural ? [...counts, name] : counts)
      if (this.#text[this.#at++] !== '}')
        throw new CatalogSyntaxError(`The case "${key}" is not closed.`, start)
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

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#at
    const match = token.exec(this.#text)
    if (match) this.#at = token.lastIndex
    return match
  }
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
