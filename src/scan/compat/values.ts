// Follows a library's functions through variables, objects, the app's own functions and its other modules.

import fs from 'node:fs'
import type { ImportDeclaration, Node, Program } from 'oxc-parser'
import { languageOf } from '../../file-types.ts'
import { forEachChild, keyOf, parseScript, returnedBy, unwrap } from '../script/ast.ts'
import {
  Bindings,
  declaredIn,
  force,
  FOREIGN,
  namesIn,
  UNKNOWN,
  wordPattern,
  type Binding,
} from '../script/bindings.ts'
import { isImportOf, type Library } from './libraries.ts'
import type { ModuleResolver } from './modules.ts'

export interface AnalysisContext {
  library: Library
  bindings: Bindings
  file: string
  resolveImport: ModuleResolver
  /** Gets the other files that are read. */
  dependencies: string[]
  /** The files that led here, since modules may import each other. */
  importers?: string[]
}

type Entries = [string, () => Binding][]
type FunctionNode = Extract<Node, { params: unknown; body: unknown; async: boolean }>

/** What an expression holds. */
export function valueOf(wrapped: Node, around: AnalysisContext): Binding {
  const node = unwrap(wrapped)
  switch (node.type) {
    case 'Identifier':
      return around.bindings.get(node.name) ?? UNKNOWN
    case 'ThisExpression':
      return around.bindings.get('this') ?? UNKNOWN
    case 'MemberExpression':
      return memberOf(valueOf(node.object, around), keyOf(node.property, node.computed), around.library)
    case 'CallExpression':
    case 'NewExpression': {
      const callee = unwrap(node.callee)
      if (callee.type === 'MemberExpression' && keyOf(callee.property, callee.computed) === 'bind') {
        const bound = valueOf(callee.object, around)
        if (bound.kind === 'function' && bound.isLibrary && node.arguments.length < 2) return bound
      }
      return derive(valueOf(callee, around), (fn) =>
        fn.kind === 'callable' ? fn.result() : fn === FOREIGN ? FOREIGN : UNKNOWN,
      )
    }
    case 'ObjectExpression':
      return objectOf(node, around)
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return functionOf(node, around)
    case 'ClassDeclaration':
    case 'ClassExpression': {
      const made = node.body.body.find((member) => 'kind' in member && member.kind === 'constructor')
      if (made?.type !== 'MethodDefinition') return FOREIGN
      // A method may use what the constructor keeps, so only a parameter's name tells.
      const follows = (at: number, argument: Binding): boolean =>
        keepsName(made.value, at, argument, around.library)
      return { kind: 'callable', result: () => FOREIGN, follows }
    }
    case 'ArrayExpression':
    case 'TemplateLiteral':
      return FOREIGN
    default:
      return UNKNOWN
  }
}

/** Another file is read only when something depends on it. */
function derive(binding: Binding, next: (known: Binding) => Binding): Binding {
  return binding.kind === 'deferred' ? defer(() => next(force(binding))) : next(binding)
}

/** A value that depends on itself is unknown. */
function once(compute: () => Binding): () => Binding {
  let value: Binding | undefined
  return () => {
    if (value) return value
    value = UNKNOWN
    return (value = compute())
  }
}

function defer(resolve: () => Binding): Binding {
  return { kind: 'deferred', resolve: once(() => force(resolve())) }
}

/** fluent-inline's own functions get a table wherever they are stored, so their new names mean nothing. */
function stored(binding: Binding): Binding {
  if (binding.kind === 'function' || binding.kind === 'localized')
    return binding.isLibrary ? binding : UNKNOWN
  return binding.kind === 'object' && (binding.isNamespace || binding.isInstance) ? UNKNOWN : binding
}

