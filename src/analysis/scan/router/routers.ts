// Finds the places in a script where a router is created, and the base that each is given.

import type { CallExpression, ImportDeclaration, JSXElement, Node, Program } from 'oxc-parser'
import { jsxAttribute, nodesIn, propertyOf, unwrap } from '../../syntax/ast.ts'
import { importedNames } from '../../syntax/declarations.ts'

/** How an export of a router's package takes its base. */
interface RouterApi {
  /** The index of the argument that is the base or has it. A component has none. */
  argument?: number
  /** The option or prop that holds the base. Without one, the argument is the base. */
  key?: string
  /** Set if the router does not read the browser's address, as on a server. */
  isDetached?: boolean
}

const PACKAGES: [name: RegExp, exports: Record<string, RouterApi>][] = [
  [
    /^(?:@ionic\/)?vue-router(?:\/|$)/,
    { createWebHistory: { argument: 0 }, createMemoryHistory: { argument: 0, isDetached: true } },
  ],
  [
    /^react-router(?:-dom)?(?:\/|$)/,
    { createBrowserRouter: { argument: 1, key: 'basename' }, BrowserRouter: { key: 'basename' } },
  ],
  [/^@tanstack\/\w+-router$/, { createRouter: { argument: 0, key: 'basepath' } }],
]

/** Source text that does not match this creates no router, and needs no parsing. */
export const MAY_CREATE_ROUTER = /createWebHistory|BrowserRouter|createRouter/

/** The text to put round a range, or at a point, so that an expression can stand between `before` and `after`. */
export interface BaseSlot {
  /** The base that the source gives, if any. */
  given?: Node
  /** Where the text goes if there is no `given`. */
  at: number
  before: string
  after: string
}

export interface RouterUse extends RouterApi {
  node: Node
  declaration: ImportDeclaration
  /** Undefined if the source does not show the options, as with a spread. */
  slot: BaseSlot | undefined
}

export function findRouters(program: Program): RouterUse[] {
  const imported = importedApis(program)
  return (imported.size ? nodesIn(program) : []).flatMap((node): RouterUse | RouterUse[] => {
    if (node.type === 'JSXElement') {
      const api = imported.get(nameOf(node.openingElement.name))
      return api?.key ? { ...api, node, slot: slotInElement(node, api.key) } : []
    }
    // TanStack Router takes a hash history or a memory history as an option.
    if (node.type !== 'CallExpression' || propertyOf(node.arguments[0], 'history')) return []
    const api = imported.get(nameOf(node.callee))
    return api?.argument === undefined ? [] : { ...api, node, slot: slotInCall(node, api.argument, api.key) }
  })
}

/** The routers that a script imports, by the name that it calls them: `local` or `namespace.export`. */
function importedApis(program: Program): Map<string, RouterApi & { declaration: ImportDeclaration }> {
  const imported = new Map<string, RouterApi & { declaration: ImportDeclaration }>()
  for (const { declaration, from, name, local } of importedNames(program)) {
    const [, exports = {}] = PACKAGES.find(([pattern]) => pattern.test(from)) ?? []
    for (const [exported, api] of Object.entries(exports))
      if (!name || name === exported)
        imported.set(name ? local : `${local}.${exported}`, { ...api, declaration })
  }
  return imported
}

function nameOf(wrapped: Node): string {
  const node = unwrap(wrapped)
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') return node.name
  if (node.type === 'JSXMemberExpression' || (node.type === 'MemberExpression' && !node.computed))
    return `${nameOf(node.object)}.${nameOf(node.property)}`
  return ''
}

function slotInCall(call: CallExpression, index: number, key: string | undefined): BaseSlot | undefined {
  const { arguments: args } = call
  if (args.length < index || args.some(({ type }) => type === 'SpreadElement')) return undefined
  const argument = args[index]
  const at = args.at(-1)?.end ?? call.end - 1
  if (!key) return { given: argument, at, before: '', after: '' }
  if (!argument) return { at, before: `${index ? ', ' : ''}{ ${key}: `, after: ' }' }

  const options = unwrap(argument)
  if (options.type !== 'ObjectExpression') return undefined
  const property = propertyOf(options, key)
  const lastSpread = options.properties.findLast(({ type }) => type === 'SpreadElement')
  if (lastSpread && lastSpread.start > (property?.node.start ?? 0)) return undefined
  if (!property) return { at: options.start + 1, before: ` ${key}: `, after: ',' }
  return { given: property.value, at, before: property.node.shorthand ? `${key}: ` : '', after: '' }
}

function slotInElement(element: JSXElement, key: string): BaseSlot | undefined {
  const { attributes, name } = element.openingElement
  const attribute = jsxAttribute(element, key)
  const lastSpread = attributes.findLast(({ type }) => type === 'JSXSpreadAttribute')
  if (lastSpread && lastSpread.start > (attribute?.start ?? 0)) return undefined
  if (!attribute) return { at: name.end, before: ` ${key}={`, after: '}' }
  const { value } = attribute
  if (value?.type === 'JSXExpressionContainer')
    return { given: value.expression, at: value.end, before: '', after: '' }
  return value ? { given: value, at: value.end, before: '{', after: '}' } : undefined
}
