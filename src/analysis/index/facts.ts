// What a file tells the rest of the app, apart from its imports and its calls. It follows from that file's syntax alone.

import type { BinaryExpression, Node } from 'oxc-parser'
import type { Source } from '../../core/diagnostics/source.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import { programsOf } from '../scan/scripts.ts'
import { nodesOf, parseComponent } from '../scan/vue/parse.ts'
import { DIRECTIVE, expressionOf, templateNodesIn } from '../scan/vue/template-nodes.ts'
import {
  keyOf,
  nameOf,
  nodesIn,
  operandsOf,
  pathOf,
  propertiesOf,
  propertyOf,
  stringOf,
  unwrap,
} from '../syntax/ast.ts'
import { parseScript } from '../syntax/parse.ts'
import { declaredBy, importedNames, type ImportedName } from '../syntax/declarations.ts'
import { PACKAGE } from '../values/imports.ts'

export interface FileFacts {
  /** The paths of routes, as they are written, with their positions. */
  routes: { path: string; at: number }[]
  /** Whether it has a macro by which a framework makes it a route. */
  isPage: boolean
  /** The names that it gives to properties, by an assignment or in an object or a class. */
  properties: Set<string>
  /** The names that it makes global, in JavaScript or in Vue's templates. */
  globals: Set<string>
  /** The names that it exports, and its components' methods, which a mixin passes on. */
  offered: Set<string>
  /** Whether it makes our <Localized> a global component, itself or through our Nuxt module. */
  registersLocalized: boolean
  /** All of its identifiers. */
  names: Set<string>
  imported: ImportedName[]
}

export const PAGE_MACRO = /\bdefinePage(?:Meta)?\b/

const GLOBAL_OBJECTS = ['globalProperties', 'globalThis', 'window', 'self']

/** A place where code gives a name a value. */
interface Definition {
  /** Absent for a pattern or a computed key. */
  name?: string
  value: Node | null
  /** Set if the name is that of a new property, unlike a variable or a shorthand for one. */
  isProperty?: boolean
  /** The name of the object that the property is assigned to. */
  owner?: string
}

export function readFacts(source: Source, root: string): FileFacts {
  const programs = programsOf(source, root)
  const facts: FileFacts = {
    routes: [],
    isPage: false,
    properties: new Set(),
    globals: new Set(),
    offered: new Set(),
    registersLocalized: false,
    names: new Set(),
    imported: programs.flatMap(importedNames),
  }
  for (const node of programs.flatMap(nodesIn)) addFacts(node, facts, source)
  for (const { name, isProperty } of objectsInTemplate(source, root).flatMap(definitionsBy))
    if (name && isProperty) facts.properties.add(name)
  return facts
}

function addFacts(node: Node, facts: FileFacts, source: Source): void {
  if (node.type === 'Identifier') facts.names.add(node.name)
  if (isPageMacro(node)) facts.isPage = true
  for (const name of offeredBy(node)) facts.offered.add(name)

  if (node.type === 'Literal' && node.value === `${PACKAGE}/nuxt`) facts.registersLocalized = true
  if (isLocalizedRegistration(node)) {
    facts.globals.add('Localized')
    facts.registersLocalized ||= facts.imported.some(({ from }) => from === `${PACKAGE}/vue`)
  }

  for (const { name, value, isProperty, owner } of definitionsBy(node)) {
    if (name && isProperty) facts.properties.add(name)
    if (name && owner && GLOBAL_OBJECTS.includes(owner)) facts.globals.add(name)
    const path = name === 'path' && value && leadingText(value)
    if (path) facts.routes.push({ path: source.text.slice(path.start + 1, path.end - 1), at: path.start })
  }
}

function definitionsBy(node: Node): Definition[] {
  switch (node.type) {
    case 'ObjectExpression':
      return propertiesOf(node).map(({ name, value, node }) => ({ name, value, isProperty: !node.shorthand }))
    case 'MethodDefinition':
    case 'PropertyDefinition':
      return [{ name: nameOf(node), value: node.value, isProperty: node.value !== null }]
    case 'JSXAttribute':
      return [{ name: nameOf(node), value: node.value }]
    case 'VariableDeclarator':
      return [{ name: nameOf(node.id), value: node.init }]
    case 'AssignmentPattern':
    case 'AssignmentExpression': {
      const isProperty = node.type === 'AssignmentExpression' && unwrap(node.left).type === 'MemberExpression'
      return [{ name: nameOf(node.left), value: node.right, isProperty, owner: pathOf(node.left).at(-2) }]
    }
    default:
      return []
  }
}

function offeredBy(node: Node): string[] {
  if (node.type === 'ObjectExpression')
    return propertiesOf(propertyOf(node, 'methods')?.value).map(({ name }) => name)
  if (node.type !== 'ExportNamedDeclaration') return []
  return [...declaredBy(node), ...node.specifiers.map(({ exported }) => keyOf(exported, false)!)]
}

export function isPageMacro(node: Node): boolean {
  return node.type === 'CallExpression' && PAGE_MACRO.test(nameOf(node.callee) ?? '')
}

/** Whether a node is `app.component('Localized', …)`. */
function isLocalizedRegistration(node: Node): boolean {
  if (node.type !== 'CallExpression' || nameOf(node.callee) !== 'component') return false
  const [name] = node.arguments
  return name !== undefined && stringOf(name)?.toLowerCase() === 'localized'
}

/** The object literals in the expressions of a component's template. */
function objectsInTemplate(source: Source, root: string): Node[] {
  if (fileTypeOf(source.file)?.kind !== 'vue') return []
  return templateNodesIn(nodesOf(parseComponent(source, root)))
    .filter((node) => node.type !== DIRECTIVE || node.name !== 'slot')
    .map((node) => expressionOf(node)?.content ?? '')
    .flatMap((code) => (code.includes('{') ? nodesIn(parseScript(`(${code})`, 'ts').program) : []))
    .filter(({ type }) => type === 'ObjectExpression')
}

/** The string or the template literal that an expression starts with. */
function leadingText(wrapped: Node): Node | undefined {
  const node = unwrap(wrapped)
  if (node.type === 'BinaryExpression') return leadingText(operandsOf(node as BinaryExpression)[0]!)
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression')
    return leadingText(node.callee.object)
  return node.type === 'TemplateLiteral' || stringOf(node) !== undefined ? node : undefined
}
