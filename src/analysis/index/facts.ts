// What a file tells the rest of the app, apart from its imports and its calls. It follows from that file's syntax alone.

import type { BinaryExpression, Node } from 'oxc-parser'
import type { Source } from '../../core/diagnostics/source.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import { programsOf } from '../scan/scripts.ts'
import { nodesOf, parseComponent } from '../scan/vue/parse.ts'
import { DIRECTIVE, ELEMENT, INTERPOLATION, type TemplateChildNode } from '../scan/vue/template-nodes.ts'
import {
  keyOf,
  nodesIn,
  operandsOf,
  parseScript,
  pathOf,
  propertiesOf,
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
  for (const code of fileTypeOf(source.file)?.kind === 'vue' ? templateObjects(source, root) : [])
    for (const { name, node } of nodesIn(parseScript(`(${code})`, 'ts').program).flatMap(propertiesOf))
      if (!node.shorthand) facts.properties.add(name)
  return facts
}

/** The expressions of a component's template that may have an object. */
function templateObjects({ file, text }: Source, root: string): string[] {
  const expressionsIn = (node: TemplateChildNode): string[] => {
    if (node.type !== ELEMENT) return node.type === INTERPOLATION ? [node.content.content] : []
    const bound = node.props.flatMap(
      (prop) => (prop.type === DIRECTIVE && prop.name !== 'slot' && prop.exp?.content) || [],
    )
    return [...bound, ...node.children.flatMap(expressionsIn)]
  }
  return nodesOf(parseComponent(text, file, root))
    .flatMap(expressionsIn)
    .filter((code) => code.includes('{'))
}

function addFacts(node: Node, facts: FileFacts, source: Source): void {
  const addRoute = (name: string | undefined, value: Node | null): void => {
    const written = name === 'path' && value ? leadingText(value) : undefined
    if (written)
      facts.routes.push({ path: source.text.slice(written.start + 1, written.end - 1), at: written.start })
  }
  switch (node.type) {
    case 'Identifier':
      return void facts.names.add(node.name)
    case 'Literal':
      return void (facts.registersLocalized ||= node.value === `${PACKAGE}/nuxt`)
    case 'ExportSpecifier':
      return void facts.offered.add(keyOf(node.exported, false)!)
    case 'ExportNamedDeclaration':
      return declaredBy(node).forEach((name) => facts.offered.add(name))
    case 'JSXAttribute':
      return addRoute(node.name.type === 'JSXIdentifier' ? node.name.name : undefined, node.value)
    case 'VariableDeclarator':
      return addRoute(pathOf(node.id)[0], node.init)
    case 'ObjectExpression':
      for (const { name, value, node: property } of propertiesOf(node)) {
        if (!property.shorthand) facts.properties.add(name)
        if (name === 'methods') for (const method of propertiesOf(value)) facts.offered.add(method.name)
        addRoute(name, value)
      }
      return
    case 'AssignmentPattern':
      return addRoute(pathOf(node.left)[0], node.right)
    case 'MethodDefinition':
    case 'PropertyDefinition': {
      const name = keyOf(node.key, node.computed) ?? ''
      if (node.value) facts.properties.add(name)
      return addRoute(name, node.value)
    }
    case 'AssignmentExpression': {
      const [name = '', owner = ''] = pathOf(node.left).reverse()
      if (unwrap(node.left).type === 'MemberExpression') facts.properties.add(name)
      if (GLOBAL_OBJECTS.includes(owner)) facts.globals.add(name)
      return addRoute(name, node.right)
    }
    case 'CallExpression': {
      const name = pathOf(node.callee).at(-1) ?? ''
      const [first] = node.arguments
      const isRegistration = name === 'component' && first && stringOf(first)?.toLowerCase() === 'localized'
      if (isRegistration) facts.globals.add('Localized')
      if (isRegistration)
        facts.registersLocalized ||= facts.imported.some(({ from }) => from === `${PACKAGE}/vue`)
      facts.isPage ||= PAGE_MACRO.test(name)
    }
  }
}

/** The string or the template literal that an expression starts with. */
function leadingText(wrapped: Node): Node | undefined {
  const node = unwrap(wrapped)
  if (node.type === 'BinaryExpression') return leadingText(operandsOf(node as BinaryExpression)[0]!)
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression')
    return leadingText(node.callee.object)
  return node.type === 'TemplateLiteral' || stringOf(node) !== undefined ? node : undefined
}
