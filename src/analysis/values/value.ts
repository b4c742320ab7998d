// What the evaluator can know about an expression.

import type { Node } from 'oxc-parser'
import type { Source } from '../../core/diagnostics/source.ts'
import type { IdPattern, RequestKind, TableRequest } from '../../messages/compiler/request.ts'

export type FunctionNode = Extract<Node, { params: unknown; body: unknown; async: boolean }>

export type Value =
  | FunctionValue
  | ComponentValue
  | LocaleValue
  | HelperValue
  /** A string that matches one of some patterns. A pattern of one piece is an exact string. */
  | { kind: 'strings'; patterns(): IdPattern[] }
  | ObjectValue
  | CollectionValue
  /** In a proof: a primitive other than a string, and any one of several values. */
  | { kind: 'literal'; value: unknown }
  | { kind: 'union'; options: Value[] }
  | CallableValue
  /**
   * A member by which the compat library gives access to its run-time bundles, of which a build has none.
   * `isDistinctive` is set if its name gives it away even on an object of unknown origin.
   */
  | { kind: 'bundles'; isDistinctive?: boolean }
  /** A value that is worked out on demand, because that means reading other files. `isLocalized` marks the undeclared <Localized>. */
  | { kind: 'deferred'; resolve(): Value; isLocalized?: true }
  | { kind: 'foreign' | 'unknown' }

/** A value that is known to have nothing to do with translation. */
export const FOREIGN: Value = { kind: 'foreign' }

/** A value about which nothing is known. It may hold values of the compat library. */
export const UNKNOWN: Value = { kind: 'unknown' }

export const UNDEFINED: Value = { kind: 'literal', value: undefined }

/** A function whose calls are compiled: ours, or the compat library's. */
export interface FunctionValue {
  kind: 'function'
  requestKind: RequestKind | 'msg'
  /** True if it is imported from fluent-inline, and false for an undeclared name or the compat library's function. */
  imported: boolean
  /** Set if it belongs to the compat library. */
  compat?: CompatSignature
  /** The property of a pattern that takes it from a component's instance, as in `const { $t } = this`. */
  destructuredBy?: Node
}

/** What a look-up must give for one of the compat library's functions or components to be built on it. */
export type LookUpShape = Omit<TableRequest, 'kind' | 'ids'>

/** How a function of the compat library is called. An empty signature is that of our own function. */
export interface CompatSignature {
  /** Set if the library scans the calls itself, under this name. */
  name?: string
  /** Default: the id and the arguments. A `fallback` is the text for an unknown id. */
  parameters?: ('id' | 'args' | 'fallback' | 'other')[]
  /** Set if the shim builds the function from a look-up. Its calls are then inlined only if it takes a fallback. */
  lookUp?: LookUpShape
  /** Set if unrelated objects have a method of this name too. It matches the names that the library's object goes by. */
  ownerName?: RegExp
}

/** Our <Localized>, or a component or a Vue directive of the compat library. */
export interface ComponentValue {
  kind: 'component'
  /** The name under which the compat library describes it. */
  compat?: string
}

/** The export `locale` or `dir` in an app that switches in place. `getter` is a function that `source` imports. */
export interface LocaleValue {
  kind: 'locale'
  getter: string
  source: Source
}

/**
 * A function of a framework that compiled code calls. `unref` returns its argument. `render` is only called by Vue's
 * render functions. `element` takes a tag and its props, and so does `lazy-element`, whose props are getters. `html`
 * takes a string of HTML. `untrack` calls its argument, and `track` only reads it.
 */
export interface HelperValue {
  kind: 'helper'
  role: 'unref' | 'render' | 'element' | 'lazy-element' | 'resolve-component' | 'html' | 'untrack' | 'track'
}

/** An object whose members are known. */
export interface ObjectValue {
  kind: 'object'
  members: Map<string, Value>
  /** Set for a namespace import of fluent-inline. */
  isNamespace?: boolean
  /** Set for a Vue component's instance. */
  isInstance?: boolean
}

export type Shape = 'list' | 'object' | 'ref'

/** In a proof: a list, an object or one of Vue's refs that nothing changes. */
export interface CollectionValue {
  kind: 'collection'
  shape: Shape
  /** The member with this key, or without a key, any member. */
  at(key?: string): Value
  /** Any key of an object. */
  key?(): Value
}

