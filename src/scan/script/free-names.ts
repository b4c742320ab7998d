// Finds the variables that generated JavaScript takes from the code around it.

import type { Node } from 'oxc-parser'
import { forEachChild } from './ast.ts'
import { declaredIn } from './bindings.ts'

export function freeNames(node: Node): Set<string> {
  const names = new Set(node.type === 'Identifier' ? [node.name] : [])
  const isComputed = 'computed' in node && node.computed
  forEachChild(node, (child, key) => {
    if (isComputed || (key !== 'property' && key !== 'key'))
      for (const name of freeNames(child)) names.add(name)
  })
  for (const name of declaredIn(node)) names.delete(name)
  return names
}
