// Data-flow analysis: tracks a library's functions through variables, objects, and the app's own functions and modules.

import fs from 'node:fs'
import type { ImportDeclaration, Node, Program } from 'oxc-parser'
import { parserLanguageOf } from '../../../core/file-types.ts'
import type { ModuleResolver } from '../module-resolver.ts'
import { keyOf, parseScript, returnedBy, unwrap } from '../script/ast.ts'
import { Bindings, declaredIn, force, FOREIGN, namesIn, UNKNOWN, type Binding } from '../script/bindings.ts'
import { isImportOf, type Library } from './libraries.ts'
import { addParameterUse, parameterAt, type AppFunction, type FunctionNode } from './parameters.ts'

export interface AnalysisContext {
  library: Library
  bindings: Bindings
  file: string
  resolveImport: ModuleResolver
  /** The files that the analysis reads are added to this list. */
  dependencies: string[]
  /** The chain of imports that led to this file, for detecting cycles. */
  importers?: string[]
}

type LazyBindings = [string, () => Binding][]

/** Returns the binding that describes an expression's value. */
export function valueOf(wrapped: Node, analysis: AnalysisContext): Binding {
  const node = unwrap(wrapped)
  switch (node.type) {
    case 'Identifier':
      return analysis.bindings.get(node.name) ?? UNKNOWN
    case 'ThisExpression':
      return analysis.bindings.get('this') ?? UNKNOWN
    case 'MemberExpression':
      return memberOf(valueOf(node.object, analysis), keyOf(node.property, node.computed), analysis.library)
    case 'CallExpression':
    case 'NewExpression': {
      const callee = unwrap(node.callee)
      if (callee.type === 'MemberExpression' && keyOf(callee.property, callee.computed) === 'bind') {
        const bound = valueOf(callee.object, analysis)
        if (bound.kind === 'function' && bound.isLibrary && node.arguments.length < 2) return bound
      }
      return derive(valueOf(callee, analysis), (fn) =>
        fn.kind === 'callable' ? fn.result() : fn === FOREIGN ? FOREIGN : UNKNOWN,
      )
    }
    case 'ObjectExpression':
      return objectOf(node, analysis)
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return functionOf(node, analysis)
    case 'ClassDeclaration':
    case 'ClassExpression': {
      const made = node.body.body.find((member) => 'kind' in member && member.kind === 'constructor')
      if (made?.type !== 'MethodDefinition') return FOREIGN
      // Any method may use what the constructor stores, so an argument is tracked only by its parameter's name.
      const tracksArgument = (at: number, argument: Binding): boolean =>
        keepsName(made.value, at, argument, analysis.library)
      return { kind: 'callable', result: () => FOREIGN, tracksArgument }
    }
    case 'ArrayExpression':
    case 'TemplateLiteral':
      return FOREIGN
    default:
      return UNKNOWN
  }
}

/** Maps a binding without resolving it, so that another file is read only when the result is needed. */
function derive(binding: Binding, next: (known: Binding) => Binding): Binding {
  return binding.kind === 'deferred' ? defer(() => next(force(binding))) : next(binding)
}

/** Memoizes a binding. One that depends on itself is unknown. */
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

/**
 * The binding of a value once it is stored. fluent-inline's own functions become lookup tables there, so they are not
 * tracked further.
 */