function memberOf(owner: Binding, key: string | undefined, library: Library): Binding {
  const read = (object: Binding): Binding =>
    (object.kind === 'object' && key !== undefined && object.members.get(key)) || UNKNOWN
  if (key === undefined || !library.names.has(key))
    return derive(owner, (object) => (object === FOREIGN ? FOREIGN : read(object)))
  const object = force(owner)
  const member = force(read(object))
  // Other libraries have a `getString` too.
  if (member === UNKNOWN && object === FOREIGN && key === 'getString') return FOREIGN
  return member === UNKNOWN ? (library.byName.get(key) ?? UNKNOWN) : member
}

/** What a variable of this name holds, given what is known of its value. */
function named(name: string, value: Binding, { byName, names }: Library): Binding {
  const known = stored(names.has(name) ? force(value) : value)
  return known === UNKNOWN ? (byName.get(name) ?? UNKNOWN) : known
}

function objectOf(node: Extract<Node, { type: 'ObjectExpression' }>, around: AnalysisContext): Binding {
  const members = new Map<string, Binding>()
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      const spread = defer(() => valueOf(property.argument, around))
      for (const key of around.library.names) {
        const before = members.get(key) ?? UNKNOWN
        members.set(
          key,
          derive(spread, (object) => (object.kind === 'object' && object.members.get(key)) || before),
        )
      }
      continue
    }
    const key = keyOf(property.key, property.computed)
    // Under any other name the library's function is a table already.
    const isFollowed = (value: Binding): boolean =>
      value.kind !== 'function' || around.library.byName.has(key!)
    const value = (): Binding => force(stored(valueOf(property.value, around)))
    if (key !== undefined)
      members.set(
        key,
        defer(() => (isFollowed(value()) ? value() : UNKNOWN)),
      )
  }
  return { kind: 'object', members }
}

function functionOf(node: FunctionNode, around: AnalysisContext): Binding {
  const { library } = around
  return {
    kind: 'callable',
    result: once(() => {
      const [returned, another] = node.body ? returnedBy(node.body) : []
      if (!returned || another) return UNKNOWN
      const inside = [node, node.body!].reduce(
        (outer, scope) => ({ ...outer, bindings: declare(scope, outer) }),
        around,
      )
      return derive(valueOf(returned, inside), (value) =>
        value.kind === 'function' ? UNKNOWN : stored(value),
      )
    }),
    follows(at, argument) {
      if (keepsName(node, at, argument, library)) return true
      // Whatever it calls the object, the functions on it are known by their own names.
      const plain = [...library.context.members.keys()].filter((key) => !library.byName.has(key))
      return argument === library.context && !mentions(node, wordPattern(plain))
    },
  }
}

function keepsName({ params }: FunctionNode, at: number, argument: Binding, { byName }: Library): boolean {
  const param = params.filter((each) => !('name' in each) || each.name !== 'this')[at]
  const [name, another] = param?.type === 'RestElement' ? [] : namesIn(param)
  return name !== undefined && !another && byName.get(name) === argument
}

function mentions(node: Node, pattern: RegExp): boolean {
  let found = node.type === 'Identifier' && pattern.test(node.name)
  forEachChild(node, (child) => (found ||= mentions(child, pattern)))
  return found
}

