// Finds the fluent-vue values that a component's `setup()` exposes to its template and to `this`, under any name.

import type { Node } from 'oxc-parser'
import type { SetupMember } from '../extension.ts'
import { propertiesOf, returnedBy } from '../script/ast.ts'
import { force } from '../script/bindings.ts'
import { setupOf } from '../vue/instance.ts'
import { declare, valueOf, type AnalysisContext } from './values.ts'

export function setupMembers(options: Node | undefined, outside: AnalysisContext): SetupMember[] {
  const setup = setupOf(options)
  const [returned, another] = setup ? returnedBy(setup.body) : []
  if (!setup || !returned || another) return []
  const analysis = [setup.fn, setup.body].reduce(
    (outer, scope) => ({ ...outer, bindings: declare(scope, outer) }),
    outside,
  )
  const whole = force(valueOf(returned, analysis))
  const members = [...analysis.library.names].flatMap((name): SetupMember[] => {
    const member = whole.kind === 'object' ? whole.members.get(name) : undefined
    return member ? [{ name, binding: force(member) }] : []
  })
  const written = propertiesOf(returned).map(({ name, value, node }) => ({
    name,
    binding: valueOf(value, analysis),
    node,
  }))
  return [...members, ...written].filter(
    ({ binding }) =>
      binding === analysis.library.context || (binding.kind === 'function' && binding.isLibrary),
  )
}
