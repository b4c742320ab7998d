// The functions of JavaScript, Vue and React that are known to change nothing that they are given.

import type { CallExpression, Node } from 'oxc-parser'
import { nameOf, pathOf, unwrap } from '../syntax/ast.ts'
import { importedNames } from '../syntax/declarations.ts'
import { scopeOf } from '../syntax/references.ts'

/**
 * What a built-in gives: its subject or a ref of it, the value of a ref, what a function returns or a ref of that, a
 * list made from the subject, one item of that, or nothing that holds any of it.
 */
type Result =
  | ('same' | 'ref' | 'unref' | 'returned' | 'computed')
  | ('mapped' | 'subset' | 'keys' | 'values' | 'entries')
  | ('item' | 'nothing')

export interface BuiltInCall {
  result: Result
  /** The list whose method is called, or else the first argument. */
  subject: Node
  /** A function that is called with each item of the subject. */
  callback?: Node
  /** Set for a method, which is a built-in only if the subject is a list. */
  isMethod?: boolean
}

/** The name by which a template that is written as a script loops. */
export const RENDER_LIST = '__renderList'

function byName(names: Partial<Record<Result, string>>): Map<string, Result> {
  const results = Object.keys(names) as Result[]
  return new Map(results.flatMap((result) => names[result]!.split(' ').map((name) => [name, result])))
}

const METHODS = byName({ subset: 'slice toReversed', item: 'at', nothing: 'includes indexOf join' })
const METHODS_WITH_CALLBACK = byName({
  mapped: 'map',
  subset: 'filter',
  item: 'find findLast',
  nothing: 'forEach some every findIndex findLastIndex',
})

/** Those of Vue also count where nothing declares them, since many apps import them automatically. */
const FUNCTIONS = byName({
  same: 'Object.freeze reactive shallowReactive readonly markRaw fluent-inline.msg',
  ref: 'ref shallowRef',
  unref: 'unref',
  returned: 'react.useMemo',
  computed: 'computed',
  mapped: `${RENDER_LIST} renderList ssrRenderList`,
  keys: 'Object.keys',
  values: 'Object.values',
  entries: 'Object.entries',
  nothing: 'Array.isArray console.log',
})

export function builtInOf(call: CallExpression): BuiltInCall | undefined {
  const callee = unwrap(call.callee)
  const [first, second] = call.arguments.map(unwrap)
  if (call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined
  const result = FUNCTIONS.get(globalNameOf(callee) ?? '')
  if (result) return first && { result, subject: first, callback: result === 'mapped' ? second : undefined }
  if (callee.type !== 'MemberExpression') return undefined
  const name = nameOf(callee) ?? ''
  const callback = METHODS.has(name) ? undefined : first
  const ofMethod = (callback ? METHODS_WITH_CALLBACK : METHODS).get(name)
  return ofMethod && { result: ofMethod, subject: unwrap(callee.object), callback, isMethod: true }
}

/** The name of a global or of an import, as `FUNCTIONS` has it. */
export function globalNameOf(node: Node): string | undefined {
  const root = node.type === 'MemberExpression' ? unwrap(node.object) : node
  const [name, ...member] = pathOf(node)
  if (root.type !== 'Identifier' || name === undefined) return undefined
  const scope = scopeOf(root)
  if (!scope) return [name, ...member].join('.')
  const imported = scope.type === 'Program' && importedNames(scope).find(({ local }) => local === name)
  if (!imported) return undefined
  const path = [imported.from, imported.name ?? [], member].flat().join('.')
  return /^(?:vue(?:\/server-renderer)?\.|(?=(?:react|fluent-inline)\.))(.*)/.exec(path)?.[1]
}
