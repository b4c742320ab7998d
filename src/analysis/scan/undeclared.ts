// `msg`, <Localized> and the format functions without an import. A package or a script tag may supply these names unseen, so
// each is ours only where it is used as ours is, its id is a message, and the app has none of its own.

import type { CallExpression } from 'oxc-parser'
import { stringOf } from '../syntax/ast.ts'
import { Bindings } from '../values/bindings.ts'
import { FORMAT_FUNCTIONS } from '../values/imports.ts'
import type { Value } from '../values/value.ts'
import { rangeOf, type ScanContext, type ScanOptions } from './context.ts'

const MSG: Value = { kind: 'function', requestKind: 'msg', imported: false }

/** Matches a call whose one argument ends in a literal that can be an id. */
const MSG_CALL = /(?<![\w$])msg\(\s*(?:[^(),]*:\s*)?['"`]([\w.-]+)['"`],?\s*\)/g
const MSG_IMPORT = /\bimport\s*\{[^}]*\bmsg\s*[,}]/

/** The ids in what may be the calls of an undeclared `msg`. */
export function undeclaredMsgIds(code: string): string[] {
  if (!code.includes('msg(') || MSG_IMPORT.test(code)) return []
  return [...code.matchAll(MSG_CALL)].map((match) => match[1]!)
}

/** A component's blocks are read after its scan, so they may have any id. */
function isMessage(id: string, code: string, options: ScanOptions): boolean {
  return /<fluent\b/.test(code) || options.hasMessage(id)
}

/** The value of an undeclared format function. No scanner but `scanUndeclaredFormat` has to know it. */
const FORMAT: Value = { kind: 'foreign' }
const FORMAT_CALL = new RegExp(String.raw`(?<![\w$]|[^.]\.)(?:${FORMAT_FUNCTIONS.join('|')})(?=\()`, 'g')

/** Binds these names for this code alone, since a global binding would have every file with such a variable parsed. */
export function withUndeclared(options: ScanOptions, code: string): ScanOptions {
  const { globals, app, wrappers } = options
  // The files of other packages have no globals.
  if (!globals.get('this')) return options
  const isDeclared = (name: string): boolean =>
    new RegExp(
      String.raw`\bfunction\s+${name}\b|\b(?:const|let|var|import)\s[\w$\s{,]*\b${name}(?![\w$(])`,
    ).test(code)
  const formats = code.includes('format') ? [...new Set(code.match(FORMAT_CALL))] : []
  const found = formats.filter((name) => !isDeclared(name)).map((name): [string, Value] => [name, FORMAT])
  if (!wrappers?.has('msg') && undeclaredMsgIds(code).some((id) => isMessage(id, code, options)))
    found.push(['msg', MSG])
  const ours = found.filter(([name]) => !app.provides(name))
  return ours.length ? { ...options, globals: new Bindings(ours, globals) } : options
}

export function scanUndeclaredFormat(
  { callee, arguments: [, second] }: CallExpression,
  context: ScanContext,
): void {
  if (callee.type !== 'Identifier' || context.bindings.get(callee.name) !== FORMAT) return
  const { name } = callee
  // Other libraries take a pattern where ours take options.
  if (second && stringOf(second) !== undefined && name !== 'formatRelativeTime') return
  const { syntax, statement, scan } = context
  // In a script, a global from a script tag wins. A bracket would continue a line above that has no semicolon.
  const guard = `${statement === callee.start ? '0,' : ''}(typeof ${name}=="function"?${name}:`
  const [before, after] = syntax ? ['', ''] : [guard, ')']
  scan.templateImports.push({ name: `${name}:site`, ...rangeOf(callee, context), syntax, before, after })
}

/**
 * Whether a Vue template's <Localized> has this value because nothing declares it, so that we must import ours. `ids` has
 * the id of each tag that has one, or undefined where that is not written out.
 */
export function needsLocalized(
  value: Value | undefined,
  ids: (string | undefined)[],
  { options, scan }: ScanContext,
): boolean {
  return (
    value?.kind === 'deferred' &&
    value.isLocalized === true &&
    ids.some((id) => id === undefined || isMessage(id, scan.source.text, options)) &&
    !options.app.registersLocalized() &&
    !options.app.provides('Localized')
  )
}
