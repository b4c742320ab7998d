// A binding says what a name refers to. Only names that may refer to a translation function or component are tracked.

import type { Node } from 'oxc-parser'
import type { RequestKind, ShimFactory } from '../../../messages/compiler/request.ts'
import type { HelperRole } from '../compiled/helpers.ts'
import type { Scan } from '../sites.ts'
import { forEachChild } from './ast.ts'

export interface FunctionBinding {
  kind: 'function'
  requestKind: RequestKind | 'msg'
  /** True if it is imported from fluent-inline, and false if it is an undeclared name from the `names` option. */
  imported: boolean
  /** Set if it belongs to the library in the `compat` option. */
  isLibrary?: boolean
  /** Set if the library's function has another signature than ours. */
  adapter?: ShimFactory
}

/** An object whose members are known: a namespace import, a component's `this`, or a library's. */
export interface ObjectBinding {
  kind: 'object'
  members: Map<string, Binding>
  isNamespace?: boolean
  isInstance?: boolean
}

/** A function that may return or receive the values of the `compat` library. */
export interface CallableBinding {
  kind: 'callable'
  result(): Binding
  /** Whether calls through this argument are compiled inside the function, so that it needs no lookup table. */
  tracksArgument(at: number, argument: Binding): boolean
  /** Set for the library's own factory or constructor, which takes bundles. */
  takesBundles?: boolean
}

/** `locale` or `dir` in an app that switches in place. `getter` is a function that the file of `scan` imports. */
export interface LocaleBinding {
  kind: 'locale'
  getter: string
  scan: Scan
}

export type Binding =
  | LocaleBinding
  | FunctionBinding
  | ObjectBinding
  | CallableBinding
  | { kind: 'localized'; isLibrary?: boolean }
  /** A function of a framework that compiled code calls. */
  | { kind: 'helper'; role: HelperRole }
  /** A binding that is resolved on demand, because that means reading other files. */
  | { kind: 'deferred'; resolve(): Binding }
  /** `vue-asset` is fluent-vue's component or directive. `bundles` is a library's access to its run-time bundles. */
  | { kind: 'vue-asset' | 'bundles' | 'foreign' | 'unknown' }

/** A value that is known to have nothing to do with translation. */
export const FOREIGN: Binding = { kind: 'foreign' }

/** A value about which nothing is known. It may hold values of the `compat` library. */
export const UNKNOWN: Binding = { kind: 'unknown' }

/** Resolves a deferred binding. */
export function force(binding: Binding): Binding {
  return binding.kind === 'deferred' ? binding.resolve() : binding
}

export class Bindings {
  readonly #own: Map<string, Binding | (() => Binding)>
  readonly #parent: Bindings | undefined
  #mention: RegExp | undefined

  constructor(own: Iterable<[string, Binding | (() => Binding)]>, parent?: Bindings) {
    this.#own = new Map(own)
    this.#parent = parent
  }

  get(name: string): Binding | undefined {
    const own = this.#own.get(name)
    return typeof own === 'function' ? own() : (own ?? this.#parent?.get(name))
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

/** The names that `var` declares in a function, at any depth of its statements. */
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
