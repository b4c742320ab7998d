// Finds the compat library's values that a component's `setup()` exposes to its template and to `this`, under any name.

import type { Node } from 'oxc-parser'
import { functionOf, propertiesOf, propertyOf, returnedBy } from '../../syntax/ast.ts'
import type { Environment } from '../../values/environment.ts'
import { evaluate } from '../../values/evaluate.ts'
import { enterScope } from '../../values/scopes.ts'
import { force, memberIn, type Value } from '../../values/value.ts'

export interface SetupMember {
  name: string
  value: Value
  /** The property that returns the value. Its calls are compiled, so it needs no table. */
  node?: Node
}

export function setupMembers(options: Node | undefined, outside: Environment): SetupMember[] {
  const { compat } = outside.module
  const setup = compat && functionOf(propertyOf(options, 'setup')?.value)
  const [returned, another] = setup ? returnedBy(setup.body) : []
  if (!setup || !returned || another) return []
  const inside = enterScope(setup.body, enterScope(setup, outside))
  const whole = force(evaluate(returned, inside))
  const members = [...compat.names].flatMap((name): SetupMember[] => {
    const member = memberIn(whole, name)
    return member ? [{ name, value: force(member) }] : []
  })
  const written = propertiesOf(returned).map(({ name, value, node }) => ({
    name,
    value: evaluate(value, inside),
    node,
  }))
  return [...members, ...written].filter(
    ({ value }) => value === compat.context || (value.kind === 'function' && value.compat),
  )
}