/** A function that may return or receive the values of the compat library. */
export interface CallableValue {
  kind: 'callable'
  /** Set for a function of the app's. */
  node?: FunctionNode
  result(): Value
  /** Whether calls through this argument are compiled inside the function, so that it needs no look-up. */
  tracksArgument(at: number, argument: Value): boolean
  /** Set for the library's own factory or constructor, which takes bundles. */
  takesBundles?: boolean
  /** Set for a function whose source the analysis has. Adds to `use` what it does with a parameter. */
  addUseOf?(at: number, use: ParameterUse, depth: number): void
}

/** What a function does with the compat library's object. */
export interface ParameterUse {
  /** The members that it reads. */
  members: Set<string>
  /** The ids that it passes to a method whose name is too common to be compiled there. */
  ids: IdPattern[]
  /** Set if it does more with `bundles` than learn the locale. */
  needsBundles: boolean
  /** Set if the object goes on to a place that the analysis cannot follow. */
  isLost: boolean
}

/** What the evaluator needs to know about the compat library. */
export interface CompatValues {
  /** The specifiers by which an app imports it. */
  specifiers: string[]
  exports: Map<string, Value>
  /** The object that holds its functions. */
  context: ObjectValue
  /**
   * A variable, parameter or property with one of these names holds the library's value, unless the source shows
   * otherwise. That is what lets a value pass from file to file with no table.
   */
  byName: Map<string, Value>
  /** What these names are where a file does not declare them. Those that start with `$` are also on `this`. */
  globals?: Map<string, Value>
  /** The names for which the evaluator reads another file. */
  names: Set<string>
}

export function objectOf(members: Record<string, Value>): ObjectValue {
  return { kind: 'object', members: new Map(Object.entries(members)) }
}

/** A member of an object, where the value is one and has that member. */
export function memberIn(object: Value | undefined, key: string | undefined): Value | undefined {
  return object?.kind === 'object' && key !== undefined ? object.members.get(key) : undefined
}

export function strings(patterns: IdPattern[]): Value {
  return { kind: 'strings', patterns: () => patterns }
}

export function literal(value: unknown): Value {
  return typeof value === 'string' ? strings([[value]]) : { kind: 'literal', value }
}

export function collection(shape: Shape, at: CollectionValue['at'], key?: () => Value): Value {
  return { kind: 'collection', shape, at: memoize(at), key: key && once(key) }
}

export function union(values: Value[]): Value {
  return { kind: 'union', options: [...new Set(values.flatMap(optionsOf))] }
}

export function optionsOf(value: Value): Value[] {
  return value.kind === 'union' ? value.options : [value]
}

export function eachOption(value: Value, map: (option: Value) => Value): Value {
  return union(optionsOf(value).map(map))
}

/** Resolves a deferred value. */
export function force(value: Value): Value {
  return value.kind === 'deferred' ? value.resolve() : value
}

export function defer(resolve: () => Value): Value {
  return { kind: 'deferred', resolve: once(() => force(resolve())) }
}

/** Maps a value without resolving it, so that another file is read only when the result is needed. */
export function derive(value: Value, next: (known: Value) => Value): Value {
  return value.kind === 'deferred' ? defer(() => next(force(value))) : next(value)
}

/** Memoizes a value. One that depends on itself is unknown. */
export function once(compute: () => Value): () => Value {
  let value: Value | undefined
  return () => {
    if (value) return value
    value = UNKNOWN
    return (value = compute())
  }
}

/** Like `once`, for each key. */
export function memoize<Key>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>()
  return (key) => {
    if (!values.has(key)) values.set(key, UNKNOWN).set(key, compute(key))
    return values.get(key)!
  }
}

/** Whether this is a function of the compat library whose name unrelated objects use too. */
export function hasCommonName(value: Value | undefined): boolean {
  return value?.kind === 'function' && value.compat?.ownerName !== undefined
}

/** Whether both are one value of the compat library. An alias of a function is a copy with the same signature. */
export function isSameValue(a: Value | undefined, b: Value): boolean {
  return (
    a === b ||
    (a?.kind === 'function' && b.kind === 'function' && a.compat !== undefined && a.compat === b.compat)
  )
}
