// Finds React's components and hooks in a script, by the conventions that React's own tools rely on.

import type { ArrowFunctionExpression, Function as FunctionNode, Node, Program } from 'oxc-parser'
import { childrenOf, forEachChild, nameOf, nodesIn, pathOf, someNode, unwrap } from '../../syntax/ast.ts'
import { importedNames } from '../../syntax/declarations.ts'

export interface ReactFunction {
  node: (FunctionNode | ArrowFunctionExpression) & { body: Node }
  /** A function that is only passed to `memo` or `forwardRef` may have none. */
  name?: string
  /** The names of the functions that it is passed through, such as `memo`. */
  wrappers: string[]
  /** The hooks that it calls, by the names under which they are exported. */
  hooks: string[]
}

export function isFunction(node: Node): node is ReactFunction['node'] {
  return /Function(Declaration|Expression)$/.test(node.type) && 'body' in node && node.body !== null
}

/** The name that a call ends in: `memo` for both `memo(…)` and `React.memo(…)`. */
export function calleeName(node: Node): string | undefined {
  return node.type === 'CallExpression' ? nameOf(node.callee) : undefined
}

export function isHookCall(node: Node): boolean {
  return /^use($|[A-Z\d])/.test(calleeName(node) ?? '')
}

/** The bodies of the `render` methods of class components. */
export function renderMethodsIn(program: Program): Node[] {
  return nodesIn(program).flatMap((node) => {
    if (!('superClass' in node) || !node.superClass || !/Component$/.test(`${pathOf(node.superClass)}`))
      return []
    const methods = node.body.body.filter((member) => nameOf(member) === 'render')
    return methods.flatMap((method) => (method.type === 'MethodDefinition' && method.value.body) || [])
  })
}

/**
 * Returns the outermost functions that are named as a component or a hook, and that call a hook or have JSX. A default
 * export needs no name if it does both.
 */
export function reactFunctionsIn(program: Program): ReactFunction[] {
  const imported = new Map(importedNames(program).map(({ local, name }) => [local, name]))
  const hooksIn = (node: Node): string[] => {
    const name = isHookCall(node) && calleeName(node)
    const below = childrenOf(node).flatMap((child) => (isFunction(child) ? [] : hooksIn(child)))
    return name ? [imported.get(name) ?? name, ...below] : below
  }

  const exported = program.body.find((node) => node.type === 'ExportDefaultDeclaration')
  const found: ReactFunction[] = []
  const visit = (wrapped: Node, given: string | undefined, wrappers: string[]): void => {
    const node = unwrap(wrapped)
    if (isFunction(node)) {
      const name = given ?? node.id?.name
      const isNamedSo =
        /^(use[A-Z\d]|[A-Z])/.test(name ?? '') || /^(memo|forwardRef)$/.test(wrappers[0] ?? '')
      const hasJsx = (): boolean => someNode(node, ({ type }) => type.startsWith('JSX'))
      const hooks = isNamedSo || (wrapped === exported?.declaration && hasJsx()) ? hooksIn(node) : []
      if (hooks.length || (isNamedSo && hasJsx())) return void found.push({ node, name, wrappers, hooks })
    }
    const target = node.type === 'VariableDeclarator' ? node.id : 'left' in node ? node.left : undefined
    const wrapper = calleeName(node)
    forEachChild(node, (child) => {
      if (wrapper && /^(memo|forwardRef)$/.test(wrapper)) visit(child, given, [wrapper, ...wrappers])
      else visit(child, target?.type === 'Identifier' ? target.name : undefined, wrapper ? [wrapper] : [])
    })
  }
  visit(program, undefined, [])
  return found
}
