// Partially evaluates a pattern: inlines references, folds constants and chooses the variant of constant selects.

import { problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { LIMITS } from '../../core/limits.ts'
import { isSameEntry, isTerm } from '../catalog/definitions.ts'
import { locationOf, patternOf, type Definition } from '../catalog/entries.ts'
import { countedVariable, needsNumber } from '../catalog/patterns.ts'
import type { HelperCall } from '../formats/format.ts'
import { concat } from '../formats/parts.ts'
import type {
  Expression,
  FunctionCall,
  Literal,
  Pattern,
  Reference,
  Select,
  Variable,
} from '../formats/translator.ts'
import { evaluateCall, type CallOptions } from './calls.ts'
import { canChoose, constantValue, format, literalValue, matches } from './constants.ts'
import { isBranching, withoutDefault, type Text, type Value } from './ir.ts'
import { findReferred } from './references.ts'
import type { Scope } from './scope.ts'
import { hasWords } from './words.ts'

export interface ResolveOptions extends CallOptions {
  isolate: boolean
  /** The variables that the call passes, if they are known. */
  args?: string[]
  /** The variables whose values the build knows. */
  bound?: Map<string, Value>
  /** Set if the code should check its arguments when it runs. */
  development?: boolean
  /** The scope of the page that shows the message, which differs from the message's own where that falls back. */
  page?: Scope
  /** The source message's `lists`. A translation that has only the variable gets that call. */
  lists?: Resolved['lists']
}

export interface Resolved {
  text: Text
  /** The caller's variables that the message reads, each with the first entry that reads it. */
  variables: ReadonlyMap<string, Definition>
  /** Those of them that choose a plural, and must be numbers to do so. */
  plurals?: ReadonlySet<string>
  /** Those that are lists, each with its call of LIST. */
  lists?: ReadonlyMap<string, FunctionCall>
}

const NO_VARIABLES: Resolved['variables'] = new Map()

/** Reports a problem and returns undefined if the message cannot be resolved. */
export function resolve(
  definition: Definition,
  pattern: Pattern,
  scope: Scope,
  options: ResolveOptions,
): Resolved | undefined {
  if (typeof pattern === 'string') return { text: pattern, variables: NO_VARIABLES }
  const resolver = new Resolver(definition, options)
  try {
    const text = resolver.entry(pattern, {
      definition,
      scope,
      formats: formatsOf(pattern, scope, options.page),
    })
    return {
      text,
      variables: resolver.variables ?? NO_VARIABLES,
      plurals: resolver.plurals,
      lists: resolver.lists,
    }
  } catch (error) {
    if (!(error instanceof ResolveFailure)) throw error
    options.report(error.problem)
    return undefined
  }
}

function formatsOf(pattern: Pattern, own: Scope, around = own): Scope {
  return around === own || hasWords(pattern, own) ? own : around
}

/**
 * Thrown to stop resolving a message. It does not extend Error, because broken translations are common and stack
 * traces are slow.
 */
class ResolveFailure {
  readonly problem: Problem
  constructor(problem: Problem) {
    this.problem = problem
  }
}

interface Frame {
  definition: Definition
  scope: Scope
  /** The scope whose formats its values take. */
  formats: Scope
  /** The parameters of the term being resolved. A term sees no other variables. */
  parameters?: ReadonlyMap<string, Literal>
}

const NO_PARAMETERS: ReadonlyMap<string, Literal> = new Map()

class Resolver {
  variables: Map<string, Definition> | undefined
  plurals: Set<string> | undefined
  lists: Map<string, FunctionCall> | undefined

  readonly #root: Definition
  readonly #options: ResolveOptions
  /** The patterns that are being resolved, outermost first. */
  readonly #open = new Map<Pattern, Definition>()
  #messages: Map<Pattern, { text: Text; placeables: number }> | undefined
  #placeables = 0
  #work = 0
  #depth = 0
  #length = 0

  constructor(root: Definition, options: ResolveOptions) {
    this.#root = root
    this.#options = options
  }

  entry(pattern: Pattern, frame: Frame): Text {
    if (typeof pattern === 'string') return pattern
    if (this.#open.has(pattern)) {
      const start = [...this.#open.keys()].indexOf(pattern)
      const cycle = [...[...this.#open.values()].slice(start), frame.definition]
      const culprit = cycle.find(({ locale }) => locale === this.#options.locale) ?? frame.definition
      const path = cycle.map(({ id }) => id)
      throw new ResolveFailure(
        problem('cyclic-reference', locationOf(culprit), { path }, this.#options.locale),
      )
    }
    this.#open.set(pattern, frame.definition)
    const text = this.#pattern(pattern, frame)
    this.#open.delete(pattern)
    return text
  }

  #pattern(pattern: Pattern, frame: Frame): Text {
    if (typeof pattern === 'string') return pattern
    const isolate = this.#options.isolate && pattern.length > 1
    const texts: Text[] = []
    for (const part of pattern) {
      if (typeof part === 'string') {
        texts.push(part)
        continue
      }
      this.#countPlaceables(1)
      const list = part.type === 'variable' && !frame.parameters && this.#options.lists?.get(part.name)
      const text = format(this.#value(list || part, frame), frame.formats.locales)
      if (isolate) texts.push('\u2068', text, '\u2069')
      else texts.push(text)
    }
    return concat(texts)
  }

  #value(expression: Expression, frame: Frame): Value {
    if (++this.#work > LIMITS.work) this.#failOnLimit(`takes more than ${LIMITS.work} steps to expand`)
    if (++this.#depth > LIMITS.depth) this.#failOnLimit(`nests references more than ${LIMITS.depth} deep`)
    const value = this.#evaluate(expression, frame)
    this.#depth--
    return value
  }

  #evaluate(expression: Expression, frame: Frame): Value {
    switch (expression.type) {
      case 'string':
      case 'number':
        return literalValue(expression)
      case 'variable':
        return 'isOptional' in expression ? this.#optional(expression) : this.#variable(expression, frame)
      case 'reference':
        return this.#reference(expression, frame)
      case 'call':
        return 'isHelper' in expression
          ? this.#helper(expression as HelperCall, frame)
          : this.#call(expression, frame)
      case 'select':
        return { kind: 'string', text: this.#select(expression, frame) }
    }
  }

  #variable({ name, as }: Variable, { definition, parameters }: Frame): Value {
    if (parameters) {
      const parameter = parameters.get(name)
      return parameter ? literalValue(parameter) : { kind: 'none', name: `$${name}` }
    }
    this.variables ??= new Map()
    if (!this.variables.has(name)) this.variables.set(name, definition)
    const bound = this.#options.bound?.get(name)
    if (!bound) return { kind: 'variable', name, as }
    if (as && as !== 'number' && bound.kind === 'number') return constantValue(`${bound.value}`)
    if (as === 'number' && bound.kind === 'string') return constantValue(Number(bound.text || NaN))
    return bound
  }

  #optional({ name }: Variable): Value {
    const { args, bound } = this.#options
    return (
      bound?.get(name) ?? (args && !args.includes(name) ? { kind: 'none', name } : { kind: 'variable', name })
    )
  }

  /** A helper is not folded, since the app may bring its own plural rules and modifiers. */
  #helper({ name, positional: given }: HelperCall, frame: Frame): Value {
    if (name === 'counted') {
      const [own, plural] = (given as Variable[]).map((variable) => this.#optional(variable))
      return plural!.kind === 'none'
        ? this.#value(given[0]!, frame)
        : { kind: 'helper', name, positional: [own!, plural!] }
    }
    const positional = given.map((argument) => this.#value(argument, frame))
    if (name === 'modify') return { kind: 'helper', name, positional }
    for (const each of given) if (each.type === 'variable') (this.plurals ??= new Set()).add(each.name)
    return { kind: 'helper', name, positional: [constantValue(this.#root.locale), ...positional] }
  }

  #reference(reference: Reference, frame: Frame): Value {
    const { id, attribute, named } = reference
    const isToTerm = isTerm({ id, file: frame.definition.file })
    const found = findReferred(reference, frame, this.#options)
    if (!found) return constantValue(id)
    if ('code' in found) throw new ResolveFailure(found)
    // A cycle is found by the identity of its patterns, and `peek` may have given the root a copy of its own.
    const definition = isSameEntry(found, this.#root) ? this.#root : found
    const pattern = patternOf(definition, attribute)
    // A term may lack an attribute that a select asks about; the default variant then shows.
    if (pattern === undefined) return { kind: 'none', name: `${id}.${attribute}` }
    const parameters = isToTerm ? (named ?? NO_PARAMETERS) : frame.parameters
    const earlier = parameters ? undefined : this.#messages?.get(pattern)
    if (earlier) return this.#reuse(earlier)

    const before = this.#placeables
    const scope = frame.scope.of(definition.locale)
    const formats = isToTerm ? scope : formatsOf(pattern, scope, frame.formats)
    let text = this.entry(pattern, { definition, scope, formats, parameters })
    const placeables = this.#placeables - before
    if (typeof text !== 'string' && text.some(isBranching)) text = [{ kind: 'shared', text }]
    if (!parameters && typeof pattern !== 'string')
      (this.#messages ??= new Map()).set(pattern, { text, placeables })
    return this.#reuse({ text, placeables: 0 })
  }

  #reuse({ text, placeables }: { text: Text; placeables: number }): Value {
    this.#countPlaceables(placeables)
    if (typeof text === 'string') this.#length += text.length
    else for (const part of text) this.#length += typeof part === 'string' ? part.length : 10
    if (this.#length > LIMITS.length) this.#failOnLimit(`expands to more than ${LIMITS.length} characters`)
    return { kind: 'string', text }
  }

  #call(call: FunctionCall, frame: Frame): Value {
    const positional = call.positional.map((argument) => this.#value(argument, frame))
    const [first] = positional
    if (call.name === 'LIST' && first?.kind === 'variable' && !this.#options.functions.has('LIST'))
      (this.lists ??= new Map()).set(first.name, call)
    const result = evaluateCall(call, positional, frame, this.#options)
    if ('code' in result) throw new ResolveFailure(result)
    return result
  }

  #select(select: Select, frame: Frame): Text {
    const { variants, default: fallback } = select
    const value = this.#selector(select, frame)
    const { locales } = frame.scope
    if (canChoose(value, select, locales)) {
      const variant = variants.find(({ key }) => matches(value, key, locales)) ?? variants[fallback]!
      return this.#pattern(variant.value, frame)
    }

    // Only one variant is shown at a time, so only the one with the most placeables counts toward the limit.
    const before = this.#placeables
    let most = before
    const all = variants.map(({ key, value: pattern }) => {
      this.#placeables = before
      const text = this.#pattern(pattern, frame)
      most = Math.max(most, this.#placeables)
      return { key, text }
    })
    this.#placeables = most
    const otherwise = all[fallback]!.text
    const cases = withoutDefault(all, fallback)
    while (cases.at(-1)?.text === otherwise) cases.pop()
    return cases.length ? [{ kind: 'select', value, locales, cases, otherwise }] : otherwise
  }

  #selector(select: Select, frame: Frame): Value {
    const value = this.#value(select.selector, frame)
    if (frame.parameters || !needsNumber(select)) return value
    this.plurals ??= new Set()
    this.plurals.add(countedVariable(select)!)
    if (!this.#options.development) return value
    const checked = (inner: Value): Value =>
      inner.kind === 'variable' ? { ...inner, pluralIn: frame.definition.id } : inner
    return value.kind === 'builtin' ? { ...value, value: checked(value.value) } : checked(value)
  }

  #countPlaceables(placeables: number): void {
    this.#placeables += placeables
    if (this.#placeables > LIMITS.placeables)
      this.#failOnLimit(`expands to more than ${LIMITS.placeables} placeables`)
  }

  #failOnLimit(how: string): never {
    const details = {
      message: `"${this.#root.id}" ${how}.`,
      fix: 'Make it refer to fewer messages and terms.',
    }
    throw new ResolveFailure(problem('limit-exceeded', locationOf(this.#root), details, this.#options.locale))
  }
}
