// Escape analysis for data. It follows a list or an object from where it is made to every place that it can reach, also
// inside other values and in other modules. Any place that is not known to only read it may change it.

import type { CallExpression, Node, ObjectExpression } from 'oxc-parser'
import { getOrCompute } from '../../core/objects.ts'
import { keyOf, mentions, nameOf, someNode, unwrap } from '../syntax/ast.ts'
import { declaredBy } from '../syntax/declarations.ts'
import {
  ancestorsOf,
  isTarget,
  isUnwrapped,
  occurrencesOf,
  placeOf,
  positionIn,
  programOf,
  scopeOf,
} from '../syntax/references.ts'
import { builtInOf, globalNameOf, type BuiltInCall } from './built-ins.ts'
import { isList } from './data.ts'
import type { Environment } from './environment.ts'
import { evaluate } from './evaluate.ts'
import { parameterAt } from './parameters.ts'
import { member, pathInResult, unref, within, type Path } from './paths.ts'
import { optionsOf, type FunctionNode } from './value.ts'

/** This also ends a loop that wraps a value again and again. */
const MAX_DEPTH = 12

const ONLY_READS =
  /\.(test|discriminant|property|key)$|^(ExpressionStatement|UnaryExpression|BinaryExpression|ForInStatement)\./
const PASSES_ON = /^(Conditional|Logical|Sequence)Expression\./

/** Whether JavaScript itself runs none of an object's code, which could change it through `this`. */
export function isPlainObject({ properties }: ObjectExpression): boolean {
  return properties.every(
    (each) =>
      each.type === 'SpreadElement' ||
      (each.kind === 'init' &&
        !(each.computed && unwrap(each.value).type === 'FunctionExpression') &&
        !/^(__proto__|toString|valueOf|toJSON)$/.test(nameOf(each) ?? '')),
  )
}

/** Whether the data at the end of a path, which starts at the value of this node, may ever be changed. */
export function mayChange(node: Node, path: Path, environment: Environment): boolean {
  return new Escapes(environment).from(node, path)
}

/** Each method returns whether the data escapes by that way. */
class Escapes {
  readonly #environment: Environment
  readonly #visited = new Map<Node, Set<string>>()

  constructor(environment: Environment) {
    this.#environment = environment
  }

