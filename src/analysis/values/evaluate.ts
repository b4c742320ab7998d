// The evaluator: says what an expression can be. It follows variables, objects, and the app's own functions and modules.
// In a proof, `data.ts` adds the rules that take the whole module to be sure of.

import type { CallExpression, NewExpression, Node, ObjectExpression } from 'oxc-parser'
import { isNamed, nameOf, returnedBy, stringOf, unwrap } from '../syntax/ast.ts'
import { namesIn } from '../syntax/declarations.ts'
import type { Environment } from './environment.ts'
import { isForeign, memberOf, stored, storedAs, valueByName } from './members.ts'
import { addParameterUse, parameterAt } from './parameters.ts'
import { enterScope } from './scopes.ts'
import { isText, textPatterns } from './strings.ts'
import {
  defer,
  derive,
  force,
  FOREIGN,
  isSameValue,
  memberIn,
  once,
  UNKNOWN,
  type FunctionNode,
  type HelperValue,
  type Value,
} from './value.ts'

export function evaluate(wrapped: Node, environment: Environment): Value {
  const node = unwrap(wrapped)
  if (environment.proof) return environment.proof.valueOf(node)
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return environment.bindings.get(node.name) ?? valueByName(node.name, environment)
    case 'ThisExpression':
      return environment.bindings.get('this') ?? UNKNOWN
    case 'MemberExpression':
    case 'JSXMemberExpression':
      return memberOf(ownerOf(node.object, environment), nameOf(node), environment)
    case 'CallExpression':
    case 'NewExpression':
      return evaluateCall(node, environment)
    case 'SequenceExpression': {
      // Compilers write `(0, t)` to call a function without a `this`.
      const [first, last, another] = node.expressions
      return first!.type === 'Literal' && !another ? evaluate(last!, environment) : UNKNOWN
    }
    case 'ObjectExpression':
      return evaluateObject(node, environment)
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return evaluateFunction(node, environment)
    case 'ClassDeclaration':
    case 'ClassExpression': {
      const made = node.body.body.find((member) => 'kind' in member && member.kind === 'constructor')
      if (made?.type !== 'MethodDefinition') return FOREIGN
      // Any method may use what the constructor stores, so an argument is tracked only by its parameter's name.
      const tracksArgument = (at: number, argument: Value): boolean =>
        keepsName(made.value, at, argument, environment)
      return { kind: 'callable', result: () => FOREIGN, tracksArgument }
    }
    case 'ArrayExpression':
      return FOREIGN
    default:
      return isText(node) ? { kind: 'strings', patterns: () => textPatterns(node, environment) } : UNKNOWN
  }
}

/** Vapor reads a namespace import by its bare name, in a module that no longer has the import. */
function ownerOf(node: Node, environment: Environment): Value {
  const inSource = node.type === 'Identifier' ? environment.templateBindings?.get(node.name) : undefined
  return inSource?.kind === 'object' && inSource.isNamespace ? inSource : evaluate(node, environment)
}

function evaluateCall(call: CallExpression | NewExpression, environment: Environment): Value {
  const [first, second] = call.arguments
  const callee = unwrap(call.callee)
  if (first && helperCalledBy(call, environment) === 'unref') {
    // The early pass has removed or redirected the script's imports, so only its own bindings show what a name is.
    const inSource = first.type === 'Identifier' ? environment.templateBindings?.get(first.name) : undefined
    return inSource ?? evaluate(first, environment)
  }
  const { compat } = environment.module
  if (!compat) return UNKNOWN
  if (isNamed(callee, 'require') && first)
    return compat.specifiers.includes(stringOf(first) ?? '')
      ? { kind: 'object', members: compat.exports }
      : UNKNOWN
  if (callee.type === 'MemberExpression' && nameOf(callee) === 'bind' && !second) {
    const bound = evaluate(callee.object, environment)
    if (bound.kind === 'function' && bound.compat) return bound
  }
  return derive(evaluate(callee, environment), (fn) => {
    if (fn.kind === 'callable') return fn.result()
    return isForeign(fn) ? FOREIGN : UNKNOWN
  })
}

/** The role of the framework's helper that a node calls, if it is such a call. */
export function helperCalledBy(
  node: Node | undefined,
  { bindings }: Environment,
): HelperValue['role'] | undefined {
  if (node?.type !== 'CallExpression') return undefined
  const callee = unwrap(node.callee)
  const name = callee.type === 'MemberExpression' ? callee.object : callee
  const named = name.type === 'Identifier' ? bindings.get(name.name) : undefined
  const value = name === callee ? named : memberIn(named, nameOf(callee))
  return value?.kind === 'helper' ? value.role : undefined
}

function evaluateObject(node: ObjectExpression, environment: Environment): Value {
  const members = new Map<string, Value>()
  const addSpread = (spread: Value): void => {
    for (const key of environment.module.compat?.names ?? []) {
      const before = members.get(key) ?? UNKNOWN
      const after = derive(spread, (object) => memberIn(object, key) ?? before)
      members.set(key, after)
    }
  }
  for (const property of node.properties) {
    const key = nameOf(property)
    if (property.type === 'SpreadElement') addSpread(defer(() => evaluate(property.argument, environment)))
    else if (key !== undefined) {
      const value = (): Value => storedAs(key, force(evaluate(property.value, environment)), environment)
      members.set(key, defer(value))
    }
  }
  return { kind: 'object', members }
}

export function evaluateFunction(node: FunctionNode, outside: Environment): Value {
  const inside = (): Environment => enterScope(node.body!, enterScope(node, outside))
  return {
    kind: 'callable',
    node,
    result: once(() => {
      const [returned, another] = node.body ? returnedBy(node.body) : []
      if (!returned || another) return UNKNOWN
      return derive(evaluate(returned, inside()), (value) =>
        value.kind === 'function' ? UNKNOWN : stored(value),
      )
    }),
    tracksArgument: (at, argument) => keepsName(node, at, argument, outside),
    addUseOf: (at, use, depth) => addParameterUse(node, inside(), at, use, depth),
  }
}

function keepsName(node: FunctionNode, at: number, argument: Value, { module }: Environment): boolean {
  const parameter = parameterAt(node, at)
  const [name, another] = parameter?.type === 'RestElement' ? [] : namesIn(parameter)
  return name !== undefined && !another && isSameValue(module.compat?.byName.get(name), argument)
}
