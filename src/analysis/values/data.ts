// The evaluator's rules for data: choices, lists, objects and the calls that make them. They hold only in a proof, which
// sees whole modules. A list or an object is known only if nothing can change it, so a read needs no further check.

import type { ArrayExpression, CallExpression, Node, ObjectExpression } from 'oxc-parser'
import { isNullish, keyOf, literalOf, operandsOf, returnedBy } from '../syntax/ast.ts'
import { builtInOf, type BuiltInCall } from './built-ins.ts'
import type { Environment } from './environment.ts'
import { isPlainObject, mayChange } from './escapes.ts'
import { evaluate, evaluateFunction } from './evaluate.ts'
import { isText, join, patternsOf, textPatterns } from './strings.ts'
import {
  collection,
  eachOption,
  literal,
  optionsOf,
  strings,
  UNDEFINED,
  union,
  UNKNOWN,
  type FunctionNode,
  type Value,
} from './value.ts'
import { valueOfVariable } from './variables.ts'

const FALSY = union([undefined, null, false, 0, NaN, ''].map(literal))

export function evaluateData(node: Node, environment: Environment): Value {
  const inner = (each: Node): Value => evaluate(each, environment)
  if (isNullish(node) && node.type === 'Identifier') return UNDEFINED
  if (isText(node)) return strings(textPatterns(node, environment))
  switch (node.type) {
    case 'Literal':
      return literalOf(node) === undefined ? UNKNOWN : literal(literalOf(node))
    case 'Identifier':
      return valueOfVariable(node, environment)
    case 'ConditionalExpression':
      return union([node.consequent, node.alternate].map(inner))
    case 'LogicalExpression':
      return union(node.operator === '&&' ? [FALSY, inner(node.right)] : operandsOf(node).map(inner))
    case 'BinaryExpression': {
      const operands = node.operator === '+' ? operandsOf(node).map(inner) : []
      const isString = (value: Value): boolean => optionsOf(value).every(({ kind }) => kind === 'strings')
      return operands.slice(0, 2).some(isString) ? strings(join(operands.map(patternsOf))) : UNKNOWN
    }
    case 'MemberExpression':
      return read(inner(node.object), keysOf(node.property, node.computed, environment))
    case 'ArrayExpression':
      return mayChange(node, [{ shape: 'list' }], environment) ? UNKNOWN : listOf(node, environment)
    case 'ObjectExpression':
      return !isPlainObject(node) || mayChange(node, [{ shape: 'object', literal: node }], environment)
        ? UNKNOWN
        : objectOf(node, environment)
    case 'CallExpression': {
      const builtIn = builtInOf(node)
      return builtIn ? resultOfBuiltIn(node, builtIn, environment) : returnOf(inner(node.callee), environment)
    }
    default:
      return 'params' in node ? evaluateFunction(node as FunctionNode, environment) : UNKNOWN
  }
}

/** The keys that a property or a member can have. Undefined stands for any. */
export function keysOf(key: Node, isComputed: boolean, environment: Environment): (string | undefined)[] {
  if (!isComputed) return [keyOf(key, false)]
  const patterns = textPatterns(key, environment)
  return patterns.every(({ length }) => length === 1) ? patterns.flat() : [undefined]
}

/** Reads a member with one of these keys. A missing owner gives undefined, as it does with `?.`. */
export function read(owner: Value, keys: (string | undefined)[]): Value {
  return eachOption(owner, (option) => {
    if (option.kind === 'collection') return union(keys.map((key) => option.at(key)))
    return option.kind === 'literal' && !option.value ? UNDEFINED : UNKNOWN
  })
}

/** Any item of a list, or the one at a position. */
export function itemOf(list: Value, position?: number): Value {
  return eachOption(list, (option) =>
    option.kind === 'collection' && option.shape !== 'list' ? UNKNOWN : read(option, [position?.toString()]),
  )
}

/** Any key of an object. */
export function keyIn(object: Value): Value {
  return eachOption(object, (option) => (option.kind === 'collection' && option.key?.()) || UNKNOWN)
}

export function unref(value: Value): Value {
  return eachOption(value, (option) =>
    option.kind === 'collection' && option.shape === 'ref' ? option.at('value') : option,
  )
}

