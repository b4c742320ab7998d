// The general code generator: turns any compiled result into a JavaScript expression.

import type * as functionHelpers from '../../browser/runtime/functions.ts'
import type * as helpers from '../../browser/runtime/index.ts'
import { PLURAL_CATEGORIES } from '../formats/plural-categories.ts'
import { escapeInString, numberLiteral, propertyKey, stringLiteral, type Quote } from './escape.ts'
import {
  branchesOf,
  isBranching,
  partsOf,
  type IntlOptions,
  type Part,
  type Result,
  type SelectPart,
  type SharedPart,
  type Text,
  type Value,
} from './ir.ts'

/** A helper of the runtime, or `function:NAME` for a custom function. */
export type Helper = keyof typeof helpers | keyof typeof functionHelpers | `function:${string}`

export interface EmitOptions {
  /** Returns the expression that refers to a runtime helper in the generated code. */
  helper(name: Helper): string
  quote?: Quote
  /** Avoids arrow functions and template literals. */
  es5?: boolean
}

/**
 * How a call passes its arguments: a list names the variable that each argument expression supplies, and `'object'`
 * means a single expression that evaluates to an object of arguments.
 */
export type Operands = string[] | 'object'

/** Delimits the number of a local variable. Locals get their names last, so that they do not shadow a helper. */
export const LOCAL = '\0'

/** A chain of conditionals nests, and a long one overflows a parser's stack. A `switch` is flat. */
const MAX_CHAINED_CASES = 32

const CONVERSIONS = { text: 'plain', number: 'count', display: 'display' } as const

export class Emitter {
  /** Whether the code has a conditional, so that an inlined operand might not be evaluated. */
  hasBranches = false

  readonly #operands: Operands
  readonly #options: EmitOptions
  readonly #parameters: string[]
  readonly #helpers = new Set<string>()
  readonly #uses = new Map<SharedPart, number>()
  readonly #thunks = new Map<SharedPart, { name: string; code: string }>()
  #locals = 0

  constructor(operands: Operands, options: EmitOptions) {
    this.#operands = operands
    this.#options = options
    this.#parameters = (operands === 'object' ? [operands] : operands).map(() => this.#local())
  }

