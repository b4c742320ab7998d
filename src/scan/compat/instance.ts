// What a component's `setup()` hands of fluent-vue to its template and to `this`, under whatever names.

import type { Node } from 'oxc-parser'
import { propertiesOf, returnedBy } from '../script/ast.ts'
import { force, type Binding } from '../script/bindings.ts'
import { surroundingsOf, type Context } from '../context.ts'
import { setupOf } from '../vue/instance.ts'
import { declare, valueOf } from './values.ts'

export interface Handed {
  name: string
  binding: Binding
  /** The property that hands it on, which then needs no table. */
  node?: Node
}

export function handedBySetup(options: Node | undefined, context: Context): Handed[] {
  const setup = setupOf(options)
  const [returned, another] = setup ? returnedBy(setup.body) : []
  if (!setup || !returned || another) return []
  const around = [setup.fn, setup.body].reduce(
    (outer, scope) => ({ ...outer, bindings: declare(scope, outer) }),
    surroundingsOf(context),
  )
  const whole = force(valueOf(returned, around))
  const members = [...around.library.names].flatMap((name): Handed[] => {
    const member = whole.kind === 'object' ? whole.members.get(name) : undefined
    return member ? [{ name, binding: force(member) }] : []
  })
  const written = propertiesOf(returned).map(({ name, value, node }) => ({
    name,
    binding: valueOf(value, around),
    node,
  }))
  return [...members, ...written].filter(
    ({ binding }) => binding === around.library.context || (binding.kind === 'function' && binding.isLibrary),
  )
}
