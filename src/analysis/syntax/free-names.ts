// Finds the variables that generated JavaScript takes from the code around it.

import type { Node } from 'oxc-parser'
import { forEachChild, isPropertyName } from './ast.ts'
import { declaredIn } from './declarations.ts'

export function freeNames(node: Node): Set<string> {
  const names = new Set(node.type === 'Identifier' ? [node.name] : [])
  forEachChild(node, (child, key) => {
    if (!isPropertyName(node, key)) for (const name of freeNames(child)) names.add(name)
  })
  for (const name of declaredIn(node)) names.delete(name)
  return names
}
