// Escape analysis for a library function or object that is used as a value.

import type { Node } from 'oxc-parser'
import { keyOf, nameOf, unwrap } from '../../syntax/ast.ts'
import { namesIn } from '../../syntax/declarations.ts'
import { evaluate } from '../../values/evaluate.ts'
import { useOf } from '../../values/parameters.ts'
import { force, isSameValue, type ParameterUse, type Value } from '../../values/value.ts'
import type { ScanContext } from '../context.ts'

/**
 * `local`: the value is only declared or tested. `tracked`: it goes to a place where its calls are compiled too.
 * `may-escape`: it goes to such a place, from which it may go on unseen. `escapes`: it goes anywhere else, and needs a lookup
 * table. An object that goes to one of the app's functions has the use that the function makes of it.
 */
export type Flow = 'local' | 'tracked' | 'may-escape' | 'escapes' | ParameterUse

export function flowOf(node: Node, value: Value, context: ScanContext): Flow {
  const compat = context.options.compat!
  const parent = context.parents.get(node)
  const isObject = value.kind === 'object'
  const when = (isTracked: boolean): Flow => (isTracked ? 'tracked' : 'escapes')
  const mayEscapeWhen = (isTracked: boolean): Flow => (isTracked ? 'may-escape' : 'escapes')
  // An object that holds one of the functions is not followed, unlike one that holds the library's object.
  const whenStored = isObject ? when : mayEscapeWhen
  const keeps = (name: string | undefined): boolean =>
    name !== undefined && isSameValue(compat.byName.get(name) ?? compat.exports.get(name), value)
  // The analysis does not track a value through a conditional or logical expression.
  const ofChoice = (choice: Node): Flow => (flowOf(choice, value, context) === 'local' ? 'local' : 'escapes')

  if (!parent) return when(keeps(context.boundTo))
  if (unwrap(parent) !== parent) return flowOf(parent, value, context)
  const grandparent = context.parents.get(parent)
  switch (parent.type) {
    case 'MemberExpression': {
      const key = nameOf(parent)
      return (isObject ? key === undefined : /^(call|apply|bind)$/.test(key ?? '')) ? 'escapes' : 'local'
    }
    case 'VariableDeclarator': {
      if (parent.init !== node) return 'local'
      const { id } = parent
      const isExported = context.parents.get(grandparent!)?.type === 'ExportNamedDeclaration'
      if (id.type !== 'Identifier')
        return when(!isExported || namesIn(id).every((name) => compat.byName.has(name)))
      const isConstant = grandparent?.type === 'VariableDeclaration' && grandparent.kind === 'const'
      if (keeps(id.name)) return 'tracked'
      return isExported ? mayEscapeWhen(isConstant && isObject) : when(isConstant)
    }
    case 'Property':
      return grandparent?.type === 'ObjectPattern' ? 'local' : whenStored(keeps(nameOf(parent)))
    case 'PropertyDefinition':
    case 'JSXAttribute':
      return whenStored(keeps(nameOf(parent)))
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return parent.right === node ? whenStored(keeps(nameOf(parent.left))) : 'local'
    case 'SpreadElement':
      return grandparent?.type === 'ObjectExpression' ? flowOf(grandparent, value, context) : 'escapes'
    case 'ExportSpecifier':
      return keeps(keyOf(parent.exported, false)) ? 'tracked' : mayEscapeWhen(isObject)
    case 'ArrowFunctionExpression':
      return parent.body === node ? mayEscapeWhen(isObject) : 'local'
    case 'ReturnStatement':
    case 'ExportDefaultDeclaration':
      return mayEscapeWhen(isObject)
    case 'ArrayExpression': {
      // The array is the dependency list of a React hook, or the `plugins` option in a component test.
      const holder = grandparent?.type === 'CallExpression' ? grandparent.callee : grandparent
      return when(holder !== undefined && /^(use[A-Z]\w*|plugins)$/.test(nameOf(holder) ?? ''))
    }
    case 'CallExpression':
    case 'NewExpression': {
      const at = (parent.arguments as Node[]).indexOf(node)
      if (at < 0) return 'local'
      const name = (isObject && parent.type === 'CallExpression' && nameOf(parent.callee)) || ''
      if (/^(use|bind)$/.test(name)) return 'tracked'
      if (/^(call|apply)$/.test(name)) return 'may-escape'
      const callee = force(evaluate(parent.callee, context))
      if (callee.kind === 'callable' && callee.tracksArgument(at, value)) return 'tracked'
      return (isObject && useOf(callee, at)) || 'escapes'
    }
    case 'ConditionalExpression':
      return parent.test === node ? 'local' : ofChoice(parent)
    case 'LogicalExpression':
      return parent.operator === '&&' && parent.left === node ? 'local' : ofChoice(parent)
    case 'TaggedTemplateExpression':
    case 'YieldExpression':
    case 'JSXSpreadAttribute':
      return 'escapes'
    default:
      return 'local'
  }
}
