// Where a library's function or object goes when it is not being called.

import type { Node } from 'oxc-parser'
import { keyOf, unwrap } from '../script/ast.ts'
import { force, namesIn, UNKNOWN, type Binding } from '../script/bindings.ts'
import type { Context } from '../context.ts'
import { bindingOf } from '../script/scopes.ts'
import type { Library } from './libraries.ts'

/** It `stays` where it is only declared or tested, and is `followed` to a place where its calls are compiled too. */
export type Flow = 'stays' | 'followed' | 'escapes'

export function flowOf(node: Node, binding: Binding, context: Context, library: Library): Flow {
  const parent = context.parents.get(node)
  const isObject = binding.kind === 'object'
  const when = (isFollowed: boolean): Flow => (isFollowed ? 'followed' : 'escapes')
  const keeps = (name: string | undefined): boolean =>
    name !== undefined && (library.byName.get(name) ?? library.exports.get(name)) === binding

  if (!parent) return when(keeps(context.boundTo))
  if (unwrap(parent) !== parent) return flowOf(parent, binding, context, library)
  const grandparent = context.parents.get(parent)
  switch (parent.type) {
    case 'MemberExpression': {
      const key = keyOf(parent.property, parent.computed)
      return (isObject ? key === undefined : /^(call|apply|bind)$/.test(key ?? '')) ? 'escapes' : 'stays'
    }
    case 'VariableDeclarator': {
      if (parent.init !== node) return 'stays'
      const { id } = parent
      const isExported = context.parents.get(grandparent!)?.type === 'ExportNamedDeclaration'
      if (id.type !== 'Identifier')
        return when(!isExported || namesIn(id).every((name) => library.byName.has(name)))
      const isConstant = grandparent?.type === 'VariableDeclaration' && grandparent.kind === 'const'
      return when(keeps(id.name) || (isConstant && (isObject || !isExported)))
    }
    case 'Property':
      return grandparent?.type === 'ObjectPattern' ? 'stays' : when(keeps(nameOf(parent)))
    case 'PropertyDefinition':
    case 'JSXAttribute':
      return when(keeps(nameOf(parent)))
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return parent.right === node ? when(keeps(nameOf(parent.left))) : 'stays'
    case 'SpreadElement':
      return grandparent?.type === 'ObjectExpression'
        ? flowOf(grandparent, binding, context, library)
        : 'escapes'
    case 'ExportSpecifier':
      return when(isObject || keeps(keyOf(parent.exported, false)))
    case 'ArrowFunctionExpression':
      return parent.body === node ? when(isObject) : 'stays'
    case 'ReturnStatement':
    case 'ExportDefaultDeclaration':
      return when(isObject)
    case 'ArrayExpression':
      // A hook's dependencies, or the plugins of a test's app.
      return when(/^(use[A-Z]\w*|plugins)$/.test(nameOf(grandparent) ?? ''))
    case 'CallExpression':
    case 'NewExpression': {
      const at = (parent.arguments as Node[]).indexOf(node)
      if (at < 0) return 'stays'
      if (isObject && /^(use|bind|call|apply)$/.test(nameOf(parent) ?? '')) return 'followed'
      const callee = force(bindingOf(parent.callee, context) ?? UNKNOWN)
      return when(callee.kind === 'callable' && callee.follows(at, binding))
    }
    case 'ConditionalExpression':
      return parent.test === node ? 'stays' : flowOfChoice(parent, binding, context, library)
    case 'LogicalExpression':
      return parent.operator === '&&' && parent.left === node
        ? 'stays'
        : flowOfChoice(parent, binding, context, library)
    case 'TaggedTemplateExpression':
    case 'YieldExpression':
    case 'JSXSpreadAttribute':
      return 'escapes'
    default:
      return 'stays'
  }
}

/** No variable is known to hold the result of a choice. */
function flowOfChoice(choice: Node, binding: Binding, context: Context, library: Library): Flow {
  return flowOf(choice, binding, context, library) === 'stays' ? 'stays' : 'escapes'
}

/** The last name in a target, a property, an attribute or a call. */
function nameOf(node: Node | undefined): string | undefined {
  switch (node?.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return node.name
    case 'JSXAttribute':
      return nameOf(node.name)
    case 'CallExpression':
      return nameOf(node.callee)
    case 'MemberExpression':
      return keyOf(node.property, node.computed)
    case 'Property':
    case 'PropertyDefinition':
      return keyOf(node.key, node.computed)
    default:
      return undefined
  }
}
