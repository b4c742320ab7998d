// What a component's `setup()` hands of fluent-vue to its template and to `this`, under whatever names.

import type { Node } from 'oxc-parser'
import { propertiesOf, returnedBy } from '../script/ast.ts'
import { force } from '../script/bindings.ts'
import type { SetupMember } from '../extension.ts'
import { setupOf } from '../vue/instance.ts'
import { declare, valueOf, type AnalysisContext } from './values.ts'

export function setupMembers(options: Node | undefined, analysis: AnalysisContext): SetupMember[] {
  const setup = setupOf(options)
  const [returned, another] = setup ? returnedBy(setup.body) : []
  if (!setup || !returned || another) return []
  const around = [setup.fn, setup.body].reduce(
    (outer, scope) => ({ ...outer, bindings: declare(scope, outer) }),
    analysis,
  )
  const whole = force(valueOf(returned, around))
  const members = [...around.library.names].flatMap((name): SetupMember[] => {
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
