// Gives the names that a scope declares their values. Each is evaluated when it is first asked for.

import type { Node, VariableDeclaration } from 'oxc-parser'
import { nameOf, unwrap } from '../syntax/ast.ts'
import { declaredIn } from '../syntax/declarations.ts'
import { Bindings } from './bindings.ts'
import type { Environment } from './environment.ts'
import { evaluate } from './evaluate.ts'
import { importedValues } from './imports.ts'
import { memberOf, variableValue } from './members.ts'
import { force, FOREIGN, once, UNKNOWN, type Value } from './value.ts'

export type LazyValues = [name: string, value: () => Value][]

/** Returns the environment inside a node. It is the same object unless the node declares names. */
export function enterScope<Outer extends Environment>(scope: Node, outer: Outer): Outer {
  const names = declaredIn(scope)
  if (!names.length) return outer
  const inside = { ...outer }
  const values: LazyValues = names.map((name) => [name, () => variableValue(name, UNKNOWN, outer)])

  for (const [at, parameter] of ('params' in scope ? scope.params : []).entries()) {
    const given = (): Value =>
      (!at && receivesInstance(scope, outer) && outer.bindings.get('this')) || UNKNOWN
    values.push(...bind(parameter, given, outer))
  }
  for (const statement of 'body' in scope && Array.isArray(scope.body) ? scope.body : []) {
    const node = ('declaration' in statement && statement.declaration) || statement
    if ('declare' in node && node.declare) continue
    if (node.type === 'ImportDeclaration') values.push(...importedValues(node, outer))
    else if ((node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id)
      values.push([node.id.name, () => evaluate(node, inside)])
    else if (node.type === 'VariableDeclaration')
      values.push(...declaredValues(node, inside, node !== statement))
  }
  inside.bindings = new Bindings(
    values.map(([name, value]) => [name, once(value)]),
    outer.bindings,
  )
  return inside
}

function declaredValues(
  { kind, declarations }: VariableDeclaration,
  inside: Environment,
  isExported: boolean,
): LazyValues {
  const { compat } = inside.module
  return declarations.flatMap(({ id, init }) => {
    const conventional = id.type === 'Identifier' ? compat?.byName.get(id.name) : undefined
    const given = (): Value => {
      if (!init) return UNKNOWN
      const isFixed =
        kind === 'const' || id.type !== 'Identifier' || conventional || unwrap(init).type === 'ThisExpression'
      const value = isFixed ? evaluate(init, inside) : UNKNOWN
      // An export must stay in its pattern, so it cannot be an alias of `$t`.
      if (isExported && value.kind === 'object' && value.isInstance) return UNKNOWN
      // What a store or a hook of another package returns under the name of the library's object is taken for that.
      const isOpaque =
        conventional?.kind === 'object' && init.type === 'CallExpression' && force(value) === FOREIGN
      return isOpaque ? UNKNOWN : value
    }
    return bind(id, once(given), inside)
  })
}

/** The variables of a pattern that is given a value. */
function bind(pattern: Node, given: () => Value, environment: Environment): LazyValues {
  if (pattern.type === 'Identifier')
    return [[pattern.name, () => variableValue(pattern.name, given(), environment)]]
  if (pattern.type === 'AssignmentPattern') return bind(pattern.left, given, environment)
  if (pattern.type !== 'ObjectPattern') return []
  return pattern.properties.flatMap((property): LazyValues => {
    if (property.type !== 'Property') return bind(property.argument, given, environment)
    const target = property.value
    const member = (): Value => memberOf(given(), nameOf(property), environment)
    if (target.type !== 'Identifier') return bind(target, member, environment)
    const value = (): Value => {
      const [owner, taken] = [given(), member()]
      const isAlias = owner.kind === 'object' && owner.isInstance && taken.kind === 'function'
      return isAlias ? { ...taken, destructuredBy: property } : variableValue(target.name, taken, environment)
    }
    return [[target.name, value]]
  })
}

/** Whether Vue calls this function with the instance: it is `data`, a computed value, or the getter of one. */
function receivesInstance(fn: Node, { parents }: Environment): boolean {
  const keys: (string | undefined)[] = []
  for (let at = parents?.get(fn); at?.type === 'Property'; at = parents!.get(parents!.get(at)!))
    keys.push(nameOf(at))
  return keys[0] === 'data' || keys[1] === 'computed' || (keys[0] === 'get' && keys[2] === 'computed')
}
