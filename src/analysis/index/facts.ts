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
  parseScript,
  pathOf,
  propertiesOf,
  propertyOf,
  stringOf,
  unwrap,
} from '../syntax/ast.ts'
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
  name: string
  value: Node | null
  /** Set if the name is that of a new property, unlike a variable or a shorthand for one. */
  isProperty?: boolean
  /** The name of the object that the property is assigned to. */
  owner?: string
}

const namesOf = (named: { name: string }[]): string[] => named.map(({ name }) => name)

export function readFacts(source: Source, root: string): FileFacts {
  const programs = programsOf(source, root)
  const imported = programs.flatMap(importedNames)
  const nodes = programs.flatMap(nodesIn)
  const inScripts = nodes.flatMap(definitionsBy)
  const inTemplate = objectsInTemplate(source, root).flatMap(definitionsBy)

  const paths = inScripts.flatMap(({ name, value }) => (name === 'path' && value && leadingText(value)) || [])
  const globals = namesOf(inScripts.filter(({ owner = '' }) => GLOBAL_OBJECTS.includes(owner)))
  const registers = nodes.some(isLocalizedRegistration)
  const hasNuxtModule = nodes.some((node) => node.type === 'Literal' && node.value === `${PACKAGE}/nuxt`)
  return {
    routes: paths.map(({ start, end }) => ({ path: source.text.slice(start + 1, end - 1), at: start })),
    isPage: nodes.some(isPageMacro),
    properties: new Set(namesOf([...inScripts, ...inTemplate].filter(({ isProperty }) => isProperty))),
    globals: new Set(registers ? [...globals, 'Localized'] : globals),
    offered: new Set(nodes.flatMap(offeredBy)),
    registersLocalized:
      hasNuxtModule || (registers && imported.some(({ from }) => from === `${PACKAGE}/vue`)),
    names: new Set(namesOf(nodes.filter((node) => node.type === 'Identifier'))),
    imported,
  }
}

function definitionsBy(node: Node): Definition[] {
  const name = (target: Node): string => nameOf(target) ?? ''
  switch (node.type) {
    case 'ObjectExpression':
      return propertiesOf(node).map((each) => ({ ...each, isProperty: !each.node.shorthand }))
    case 'MethodDefinition':
    case 'PropertyDefinition':
      return [{ name: name(node), value: node.value, isProperty: node.value !== null }]
    case 'JSXAttribute':
      return [{ name: name(node), value: node.value }]
    case 'VariableDeclarator':
      return [{ name: name(node.id), value: node.init }]
    case 'AssignmentPattern':
    case 'AssignmentExpression': {
      const isProperty = node.type === 'AssignmentExpression' && unwrap(node.left).type === 'MemberExpression'
      return [{ name: name(node.left), value: node.right, isProperty, owner: pathOf(node.left).at(-2) }]
    }
    default:
      return []
  }
}

function offeredBy(node: Node): string[] {
  if (node.type === 'ObjectExpression') return namesOf(propertiesOf(propertyOf(node, 'methods')?.value))
  if (node.type !== 'ExportNamedDeclaration') return []
  return [...declaredBy(node), ...node.specifiers.map(({ exported }) => keyOf(exported, false)!)]
}

export function isPageMacro(node: Node): boolean {
  return node.type === 'CallExpression' && PAGE_MACRO.test(nameOf(node.callee) ?? '')
}

/** Whether a node is `app.component('Localized', …)`. */
function isLocalizedRegistration(node: Node): boolean {
  const [name] = node.type === 'CallExpression' && nameOf(node.callee) === 'component' ? node.arguments : []
  return name !== undefined && stringOf(name)?.toLowerCase() === 'localized'
}

/** The object literals in the expressions of a component's template. */
function objectsInTemplate({ file, text }: Source, root: string): Node[] {
  if (fileTypeOf(file)?.kind !== 'vue') return []
  return templateNodesIn(nodesOf(parseComponent(text, file, root)))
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
