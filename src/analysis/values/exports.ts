// The values that a module exports.

import type { Program } from 'oxc-parser'
import { keyOf } from '../syntax/ast.ts'
import { declaredBy } from '../syntax/declarations.ts'
import { Bindings } from './bindings.ts'
import type { Environment, ModuleEnvironment } from './environment.ts'
import { evaluate } from './evaluate.ts'
import { importOf } from './imports.ts'
import { storedAs } from './members.ts'
import { enterScope } from './scopes.ts'
import { force, FOREIGN, memoize, UNKNOWN, type Value } from './value.ts'

/** Returns a function from the name of an export to its value. */
export function exportsOf(program: Program, module: ModuleEnvironment): (name: string) => Value {
  const environment = enterScope(program, { bindings: new Bindings([]), module })
  // A circle of modules that export each other ends as unknown.
  return memoize((name) => storedAs(name, force(findExport(program, name, environment)), environment))
}

export function findExport({ body }: Program, name: string, environment: Environment): Value {
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration' && name === 'default')
      return evaluate(node.declaration, environment)
    if (node.type !== 'ExportNamedDeclaration') continue
    const local = node.specifiers.find(({ exported }) => keyOf(exported, false) === name)?.local
    if (local && node.source) return importOf(node.source.value, keyOf(local, false)!, environment)
    if (local) return evaluate(local, environment)
    if (declaredBy(node).includes(name)) return environment.bindings.get(name)!
  }
  for (const node of body) {
    if (node.type !== 'ExportAllDeclaration') continue
    const value = force(importOf(node.source.value, name, environment))
    if (value !== UNKNOWN && value !== FOREIGN) return value
  }
  return UNKNOWN
}