  /** Returns an expression that is safe wherever a call expression is. Its locals are still numbered. */
  body(result: Result): string {
    this.#countUses(result)
    const code = this.#result(result)
    if (!this.#thunks.size) return code
    const thunks = [...this.#thunks.values()]
    const assignments = thunks.map(({ name, code }) => `${name}=${code},`).join('')
    return `(${this.#function(
      thunks.map(({ name }) => name),
      `(${assignments}${code})`,
    )})()`
  }

  /** Returns a function expression from the operands to the result. */
  function(result: Result): string {
    return this.finish(this.body(result))
  }

  /** Wraps the output of `body` in a function of the operands, and names its locals. */
  finish(body: string): string {
    const taken = new Set([...this.#helpers].join(' ').split(/[^\w$]+/))
    const names: string[] = []
    for (let n = 0; names.length < this.#locals; n++) {
      const name = String.fromCharCode(97 + (n % 26)) + (n < 26 ? '' : Math.floor(n / 26))
      if (!taken.has(name)) names.push(name)
    }
    const pieces = this.#function(this.#parameters, body).split(LOCAL)
    return pieces.map((piece, at) => (at % 2 ? names[Number(piece)] : piece)).join('')
  }

  #countUses(node: Result | Part): void {
    if (typeof node !== 'object') return
    if (Array.isArray(node)) return node.forEach((part) => this.#countUses(part))
    if (node.kind === 'nodes') return this.#countUses(node.text)
    if (node.kind === 'object') return node.entries.forEach(([, entry]) => this.#countUses(entry))
    if (node.kind === 'table') return
    if (node.kind === 'shared') {
      const uses = (this.#uses.get(node) ?? 0) + 1
      this.#uses.set(node, uses)
      if (uses > 1) return
    }
    if (node.kind === 'format' || node.kind === 'select') this.#countUsesIn(node.value)
    if (isBranching(node)) branchesOf(node).forEach((branch) => this.#countUses(branch))
  }

  #countUsesIn(value: Value): void {
    if (value.kind === 'string') this.#countUses(value.text)
    if (value.kind === 'builtin') this.#countUsesIn(value.value)
    if ('positional' in value) value.positional.forEach((argument) => this.#countUsesIn(argument))
  }

  #result(result: Result): string {
    if (typeof result === 'boolean') return `${result}`
    if (typeof result === 'string' || Array.isArray(result)) return this.#text(result)
    if (result.kind === 'nodes') return this.#nodes(result.text)
    if (result.kind === 'object')
      return `(${this.#object(result.entries.map(([key, entry]) => [key, this.#result(entry)]))})`

    return this.#call('table', this.#stored({ kind: 'object', entries: result.entries }))
  }

  /** A table holds a text that is not a plain string as a function of its arguments. */
  #stored(result: Result): string {
    if (typeof result !== 'object') return this.#result(result)
    if (Array.isArray(result) || result.kind !== 'object')
      return new Emitter('object', this.#options).function(result)
    return this.#object(result.entries.map(([key, entry]) => [key, this.#stored(entry)]))
  }

  #text(text: Text): string {
    if (typeof text === 'string') return this.#string(text)
    const code = (part: Part): string => this.#part(part, (branch) => this.#text(branch))
    if (text.length === 1) return code(text[0]!)
    if (this.#options.es5) return `(${text.map(code).join('+')})`
    const inner = (part: Part): string =>
      typeof part === 'string' ? escapeInString(part, '`') : `\${${code(part)}}`
    return `\`${text.map(inner).join('')}\``
  }

  #nodes(text: Text): string {
    const items = partsOf(text).map((part) => this.#part(part, (branch) => this.#nodes(branch)))
    return items.length === 1 && !items[0]!.startsWith('{') ? items[0]! : `[${items.join(',')}]`
  }

  #part(part: Part, branch: (text: Text) => string): string {
    if (typeof part === 'string') return this.#string(part)
    switch (part.kind) {
      case 'format': {
        const code = isText(part.value) ? this.#value(part.value) : this.#format(part.value, part.locales)
        return part.escape ? this.#call('escape', code) : code
      }
      case 'select':
        return this.#select(part, branch)
      case 'guard': {
        this.hasBranches = true
        const test = part.names
          .map((name) => this.#call('has', this.#parameters[0]!, this.#string(name)))
          .join('&&')
        return `(${test}?${branch(part.text)}:${branch(part.otherwise)})`
      }
      case 'shared': {
        if ((this.#uses.get(part) ?? 0) < 2) return branch(part.text)
        if (!this.#thunks.has(part))
          this.#thunks.set(part, { code: this.#function([], branch(part.text)), name: this.#local() })
        return `${this.#thunks.get(part)!.name}()`
      }
      case 'element': {
        const fields: [string, string][] = [['name', this.#string(part.name)]]
        if (part.tag) fields.push(['tag', this.#string(part.tag)])
        if (part.children) fields.push(['children', this.#nodes(part.children)])
        if (part.open !== undefined) fields.push(['open', this.#text(part.open)])
        if (part.close !== undefined) fields.push(['close', this.#text(part.close)])
        return this.#object(fields)
      }
    }
  }

  #format(value: Value, locales: string): string {
    const leading = (shown: Value): string[] => [
      this.#value(shown),
      this.#nameOf(shown),
      this.#string(locales),
    ]
    if (value.kind !== 'builtin' || value.name === 'NUMBER' || value.name === 'DATETIME')
      return this.#call('text', ...leading(value))
    const rest = [this.#intlOptions(value.options), ...(value.unit ? [this.#value(value.unit)] : [])]
    return this.#call(value.name, ...leading(value.value), ...rest)
  }

  #select({ value, locales, cases, otherwise }: SelectPart, branch: (text: Text) => string): string {
    this.hasBranches = true
    const code = this.#value(value)
    const isSimple =
      (cases.length === 1 && cases[0]!.unless === undefined) ||
      (value.kind === 'variable' && !value.as && this.#operands !== 'object')
    const selector = isSimple ? code : this.#local()
    const test = (key: string | number): string => {
      if (value.kind === 'helper') return `${selector}===${key}`
      if (typeof key === 'number') return this.#call('is', selector, numberLiteral(key))
      if (isText(value) || !PLURAL_CATEGORIES.includes(key)) return `${selector}===${this.#string(key)}`
      return this.#call('is', selector, this.#string(key), this.#string(locales))
    }
    const arms = cases.map(({ key, unless, text }) => ({
      test: unless === undefined ? test(key) : `${test(key)}&&!(${test(unless)})`,
      code: branch(text),
    }))
    const choice =
      arms.length > MAX_CHAINED_CASES
        ? `(function(){switch(!0){${arms.map((arm) => `case ${arm.test}:return ${arm.code};`).join('')}}return ${branch(otherwise)}})()`
        : arms.map((arm) => `${arm.test}?${arm.code}:`).join('') + branch(otherwise)
    return isSimple ? `(${choice})` : `(${this.#function([selector], choice)})(${code})`
  }

  #value(value: Value): string {
    switch (value.kind) {
      case 'string':
        return this.#text(value.text)
      case 'none':
        return 'void 0'
      case 'number':
        return Object.keys(value.options).length
          ? this.#call('number', numberLiteral(value.value), this.#intlOptions(value.options))
          : numberLiteral(value.value)
      case 'variable': {
        const code = this.#variable(value.name)
        if (value.pluralIn)
          return this.#call('warnOfString', code, this.#string(value.name), this.#string(value.pluralIn))
        return value.as ? this.#call(CONVERSIONS[value.as], code) : code
      }
      case 'helper': {
        const given = value.positional.map((argument) => this.#value(argument))
        while (given.at(-1) === 'void 0') given.pop()
        return this.#call(value.name, ...given)
      }
      case 'builtin': {
        const settings = [value.options, value.defaults].map((options) => this.#intlOptions(options))
        while (settings.at(-1) === '{}') settings.pop()
        return this.#call(value.name, this.#value(value.value), this.#nameOf(value.value), ...settings)
      }
      case 'call': {
        const positional = value.positional.map((argument) => this.#fluentValue(argument))
        const named = value.named.length
          ? [this.#object(value.named.map(([key, option]) => [key, this.#fluentValue(option)]))]
          : []
        return this.#call(
          'call',
          this.#helper(`function:${value.name}`),
          this.#string(value.name),
          `[${positional.join(',')}]`,
          ...named,
        )
      }
    }
  }

  #fluentValue(value: Value): string {
    if (isText(value) || value.kind === 'call') return this.#value(value)
    if (value.kind === 'none')
      return this.#call('fluentValue', 'void 0', this.#string(value.name), this.#string(''))
    return this.#call('fluentValue', this.#value(value), this.#nameOf(value))
  }

  #variable(name: string): string {
    if (this.#operands === 'object') return this.#call('argument', this.#parameters[0]!, this.#string(name))
    return this.#parameters[this.#operands.indexOf(name)] ?? 'void 0'
  }

  /** Returns the name that the runtime shows, as `{$name}`, if this value is missing or invalid. */
  #nameOf(value: Value): string {
    return this.#string(value.kind === 'variable' ? value.name : '')
  }

  #intlOptions(options: IntlOptions): string {
    const given = Object.entries(options).filter(([, setting]) => setting !== undefined)
    return this.#object(
      given.map(([name, setting]) => [
        name,
        typeof setting === 'string' ? this.#string(setting) : JSON.stringify(setting),
      ]),
    )
  }

  #object(entries: [string, string][]): string {
    return `{${entries.map(([key, code]) => `${propertyKey(key)}:${code}`).join(',')}}`
  }

  #function(parameters: string[], body: string): string {
    if (this.#options.es5) return `function(${parameters.join(',')}){return ${body}}`
    return `${parameters.length === 1 ? parameters[0] : `(${parameters.join(',')})`}=>${body}`
  }

  #call(name: Helper, ...args: string[]): string {
    return `${this.#helper(name)}(${args.join(',')})`
  }

  #helper(name: Helper): string {
    const code = this.#options.helper(name)
    this.#helpers.add(code)
    return code
  }

  #string(text: string): string {
    return stringLiteral(text, this.#options.quote)
  }

  #local(): string {
    return `${LOCAL}${this.#locals++}${LOCAL}`
  }
}

function isText(value: Value): boolean {
  if (value.kind === 'variable') return value.as === 'text' || value.as === 'display'
  return value.kind === 'string' || value.kind === 'helper'
}
