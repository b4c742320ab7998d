// One frenchkiss message.

import { LIMITS } from '../../limits.ts'
import type { Expression, Pattern, Select } from '../translator.ts'

export class MessageSyntaxError extends Error {
  readonly index: number
  constructor(message: string, index: number) {
    super(message)
    this.index = index
  }
}

const VARIABLE = /\{\s*(\w+)\s*\}/y
const CHOICE = /\{\s*(\w+)\s*,\s*(select|plural)\s*,/iy
const KEY = /\s*([^{}]*?)\s*\{/y
const CHOICE_END = /\s*\}/y

export function parseMessage(text: string): Pattern {
  if (!/[{}]/.test(text)) return text
  let at = 0

  const take = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = at
    const match = token.exec(text)
    if (match) at = token.lastIndex
    return match
  }

  /** `count` is the variable of the outermost plural, which is the one that frenchkiss gives every `#` inside it. */
  function pattern(depth: number, count: string | undefined): Pattern {
    const parts: (string | Expression)[] = []
    const addText = (run: string): void => {
      if (typeof parts.at(-1) === 'string') parts.push((parts.pop() as string) + run)
      else parts.push(run)
    }
    while (at < text.length && text[at] !== '}') {
      if (text[at] === '{') parts.push(placeable(depth, count))
      else if (count && text.startsWith("'#'", at)) addText(text.slice(at + 1, (at += 3) - 1))
      else if (count && text[at] === '#') {
        parts.push({ type: 'variable', name: count, as: 'text' })
        at++
      } else addText(text[at++]!)
    }
    return parts.every((part) => typeof part === 'string') ? parts.join('') : parts
  }

  function placeable(depth: number, count: string | undefined): Expression {
    const start = at
    if (depth >= LIMITS.nesting)
      throw new MessageSyntaxError(`Selects are nested more than ${LIMITS.nesting} deep.`, at)
    const variable = take(VARIABLE)
    if (variable) return { type: 'variable', name: variable[1]!, as: 'text' }
    const [, name, kind] = take(CHOICE) ?? []
    if (!name)
      throw new MessageSyntaxError('These braces hold neither a variable, a select nor a plural.', at)

    const isPlural = kind!.toLowerCase() === 'plural'
    const exact: Select['variants'] = []
    const named: Select['variants'] = []
    let other: Pattern = ''
    while (!take(CHOICE_END)) {
      const key = take(KEY)?.[1]
      if (!key)
        throw new MessageSyntaxError(
          `This ${kind} is not closed, or has a case with no key or no braces.`,
          start,
        )
      const value = pattern(depth + 1, count ?? (isPlural ? name : undefined))
      if (text[at++] !== '}') throw new MessageSyntaxError(`The case "${key}" is not closed.`, start)
      if (key === 'other') other = value
      else if (!isPlural || key[0] !== '=') named.push({ key, value })
      else if (/^=-?\d+(\.\d+)?$/.test(key)) exact.unshift({ key: Number(key.slice(1)), value })
      else throw new MessageSyntaxError(`"${key}" is not a number.`, start)
    }
    const variants = [...exact, ...named, { key: 'other', value: other }]
    return {
      type: 'select',
      selector: { type: 'variable', name, as: isPlural ? 'number' : 'text' },
      variants,
      default: variants.length - 1,
    }
  }

  const result = pattern(0, undefined)
  if (at < text.length) throw new MessageSyntaxError('A "}" has no opening brace.', at)
  return result
}