/** `item` gets a position, or undefined for any. */
function list(item: (position: number | undefined) => Value): Value {
  return collection('list', (key) => {
    if (key === undefined) return union([item(undefined), UNDEFINED])
    return /^(0|[1-9]\d*)$/.test(key) ? union([item(Number(key)), UNDEFINED]) : UNKNOWN
  })
}

function listOf({ elements }: ArrayExpression, environment: Environment): Value {
  const valueOf = (element: Node | null | undefined): Value => {
    if (element?.type === 'SpreadElement') return itemOf(evaluate(element.argument, environment))
    return element ? evaluate(element, environment) : UNDEFINED
  }
  const hasSpread = elements.some((element) => element?.type === 'SpreadElement')
  return list((at) => (at === undefined || hasSpread ? union(elements.map(valueOf)) : valueOf(elements[at])))
}

function objectOf({ properties }: ObjectExpression, environment: Environment): Value {
  const inner = (node: Node): Value => evaluate(node, environment)
  const at = (key: string | undefined): Value => {
    const found: Value[] = []
    for (const property of properties.toReversed()) {
      if (property.type === 'SpreadElement') found.push(read(inner(property.argument), [key]))
      else {
        const keys = keysOf(property.key, property.computed, environment)
        if (key === undefined || keys.includes(key) || keys.includes(undefined))
          found.push(inner(property.value))
        // This property hides the ones before it.
        if (key !== undefined && keys.every((each) => each === key)) return union(found)
      }
    }
    return union([...found, key !== undefined && key in Object.prototype ? UNKNOWN : UNDEFINED])
  }
  const keyOfProperty = (property: (typeof properties)[number]): Value => {
    if (property.type === 'SpreadElement') return keyIn(inner(property.argument))
    return strings(
      property.computed ? textPatterns(property.key, environment) : [[keyOf(property.key, false)!]],
    )
  }
  return collection('object', at, () => union(properties.map(keyOfProperty)))
}

/** What a function returns, whatever it is given. */
function returnOf(fn: Value, environment: Environment): Value {
  return eachOption(fn, (option) => {
    const node = option.kind === 'callable' ? option.node : undefined
    if (!node?.body || node.async || node.generator) return UNKNOWN
    const values = returnedBy(node.body).map((each) => evaluate(each, environment))
    return union(node.body.type === 'BlockStatement' ? [...values, UNDEFINED] : values)
  })
}

function resultOfBuiltIn(call: CallExpression, builtIn: BuiltInCall, environment: Environment): Value {
  const subject = evaluate(builtIn.subject, environment)
  const ref = (value: () => Value): Value => collection('ref', (key) => (key === 'value' ? value() : UNKNOWN))
  const newList = (item: () => Value): Value =>
    mayChange(call, [{ shape: 'list' }], environment) ? UNKNOWN : list(item)
  if (builtIn.isMethod && !isList(subject)) return UNKNOWN
  switch (builtIn.result) {
    case 'same':
      return subject
    case 'ref':
      return mayChange(call, [{ shape: 'ref' }], environment) ? UNKNOWN : ref(() => unref(subject))
    case 'unref':
      return unref(subject)
    case 'returned':
      return returnOf(subject, environment)
    case 'computed':
      return optionsOf(subject).every(({ kind }) => kind === 'callable')
        ? ref(() => returnOf(subject, environment))
        : UNKNOWN
    case 'mapped':
      return newList(() =>
        returnOf(builtIn.callback ? evaluate(builtIn.callback, environment) : UNKNOWN, environment),
      )
    case 'subset':
    case 'values':
      return newList(() => read(subject, [undefined]))
    case 'keys':
      return newList(() => keyIn(subject))
    case 'entries': {
      const parts = (): Value[] => [keyIn(subject), read(subject, [undefined])]
      const entry = list((at) => (at === undefined ? union(parts()) : (parts()[at] ?? UNDEFINED)))
      return newList(() =>
        mayChange(call, [{ shape: 'list' }, { shape: 'list' }], environment) ? UNKNOWN : entry,
      )
    }
    case 'item':
      return itemOf(subject)
    case 'nothing':
      return UNKNOWN
  }
}

/** Whether a method of this value, if it has one, is that of a list. */
export function isList(value: Value): boolean {
  return optionsOf(value).every(
    (option) => option.kind === 'literal' || (option.kind === 'collection' && option.shape === 'list'),
  )
}
