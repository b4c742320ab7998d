// The names that a script's scopes declare.

import type { BindingIdentifier, ImportDeclaration, Node, Program } from 'oxc-parser'
import { childrenOf, HOLDS_STATEMENTS, keyOf } from './ast.ts'

/** The names that are declared in the scope that a node creates. */
export function declaredIn(node: Node): string[] {
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return [...[node.id, ...node.params].flatMap(namesIn), ...(node.body ? hoistedIn(node.body) : [])]
    case 'Program':
    case 'StaticBlock':
    case 'TSModuleBlock':
      return [...node.body.flatMap(declaredBy), ...hoistedIn(node)]
    case 'BlockStatement':
      return node.body.flatMap(declaredBy)
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent.flatMap(declaredBy))
    case 'ForStatement':
      return node.init ? declaredBy(node.init) : []
    case 'ForInStatement':
    case 'ForOfStatement':
      return declaredBy(node.left)
    case 'CatchClause':
      return namesIn(node.param)
    case 'ClassExpression':
      return namesIn(node.id)
    default:
      return []
  }
}

/** TypeScript's `declare` only describes what is there already, so it binds nothing. */
export function declaredBy(node: Node): string[] {
  if ('declare' in node && node.declare) return []
  switch (node.type) {
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesIn(id))
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
    case 'TSImportEqualsDeclaration':
      return namesIn(node.id)
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local.name)
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return node.declaration ? declaredBy(node.declaration) : []
    default:
      return []
  }
}

/** The names that `var` declares in a function, at any depth of its statements. */
export function hoistedIn(node: Node): string[] {
  return childrenOf(node).flatMap((child) => {
    if (child.type === 'VariableDeclaration') return child.kind === 'var' ? declaredBy(child) : []
    return HOLDS_STATEMENTS.test(child.type) ? hoistedIn(child) : []
  })
}

export function namesIn(pattern: Node | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        namesIn(property.type === 'Property' ? property.value : property),
      )
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn)
    case 'AssignmentPattern':
      return namesIn(pattern.left)
    case 'RestElement':
      return namesIn(pattern.argument)
    case 'TSParameterProperty':
      return namesIn(pattern.parameter)
    default:
      return []
  }
}

/** The plain variables that these statements declare with a value. */
export function variablesIn(statements: Node[]): { id: BindingIdentifier; init: Node }[] {
  return statements
    .flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []))
    .flatMap(({ id, init }) => (id.type === 'Identifier' && init ? { id, init } : []))
}

/** A value that a module imports. A default or namespace import has no `name`. */
export interface ImportedName {
  declaration: ImportDeclaration
  from: string
  name?: string
  local: string
}

export function importedNames({ body }: Program): ImportedName[] {
  return body.flatMap((declaration) => {
    if (declaration.type !== 'ImportDeclaration') return []
    return valueSpecifiersOf(declaration).map((each) => {
      const name = each.type === 'ImportSpecifier' ? keyOf(each.imported, false) : undefined
      return { declaration, from: declaration.source.value, name, local: each.local.name }
    })
  })
}

/** The specifiers of an import that are left once the types are removed. */
export function valueSpecifiersOf(declaration: ImportDeclaration): ImportDeclaration['specifiers'] {
  if (declaration.importKind === 'type') return []
  return declaration.specifiers.filter((each) => !('importKind' in each) || each.importKind !== 'type')
}

/** The imports that are left once the types are removed. */
export function valueImportsOf({ body }: Program): ImportDeclaration[] {
  return body.filter(
    (node): node is ImportDeclaration =>
      node.type === 'ImportDeclaration' &&
      (node.specifiers.length ? valueSpecifiersOf(node).length > 0 : node.importKind !== 'type'),
  )
}
