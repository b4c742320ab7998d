// Checks at run time that a translator's result has the types of translator.ts.

import { inspect } from 'node:util'
import { LIMITS } from '../../core/limits.ts'
import type { ParsedFile } from './translator.ts'

export class ShapeError extends Error {
  /** The start of the invalid entry, or 0 if that is unknown. */
  offset = 0
}

type UncheckedObject = Record<string, unknown>

/** `length` is the length of the parsed text. Every offset must lie within it. */
export function assertParsedFile(parsed: unknown, length: number): asserts parsed is ParsedFile {
  if (parsed instanceof Promise) {
    parsed.catch(() => {})
    throw new ShapeError('parse() cannot be async.')
  }
  const { entries, problems } = object(parsed, 'the result')
  list(problems ?? [], 'problems', (problem, path) => {
    const { offset, message, fix, id } = object(problem, path)
    index(offset, length, `${path}.offset`)
    string(message, `${path}.message`)
    string(fix, `${path}.fix`)
    if (id !== undefined) string(id, `${path}.id`)
  })
  list(entries, 'entries', (entry, path) => {
    const fields = object(entry, path)
    index(fields.offset, length, `${path}.offset`)
    try {
      checkEntry(fields, path)
    } catch (error) {
      if (error instanceof ShapeError) error.offset = fields.offset as number
      throw error
    }
  })
}

function checkEntry({ id, value, attributes }: UncheckedObject, path: string): void {
  name(id, `${path}.id`)
  if (value !== undefined || attributes === undefined) checkPattern(value, `${path}.value`, 0)
  map(attributes, `${path}.attributes`, (pattern, at) => checkPattern(pattern, at, 0))
}

function checkPattern(pattern: unknown, path: string, depth: number): void {
  if (typeof pattern === 'string') return
  expect(Array.isArray(pattern), pattern, path, 'a string or an array')
  list(pattern, path, (part, at) => typeof part === 'string' || checkExpression(part, at, depth))
}

function checkExpression(expression: unknown, path: string, depth: number): void {
  if (depth > LIMITS.nesting) throw new ShapeError(`expressions are nested more than ${LIMITS.nesting} deep.`)
  const node = object(expression, path)
  switch (node.type) {
    case 'string':
    case 'number':
      return checkLiteral(node, path)
    case 'variable':
      name(node.name, `${path}.name`)
      return expect(
        [undefined, 'text', 'number', 'display'].includes(node.as as string),
        node.as,
        `${path}.as`,
        `'text', 'number' or 'display'`,
      )
    case 'reference':
      name(node.id, `${path}.id`)
      if (node.attribute !== undefined) name(node.attribute, `${path}.attribute`)
      return map(node.named, `${path}.named`, checkLiteral)
    case 'call':
      name(node.name, `${path}.name`)
      list(node.positional, `${path}.positional`, (argument, at) => checkExpression(argument, at, depth + 1))
      return map(node.named, `${path}.named`, checkLiteral)
    case 'select':
      return checkSelect(node, path, depth + 1)
    default:
      expect(
        false,
        node.type,
        `${path}.type`,
        `'string', 'number', 'variable', 'reference', 'call' or 'select'`,
      )
  }
}

function checkSelect(node: UncheckedObject, path: string, depth: number): void {
  checkExpression(node.selector, `${path}.selector`, depth)
  list(node.variants, `${path}.variants`, (variant, at) => {
    const { key, value } = object(variant, at)
    expect(typeof key === 'string' || Number.isFinite(key), key, `${at}.key`, 'a string or a number')
    checkPattern(value, `${at}.value`, depth)
  })
  const { length } = node.variants as unknown[]
  expect(length > 0, node.variants, `${path}.variants`, 'one variant or more')
  index(node.default, length - 1, `${path}.default`)
}

/** The most decimals that Intl takes in every engine. */
const MAX_PRECISION = 20

function checkLiteral(literal: unknown, path: string): void {
  const { type, value, precision } = object(literal, path)
  if (type === 'string') return string(value, `${path}.value`)
  expect(type === 'number', type, `${path}.type`, `'string' or 'number'`)
  expect(Number.isFinite(value), value, `${path}.value`, 'a number')
  index(precision, MAX_PRECISION, `${path}.precision`)
}

function object(value: unknown, path: string): UncheckedObject {
  expect(typeof value === 'object' && value !== null && !Array.isArray(value), value, path, 'an object')
  return value as UncheckedObject
}

function list(value: unknown, path: string, check: (item: unknown, path: string) => unknown): void {
  expect(Array.isArray(value), value, path, 'an array')
  for (const [at, item] of (value as unknown[]).entries()) check(item, `${path}[${at}]`)
}

/** Every map in the result is optional. */
function map(value: unknown, path: string, check: (item: unknown, path: string) => void): void {
  if (value === undefined) return
  expect(value instanceof Map, value, path, 'a Map')
  for (const [key, item] of value as Map<unknown, unknown>) {
    name(key, `a key of ${path}`)
    check(item, `${path}.get('${key}')`)
  }
}

function string(value: unknown, path: string): void {
  expect(typeof value === 'string', value, path, 'a string')
}

function name(value: unknown, path: string): void {
  expect(typeof value === 'string' && value !== '', value, path, 'a name')
}

function index(value: unknown, last: number, path: string): void {
  const isValid = Number.isInteger(value) && (value as number) >= 0 && (value as number) <= last
  expect(isValid, value, path, `a whole number from 0 to ${last}`)
}

function expect(isValid: boolean, value: unknown, path: string, expected: string): void {
  if (isValid) return
  const shown = inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: Infinity })
  throw new ShapeError(`${path} is ${shown}, and must be ${expected}.`)
}
