// In a proof, a variable can be any value that the module gives it, in whatever order the code runs.

import type { ImportDeclaration, Node, TSEnumDeclaration } from 'oxc-parser'
import { keyOf, stringOf } from '../syntax/ast.ts'
import { isTarget, isUnwrapped, occurrencesOf, placeOf, positionIn, scopeOf } from '../syntax/references.ts'
import { builtInOf } from './built-ins.ts'
import { itemOf, keyIn, keysOf, read, unref } from './data.ts'
import type { Environment } from './environment.ts'
import { evaluate } from './evaluate.ts'
import { collection, strings, UNDEFINED, union, UNKNOWN, type Value } from './value.ts'

export function valueOfVariable(identifier: Node & { name: string }, environment: Environment): Value {
  const scope = scopeOf(identifier)
  if (!scope) return UNKNOWN
  const value = valueInScope(identifier.name, scope, environment)
  return isUnwrapped(identifier) ? unref(value) : value
}

export function valueInScope(name: string, scope: Node, environment: Environment): Value {
  const targets = occurrencesOf(name, scope).filter(isTarget)
  // A template that assigns to a constant sets its ref.
  const constant = targets.filter((target) => isConstant(placeOf(target).parent))
  const values = (constant.length ? constant : targets).map((target) => assignedTo(target, environment))
  return values.length ? union(values) : UNKNOWN
}

function isConstant(node: Node): boolean {
  const { parent } = placeOf(node)
  return (
    parent.type === 'ImportDeclaration' || (parent.type === 'VariableDeclaration' && parent.kind === 'const')
  )
}

/** The value that a variable or a pattern gets at this place. */
function assignedTo(target: Node, environment: Environment): Value {
  const inner = (node: Node): Value => evaluate(node, environment)
  const { parent, role } = placeOf(target)
  if (role.endsWith('.params')) return parameterValue(target, parent, environment)
  switch (parent.type) {
    case 'VariableDeclarator': {
      const declaration = placeOf(parent).parent
      if (placeOf(declaration).role.endsWith('.left')) return assignedTo(declaration, environment)
      return parent.init ? inner(parent.init) : UNDEFINED
    }
    case 'AssignmentExpression':
      return /^(\?\?|\|\||&&)?=$/.test(parent.operator) ? inner(parent.right) : UNKNOWN
    case 'AssignmentPattern': {
      const given = assignedTo(parent, environment)
      return given === UNKNOWN ? given : union([given, inner(parent.right)])
    }
    case 'Property':
      return read(
        assignedTo(placeOf(parent).parent, environment),
        keysOf(parent.key, parent.computed, environment),
      )
    case 'ArrayPattern':
      return itemOf(assignedTo(parent, environment), positionIn(parent.elements, target))
    case 'ForOfStatement':
      return itemOf(inner(parent.right))
    case 'ForInStatement':
      return keyIn(inner(parent.right))
    case 'FunctionDeclaration':
      return inner(parent)
    case 'TSEnumDeclaration':
      return enumOf(parent)
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier': {
      const exported = (name?: string): Value =>
        name === undefined
          ? UNKNOWN
          : environment.proof!.importedBy(placeOf(parent).parent as ImportDeclaration, name)
      if (parent.type === 'ImportNamespaceSpecifier') return collection('object', exported)
      return exported(parent.type === 'ImportSpecifier' ? keyOf(parent.imported, false) : 'default')
    }
    default:
      return UNKNOWN
  }
}

/** Only a callback that is written in the call of a built-in, and has no name, has no other caller. */
function parameterValue(parameter: Node, fn: Node, environment: Environment): Value {
  const call = placeOf(fn).parent
  const builtIn = call.type === 'CallExpression' ? builtInOf(call) : undefined
  if (builtIn?.callback !== fn || !('params' in fn) || ('id' in fn && fn.id)) return UNKNOWN
  const subject = evaluate(builtIn.subject, environment)
  const position = positionIn(fn.params, parameter)
  if (builtIn.isMethod) return position ? UNKNOWN : itemOf(subject)
  return [read(subject, [undefined]), keyIn(subject)][position] ?? UNKNOWN
}

/** TypeScript forbids a change of an enum. One with a number also maps that back to its name, so any key may give more. */
function enumOf({ body }: TSEnumDeclaration): Value {
  const members = new Map(
    body.members.map(({ id, initializer }): [string, Value] => {
      const text = initializer ? stringOf(initializer) : undefined
      return [keyOf(id, false)!, text === undefined ? UNKNOWN : strings([[text]])]
    }),
  )
  const isOfStrings = ![...members.values()].includes(UNKNOWN)
  return collection(
    'object',
    (key) => (key === undefined ? union([...members.values(), UNDEFINED]) : (members.get(key) ?? UNKNOWN)),
    () => (isOfStrings ? strings([...members.keys()].map((key) => [key])) : UNKNOWN),
  )
}