function storedBinding(binding: Binding): Binding {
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

/** The binding of a variable: that of its value, or if that is unknown, the conventional one for its name. */
function variableBinding(name: string, value: Binding, { byName, names }: Library): Binding {
  const known = storedBinding(names.has(name) ? force(value) : value)
  return known === UNKNOWN ? (byName.get(name) ?? UNKNOWN) : known
}

function objectOf(node: Extract<Node, { type: 'ObjectExpression' }>, analysis: AnalysisContext): Binding {
  const members = new Map<string, Binding>()
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      const spread = defer(() => valueOf(property.argument, analysis))
      for (const key of analysis.library.names) {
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
    const isTracked = (value: Binding): boolean =>
      value.kind !== 'function' || analysis.library.byName.has(key!)
    const value = (): Binding => force(storedBinding(valueOf(property.value, analysis)))
    if (key !== undefined)
      members.set(
        key,
        defer(() => (isTracked(value()) ? value() : UNKNOWN)),
      )
  }
  return { kind: 'object', members }
}

function functionOf(node: FunctionNode, analysis: AnalysisContext): AppFunction {
  const inside = (): AnalysisContext =>
    [node, node.body!].reduce((outer, scope) => ({ ...outer, bindings: declare(scope, outer) }), analysis)
  return {
    kind: 'callable',
    result: once(() => {
      const [returned, another] = node.body ? returnedBy(node.body) : []
      if (!returned || another) return UNKNOWN
      return derive(valueOf(returned, inside()), (value) =>
        value.kind === 'function' ? UNKNOWN : storedBinding(value),
      )
    }),
    tracksArgument: (at, argument) => keepsName(node, at, argument, analysis.library),
    addUseOf: (at, use, depth) =>
      addParameterUse(node, at, use, depth, (callee) => force(valueOf(callee, inside()))),
  }
}

function keepsName(node: FunctionNode, at: number, argument: Binding, { byName }: Library): boolean {
  const param = parameterAt(node, at)
  const [name, another] = param?.type === 'RestElement' ? [] : namesIn(param)
  return name !== undefined && !another && byName.get(name) === argument
}

/** Returns the bindings inside a scope. */
export function declare(scope: Node, outer: AnalysisContext): Bindings {
  const names = declaredIn(scope)
  if (!names.length) return outer.bindings
  const { library } = outer
  const inside = (): AnalysisContext => ({ ...outer, bindings })
  const entries: LazyBindings = names.map((name) => [name, () => variableBinding(name, UNKNOWN, library)])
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
        // An `l10n` that a store or a hook from another package returns is still taken for the library's.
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

function bind(pattern: Node, value: () => Binding, library: Library): LazyBindings {
  if (pattern.type === 'Identifier')
    return [[pattern.name, () => variableBinding(pattern.name, value(), library)]]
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

function importsOf({ specifiers, source }: ImportDeclaration, analysis: AnalysisContext): LazyBindings {
  const { library } = analysis
  return specifiers.map((specifier) => {
    const { name } = specifier.local
    if (specifier.type === 'ImportNamespaceSpecifier') {
      const members = [...library.names, ...library.exports.keys()].map((key): [string, Binding] => [
        key,
        importOf(source.value, key, analysis),
      ])
      return [name, () => ({ kind: 'object', members: new Map(members) })]
    }
    const exported = specifier.type === 'ImportSpecifier' ? keyOf(specifier.imported, false)! : 'default'
    const module: Binding = {
      kind: 'object',
      members: new Map([[exported, importOf(source.value, exported, analysis)]]),
    }
    return [name, () => variableBinding(name, memberOf(module, exported, library), library)]
  })
}

/** The functions of these packages, such as `inject` and `useContext`, can return any value of the app's. */
const FRAMEWORKS = /^(vue|react)$/

function importOf(specifier: string, name: string, analysis: AnalysisContext): Binding {
  if (isImportOf(analysis.library, specifier)) return analysis.library.exports.get(name) ?? UNKNOWN
  return defer(() => {
    const { file: importer, importers = [] } = analysis
    const { file, isPackage } = analysis.resolveImport(specifier, importer)
    if (!file) return isPackage && !FRAMEWORKS.test(specifier) ? FOREIGN : UNKNOWN
    if (importers.includes(file)) return UNKNOWN
    if (!analysis.dependencies.includes(file)) analysis.dependencies.push(file)
    const { program } = parseScript(fs.readFileSync(file, 'utf8'), parserLanguageOf(file))
    const outside = { ...analysis, file, importers: [...importers, importer], bindings: new Bindings([]) }
    const value = force(exportOf(program, name, { ...outside, bindings: declare(program, outside) }))
    return value.kind === 'function' && !analysis.library.byName.has(name) ? UNKNOWN : value
  })
}

function exportOf({ body }: Program, name: string, analysis: AnalysisContext): Binding {
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration' && name === 'default')
      return valueOf(node.declaration, analysis)
    if (node.type !== 'ExportNamedDeclaration') continue
    const local = node.specifiers.find(({ exported }) => keyOf(exported, false) === name)?.local
    if (local)
      return node.source
        ? importOf(node.source.value, keyOf(local, false)!, analysis)
        : valueOf(local, analysis)
    if (declaredIn({ type: 'BlockStatement', body: [node], start: 0, end: 0 }).includes(name))
      return analysis.bindings.get(name)!
  }
  for (const node of body) {
    const value =
      node.type === 'ExportAllDeclaration' ? force(importOf(node.source.value, name, analysis)) : UNKNOWN
    if (value !== UNKNOWN && value !== FOREIGN) return value
  }
  return UNKNOWN
}