  /** Follows the value of an expression. */
  from(node: Node, path: Path): boolean {
    if (!path.length || this.#isVisited(node, path)) return false
    // Inside a reactive value, Vue unwraps a ref.
    const mayBeUnwrapped = path[1]?.shape === 'ref' && path[0]!.shape !== 'function'
    if (path.length > MAX_DEPTH || mayBeUnwrapped) return true
    const { parent, role } = placeOf(node)
    const operator = 'operator' in parent && parent.operator
    if (operator === 'instanceof') return true
    if (ONLY_READS.test(role) || (operator === '&&' && role.endsWith('.left'))) return false
    if (PASSES_ON.test(role)) return this.from(parent, path)
    switch (parent.type) {
      case 'MemberExpression':
        return this.#fromMember(parent, path)
      case 'JSXMemberExpression':
        return this.from(parent, member(path, nameOf(parent)))
      case 'VariableDeclarator':
        return this.#into(parent.id, path)
      case 'AssignmentPattern':
        return placeOf(parent).parent.type === 'TSParameterProperty' || this.#into(parent.left, path)
      case 'AssignmentExpression':
        return this.#into(parent.left, path) || this.from(parent, path)
      case 'ForOfStatement':
        return path[0]!.shape !== 'list' || this.#into(parent.left, member(path))
      case 'ArrayExpression':
        return this.from(parent, within({ shape: 'list' }, path))
      case 'Property':
        return this.#intoObject(placeOf(parent).parent, nameOf(parent), path)
      case 'SpreadElement': {
        const outer = placeOf(parent).parent
        const { shape, key } = path[0]!
        if (outer.type === 'ObjectExpression') return this.#intoObject(outer, key, member(path))
        if (shape !== 'list' || outer.type !== 'ArrayExpression') return shape !== 'list' || path.length > 1
        return this.from(outer, within({ shape }, member(path)))
      }
      case 'JSXSpreadAttribute':
        return path.length > 1
      case 'TemplateLiteral':
        return placeOf(parent).parent.type === 'TaggedTemplateExpression'
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.#outOfFunction(node, path)
      case 'CallExpression':
        if (role.endsWith('.arguments')) return this.#asArgument(node, parent, path)
        return path[0]!.shape === 'function' && this.from(parent, member(path))
      case 'ExportSpecifier':
        return this.#asExport(parent, keyOf(parent.exported, false)!, path)
      case 'ExportDefaultDeclaration':
        return this.#asExport(parent, 'default', path)
      default:
        return true
    }
  }

  /** Notes that a path is followed from here, and tells whether it was before. `name` is a variable or an export of `node`. */
  #isVisited(node: Node, path: Path, name = ''): boolean {
    const steps = path.map(({ shape, key, literal }) => [shape, key, literal?.start])
    const visit = name + JSON.stringify(steps)
    const visits = getOrCompute(this.#visited, node, () => new Set())
    if (visits.has(visit)) return true
    visits.add(visit)
    return false
  }

  #fromMember(node: Node, path: Path): boolean {
    const key = nameOf(node)
    const { parent, role } = placeOf(node)
    if (isTarget(node) || role === 'TaggedTemplateExpression.tag') return true
    if (parent.type === 'CallExpression' && role.endsWith('.callee')) {
      const builtIn = path[0]!.shape === 'list' && builtInOf(parent)
      if (builtIn) return this.#throughBuiltIn(parent, builtIn, path)
      if (this.#mayUseThis(path[0]!.literal, key)) return true
    }
    return this.from(node, member(path, key))
  }

  /** Whether a method may get at the object that it is called on. */
  #mayUseThis(object: ObjectExpression | undefined, key: string | undefined): boolean {
    if (!object || key === undefined || key in Object.prototype) return key !== 'hasOwnProperty' || !object
    const usesThis = (fn: FunctionNode): boolean =>
      fn.type !== 'ArrowFunctionExpression' &&
      someNode(fn, ({ type }) => /^(ThisExpression|Super)$/.test(type))
    return object.properties.some(
      (each) =>
        each.type === 'SpreadElement' ||
        ((nameOf(each) ?? key) === key && (this.#functionsOf(each.value)?.some(usesThis) ?? true)),
    )
  }

  /** The functions that an expression can be, if the source of all is known. */
  #functionsOf(node: Node): FunctionNode[] | undefined {
    const options = optionsOf(evaluate(node, this.#environment)).filter(({ kind }) => kind !== 'literal')
    const functions = options.flatMap((option) => (option.kind === 'callable' && option.node) || [])
    return functions.length === options.length ? functions : undefined
  }

  #intoObject(literal: Node, key: string | undefined, path: Path): boolean {
    if (literal.type !== 'ObjectExpression' || !isPlainObject(literal)) return path.length > 0
    return this.from(literal, within({ shape: 'object', key, literal }, path))
  }

  /** Follows a value into a variable or a pattern. */
  #into(wrapped: Node, path: Path): boolean {
    const target = unwrap(wrapped)
    if (!path.length) return false
    const { shape, key } = path[0]!
    switch (target.type) {
      case 'Identifier':
        // A template may be assigning to the value of a ref.
        return isUnwrapped(target) || this.#intoVariable(target, path)
      case 'VariableDeclaration':
        return this.#into(target.declarations[0]!.id, path)
      case 'AssignmentPattern':
        return this.#into(target.left, path)
      case 'ObjectPattern':
        return target.properties.some((each) =>
          each.type === 'Property'
            ? this.#into(each.value, member(path, nameOf(each)))
            : this.#into(each.argument, within({ shape: 'object', key }, member(path))),
        )
      case 'ArrayPattern':
        if (shape !== 'list') return true
        return target.elements.some((each, at) =>
          each?.type === 'RestElement'
            ? this.#into(each.argument, within({ shape }, member(path)))
            : each && this.#into(each, member(path, `${at}`)),
        )
      default:
        return true
    }
  }

  #intoVariable(identifier: Node & { name: string }, path: Path): boolean {
    const { name } = identifier
    const [scope, program] = [scopeOf(identifier), programOf(identifier)]
    if (!scope) return true
    if (this.#isVisited(scope, path, name)) return false
    if (occurrencesOf(name, scope).some((each) => this.#fromOccurrence(each, path))) return true
    const declaration = program.body.find((node) => scope === program && declaredBy(node).includes(name))
    if (declaration?.type === 'ExportDefaultDeclaration') return this.#asExport(program, 'default', path)
    return declaration?.type === 'ExportNamedDeclaration' && this.#asExport(program, name, path)
  }

  #fromOccurrence(identifier: Node, path: Path): boolean {
    const isUnwrappedRef = path[0]!.shape === 'ref' && isUnwrapped(identifier)
    if (!isTarget(identifier)) return this.from(identifier, isUnwrappedRef ? unref(path) : path)
    // An assignment such as `list ??= []` may give the value from before.
    const { parent } = placeOf(identifier)
    return isUnwrappedRef || (parent.type === 'AssignmentExpression' && this.from(parent, path))
  }

  /** Follows a value that the function around it returns. */
  #outOfFunction(node: Node, returned: Path): boolean {
    const fn = ancestorsOf(node).find((each) => 'params' in each) as FunctionNode | undefined
    if (!fn || fn.async || fn.generator) return true
    const path = within({ shape: 'function' }, returned)
    if (fn.id && this.#intoVariable(fn.id, path)) return true
    return fn.id && fn.type === 'FunctionDeclaration' ? false : this.from(fn, path)
  }

  #asArgument(argument: Node, call: CallExpression, path: Path): boolean {
    const builtIn = builtInOf(call)
    if (builtIn?.subject === argument) return this.#throughBuiltIn(call, builtIn, path)
    if (!builtIn || (builtIn.isMethod && !isList(evaluate(builtIn.subject, this.#environment)))) {
      const hasSpread = call.arguments.some(({ type }) => type === 'SpreadElement')
      return hasSpread || this.#intoParameter(call.callee, positionIn(call.arguments, argument), path)
    }
    // Any other argument is only compared, unless it is the callback's `this`.
    if (builtIn.callback !== argument) return builtIn.callback !== undefined
    return builtIn.result === 'mapped' && this.from(call, within({ shape: 'list' }, member(path)))
  }

  #intoParameter(callee: Node, position: number, path: Path): boolean {
    if (!path.length || globalNameOf(unwrap(callee)) === 'Boolean') return false
    const escapesIn = (fn: FunctionNode): boolean => {
      const parameter = parameterAt(fn, position)
      return mentions(fn, /^arguments$/) || (parameter !== undefined && this.#into(parameter, path))
    }
    return this.#functionsOf(callee)?.some(escapesIn) ?? true
  }

  /** Follows the subject of a built-in. */
  #throughBuiltIn(call: CallExpression, builtIn: BuiltInCall, path: Path): boolean {
    // The getter of a computed value is called with its own last result.
    const { result, isMethod, callback = result === 'computed' && builtIn.subject } = builtIn
    if (callback && this.#intoParameter(callback, 0, member(path))) return true
    if (callback && isMethod && this.#intoParameter(callback, 2, path)) return true
    const isCalled = result === 'returned' || result === 'computed'
    return (isCalled && path[0]!.shape !== 'function') || this.from(call, pathInResult(result, path))
  }

  /** `node` is any node of the module that exports the value. */
  #asExport(node: Node, name: string, path: Path): boolean {
    const program = programOf(node)
    if (this.#isVisited(program, path, `export ${name}`)) return false
    const namespace = within({ shape: 'object', key: name }, path)
    const escapesBy = (user: Node): boolean => {
      switch (user.type) {
        case 'ImportDeclaration':
          return user.specifiers.some((each) => {
            if (each.type === 'ImportNamespaceSpecifier') return this.#into(each.local, namespace)
            const imported = each.type === 'ImportSpecifier' ? keyOf(each.imported, false) : 'default'
            return imported === name && this.#into(each.local, path)
          })
        case 'ExportNamedDeclaration':
          return user.specifiers.some(
            ({ local, exported }) =>
              keyOf(local, false) === name && this.#asExport(user, keyOf(exported, false)!, path),
          )
        case 'ExportAllDeclaration':
          return user.exported
            ? this.#asExport(user, keyOf(user.exported, false)!, namespace)
            : this.#asExport(user, name, path)
        default:
          // Whether a template unwraps a ref that is imported automatically depends on the importer.
          return path[0]!.shape === 'ref' || this.#fromOccurrence(user, path)
      }
    }
    if (path.length > MAX_DEPTH) return true
    return this.#environment.proof!.usersOf(program, name)?.some(escapesBy) ?? true
  }
}
