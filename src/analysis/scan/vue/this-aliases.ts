// Other names for a component's `this` and its `$t`: `const self = this`, `const { $t } = this`, and the parameter
// of a computed value or of `data`.

import type { Node } from 'oxc-parser'
import { rangeOf, type ScanContext } from '../context.ts'
import { keyOf, unwrap } from '../script/ast.ts'
import { Bindings, type Binding } from '../script/bindings.ts'
import { isNamedInstance } from './instance-access.ts'

/** `context` must already have the scope's own declarations. */
export function withThisAliases(scope: Node, context: ScanContext): ScanContext {
  const isFunction = scope.type === 'ArrowFunctionExpression' || scope.type === 'FunctionExpression'
  const isBlock = scope.type === 'BlockStatement' || scope.type === 'Program'
  const instance = isFunction || isBlock ? context.bindings.get('this') : undefined
  if (instance?.kind !== 'object') return context
  const aliases: [string, Binding][] = []
  const patterns: Node[] = []

  if (isFunction) {
    const [first] = scope.params
    if (first?.type === 'Identifier' && receivesInstance(scope, context)) aliases.push([first.name, instance])
  } else if (isBlock) {
    const declarators = scope.body.flatMap((node) =>
      node.type === 'VariableDeclaration' ? node.declarations : [],
    )
    for (const { id, init } of declarators) {
      const isThis = init && unwrap(init).type === 'ThisExpression'
      if (!init || !(isThis || isNamedInstance(init))) continue
      if (id.type === 'Identifier' && isThis) aliases.push([id.name, instance])
      for (const property of id.type === 'ObjectPattern' ? id.properties : []) {
        if (property.type !== 'Property' || property.value.type !== 'Identifier') continue
        const name = keyOf(property.key, property.computed) ?? ''
        const member = isThis || name.startsWith('$') ? instance.members.get(name) : undefined
        if (member?.kind !== 'function') continue
        aliases.push([property.value.name, member])
        patterns.push(property)
        // Remove the property from the pattern. The compiled calls do not use it, and Vue warns when a missing property
        // is read.
        const { start, end } = rangeOf(property, context)
        const comma = /^\s*,/.exec(context.scan.source.text.slice(end, end + 80))?.[0] ?? ''
        context.scan.edits.push({ start, end: end + comma.length, text: '' })
      }
    }
  }
  if (!aliases.length) return context
  const skip = new Set([...(context.skip ?? []), ...patterns])
  return { ...context, skip, bindings: new Bindings(aliases, context.bindings) }
}

function receivesInstance(fn: Node, { parents }: ScanContext): boolean {
  const nameOf = (node: Node | undefined): string | undefined =>
    node?.type === 'Property' ? keyOf(node.key, node.computed) : undefined
  const property = parents.get(fn)
  const object = property && parents.get(property)
  return (
    nameOf(property) === 'data' ||
    (nameOf(property) !== undefined && nameOf(object && parents.get(object)) === 'computed')
  )
}
