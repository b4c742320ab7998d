// The values that a module imports: ours, a framework's helpers, the compat library's, and those of the app's files.

import type { ImportDeclaration, Program } from 'oxc-parser'
import { keyOf } from '../syntax/ast.ts'
import { importedNames, valueSpecifiersOf } from '../syntax/declarations.ts'
import type { Environment } from './environment.ts'
import { helpersIn } from './framework-helpers.ts'
import { memberOf, variableValue } from './members.ts'
import type { LazyValues } from './scopes.ts'
import {
  defer,
  FOREIGN,
  objectOf,
  UNKNOWN,
  type ComponentValue,
  type FunctionValue,
  type Value,
} from './value.ts'

export const PACKAGE = 'fluent-inline'

/** A quick test for an import of this package or of one of its entry points. */
export function mayImportPackage(code: string): boolean {
  return code.includes(PACKAGE) && /["'`]fluent-inline["'`/]/.test(code)
}

/** The names under which a module imports these exports of ours. */
export function localNamesOf(exported: string[], program: Program): string[] {
  const ours = importedNames(program).filter(({ from, name }) => from === PACKAGE && exported.includes(name!))
  return ours.map(({ local }) => local)
}

const compiled = (requestKind: FunctionValue['requestKind']): Value => ({
  kind: 'function',
  requestKind,
  imported: true,
})

export const LOCALIZED: ComponentValue = { kind: 'component' }

/** By entry point, our exports that are compiled away. */
export const COMPILED_EXPORTS = new Map([
  [
    PACKAGE,
    objectOf({
      t: compiled('text'),
      ta: compiled('attributes'),
      hasMessage: compiled('has'),
      msg: compiled('msg'),
    }),
  ],
  [`${PACKAGE}/vue`, objectOf({ Localized: LOCALIZED })],
  [`${PACKAGE}/react`, objectOf({ Localized: LOCALIZED })],
])

/** Our exports that format a value in the current locale. */
export const FORMAT_FUNCTIONS = ['formatNumber', 'formatDate', 'formatList', 'formatRelativeTime']

/** By the name of an export that a switch in place changes, the export that returns its current value. */
export const LOCALE_GETTERS = new Map([
  ['locale', 'currentLocale'],
  ['dir', 'currentDir'],
])

export function importedValues(declaration: ImportDeclaration, environment: Environment): LazyValues {
  const from = declaration.source.value
  return valueSpecifiersOf(declaration).map((specifier) => {
    const { name } = specifier.local
    const imported = specifier.type === 'ImportSpecifier' ? keyOf(specifier.imported, false)! : undefined
    const value = (): Value => {
      if (COMPILED_EXPORTS.has(from)) return ourImport(from, imported, name, environment)
      const helpers = helpersIn(from)
      const helper = imported === undefined ? helpers : helpers?.members.get(imported)
      if (helper) return helper
      if (specifier.type === 'ImportNamespaceSpecifier') return namespaceOf(from, environment)
      const module = objectOf({ [imported ?? 'default']: importOf(from, imported ?? 'default', environment) })
      return variableValue(name, memberOf(module, imported ?? 'default', environment), environment)
    }
    return [name, value]
  })
}

/** Without `imported`, it is the whole entry point. */
function ourImport(
  from: string,
  imported: string | undefined,
  local: string,
  { module }: Environment,
): Value {
  const { locale, source } = module
  const members = new Map(COMPILED_EXPORTS.get(from)!.members)
  for (const [name, getter] of from === PACKAGE && locale ? LOCALE_GETTERS : []) {
    members.set(
      name,
      locale === 'changing'
        ? { kind: 'locale', getter: imported ? `__fluent_read_${local}` : `${local}.${getter}`, source }
        : { kind: 'strings', patterns: () => [[locale![name as 'locale' | 'dir']]] },
    )
  }
  return imported ? (members.get(imported) ?? FOREIGN) : { kind: 'object', members, isNamespace: true }
}

function namespaceOf(from: string, environment: Environment): Value {
  const { compat } = environment.module
  const names = compat ? [...compat.names, ...compat.exports.keys()] : []
  return { kind: 'object', members: new Map(names.map((name) => [name, importOf(from, name, environment)])) }
}

export function importOf(from: string, name: string, { module, proof }: Environment): Value {
  if (!module.compat && !proof) return UNKNOWN
  if (module.compat?.specifiers.includes(from)) return module.compat.exports.get(name) ?? UNKNOWN
  return defer(() => module.exportOf(from, name))
}
