// What a name means at a place in the source. Only names that could be ours are tracked.

import type { Node } from 'oxc-parser'
import type { Want } from '../compiler/request.ts'
import { forEachChild } from './ast.ts'

export interface FunctionBinding {
  kind: 'function'
  want: Want | 'msg'
  /** From an import, as opposed to one of the `names`. */
  imported: boolean
}

export type Binding =
  | FunctionBinding
  /** An object whose members are ours: a namespace import, or a component's `this`. */
  | { kind: 'object'; members: Map<string, Binding>; isNamespace?: boolean }
  | { kind: 'localized' }
  | { kind: 'foreign' }

export const FOREIGN: Binding = { kind: 'foreign' }

export class Bindings {
  readonly #own: Map<string, Binding>
  readonly #parent: Bindings | undefined
  #mention: RegExp | undefined

  constructor(own: Iterable<[string, Binding]>, parent?: Bindings) {
    this.#own = new Map(own)
    this.#parent = parent
  }

  get(name: string): Binding | undefined {
    return this.#own.get(name) ?? this.#parent?.get(name)
  }

  /** The bindings inside a scope that declares these names. */
  shadow(names: string[]): Bindings {
    const hidden = names.filter((name) => this.get(name))
    return hidden.length
      ? new Bindings(
          hidden.map((name) => [name, FOREIGN]),
          this,
        )
      : this
  }

  names(): string[] {
    return [...this.#own.keys(), ...(this.#parent?.names() ?? [])]
  }

  /** Whether this text has any tracked name as a word. Text without one needs no parsing. */
  isMentionedIn(text: string): boolean {
    this.#mention ??= wordPattern(this.names().filter((name) => name !== 'this'))
    return this.#mention.test(text)
  }
}

export function wordPattern(names: string[], followedBy = '(?![\\w$])'): RegExp {
  return new RegExp(
    names.length ? `(?<![\\w$])(?:${names.join('|').replaceAll('$', '\\$')})${followedBy}` : '(?!)',
  )
}

/** The names that a scope-making node declares for its inside. */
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
function declaredBy(node: Node): string[] {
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

/** The `var`s of a function, however deep in its statements. */
function hoistedIn(node: Node): string[] {
  const names: string[] = []
  forEachChild(node, (child) => {
    if (child.type === 'VariableDeclaration') names.push(...(child.kind === 'var' ? declaredBy(child) : []))
    else if (/Statement$|^SwitchCase$|^CatchClause$/.test(child.type)) names.push(...hoistedIn(child))
  })
  return names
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
