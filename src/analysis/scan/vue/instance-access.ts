// `$t` on a component's instance, where the code reaches that in another way than through `this`.

import type { Node } from 'oxc-parser'
import type { ScanContext } from '../context.ts'
import { keyOf, unwrap } from '../script/ast.ts'
import type { FunctionBinding } from '../script/bindings.ts'

const INSTANCE_NAME = /^(?:\$root|\$parent|proxy|globalProperties)$/

/** Whether an expression ends in one of Vue's names for an instance, as `getCurrentInstance().proxy` does. */
export function isNamedInstance(wrapped: Node): boolean {
  const node = unwrap(wrapped)
  if (node.type === 'Identifier') return INSTANCE_NAME.test(node.name)
  return node.type === 'MemberExpression' && INSTANCE_NAME.test(keyOf(node.property, node.computed) ?? '')
}

/**
 * The binding of `object.$t`. An instance can come from anywhere, such as a ref or a router's callback. So a call on
 * any object is ours, unless the app has a `$t` of its own that it might be.
 */
export function instanceMember(
  wrapped: Node,
  { options }: ScanContext,
  isCalled: boolean,
): FunctionBinding | undefined {
  const node = unwrap(wrapped)
  if (node.type !== 'MemberExpression') return undefined
  const name = keyOf(node.property, node.computed)
  const binding = name?.startsWith('$') ? options.globals.get(name) : undefined
  if (binding?.kind !== 'function' || binding.isLibrary) return undefined
  return isNamedInstance(node.object) || (isCalled && !options.appDefines(name!)) ? binding : undefined
}