/** The bindings inside a scope. */
export function declare(scope: Node, outer: AnalysisContext): Bindings {
  const names = declaredIn(scope)
  if (!names.length) return outer.bindings
  const { library } = outer
  const inside = (): AnalysisContext => ({ ...outer, bindings })
  const entries: Entries = names.map((name) => [name, () => named(name, UNKNOWN, library)])
  if ('params' in scope)
    for (const param of scope.params) entries.push(...bind(param, () => UNKNOWN, library))

  for (const statement of 'body' in scope && Array.isArray(scope.body) ? scope.body : []) {
    const node = ('declaration' in statement && statement.declaration) || statement
    if ('declare' in node && node.declare) continue
    if (node.type === 'ImportDeclaration') entries.push(...importsOf(node, outer))
    else if ((node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id)
      entries.push([node.id.name, () => valueOf(node, inside())])
    else if (node.type === 'VariableDeclaration')
      for (const { id, init } of node.declarations) {
        const isFixed = node.kind === 'const' || id.type !== 'Identifier' || library.byName.has(id.name)
        const value = (): Binding => (init && isFixed ? valueOf(init, inside()) : UNKNOWN)
        // An `l10n` that comes out of a store or a hook is the library's all the same.
        const isContext = id.type === 'Identifier' && library.byName.get(id.name) === library.context
        const isOpaque = (): boolean => init?.type === 'CallExpression' && force(value()) === FOREIGN
        entries.push(...bind(id, () => (isContext && isOpaque() ? UNKNOWN : value()), library))
      }
  }
  const bindings: Bindings = new Bindings(
    entries.map(([name, value]) => [name, once(value)]),
    outer.bindings,
  )
  return bindings
}

function bind(pattern: Node, value: () => Binding, library: Library): Entries {
  if (pattern.type === 'Identifier') return [[pattern.name, () => named(pattern.name, value(), library)]]
  if (pattern.type === 'AssignmentPattern') return bind(pattern.left, value, library)
  if (pattern.type !== 'ObjectPattern') return []
  return pattern.properties.flatMap((property) =>
    property.type === 'Property'
      ? bind(
          property.value,
          () => memberOf(value(), keyOf(property.key, property.computed), library),
          library,
        )
      : bind(property.argument, value, library),
  )
}

function importsOf({ specifiers, source }: ImportDeclaration, around: AnalysisContext): Entries {
  const { library } = around
  return specifiers.map((specifier) => {
    const { name } = specifier.local
    if (specifier.type === 'ImportNamespaceSpecifier') {
      const members = [...library.names, ...library.exports.keys()].map((key): [string, Binding] => [
        key,
        importOf(source.value, key, around),
      ])
      return [name, () => ({ kind: 'object', members: new Map(members) })]
    }
    const exported = specifier.type === 'ImportSpecifier' ? keyOf(specifier.imported, false)! : 'default'
    const module: Binding = {
      kind: 'object',
      members: new Map([[exported, importOf(source.value, exported, around)]]),
    }
    return [name, () => named(name, memberOf(module, exported, library), library)]
  })
}

/** What these give may be anything that the app has put in. */
const FRAMEWORKS = /^(vue|react)$/

function importOf(specifier: string, name: string, around: AnalysisContext): Binding {
  if (isImportOf(around.library, specifier)) return around.library.exports.get(name) ?? UNKNOWN
  return defer(() => {
    const { file: importer, importers = [] } = around
    const { file, isPackage } = around.resolveImport(specifier, importer)
    if (!file) return isPackage && !FRAMEWORKS.test(specifier) ? FOREIGN : UNKNOWN
    if (importers.includes(file)) return UNKNOWN
    if (!around.dependencies.includes(file)) around.dependencies.push(file)
    const { program } = parseScript(fs.readFileSync(file, 'utf8'), languageOf(file))
    const outside = { ...around, file, importers: [...importers, importer], bindings: new Bindings([]) }
    const value = force(exportOf(program, name, { ...outside, bindings: declare(program, outside) }))
    return value.kind === 'function' && !around.library.byName.has(name) ? UNKNOWN : value
  })
}

function exportOf({ body }: Program, name: string, around: AnalysisContext): Binding {
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration' && name === 'default')
      return valueOf(node.declaration, around)
    if (node.type !== 'ExportNamedDeclaration') continue
    const local = node.specifiers.find(({ exported }) => keyOf(exported, false) === name)?.local
    if (local)
      return node.source ? importOf(node.source.value, keyOf(local, false)!, around) : valueOf(local, around)
    if (declaredIn({ type: 'BlockStatement', body: [node], start: 0, end: 0 }).includes(name))
      return around.bindings.get(name)!
  }
  for (const node of body) {
    const value =
      node.type === 'ExportAllDeclaration' ? force(importOf(node.source.value, name, around)) : UNKNOWN
    if (value !== UNKNOWN && value !== FOREIGN) return value
  }
  return UNKNOWN
}
