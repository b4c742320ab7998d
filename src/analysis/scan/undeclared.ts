// `msg` and <Localized> without an import. A package or a script tag may supply these names unseen, so each is ours only
// where it is used as ours is, its id is a message, and the app has none of its own.

import { Bindings } from '../values/bindings.ts'
import type { Value } from '../values/value.ts'
import type { ScanContext, ScanOptions } from './context.ts'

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

/** Binds `msg` for this code alone, since a global binding would have every file with a variable of that name parsed. */
export function withUndeclaredMsg(options: ScanOptions, code: string): ScanOptions {
  const { globals, appProvides, wrappers } = options
  // The files of other packages have no globals.
  if (!globals.get('this') || wrappers?.has('msg')) return options
  const isOurs = undeclaredMsgIds(code).some((id) => isMessage(id, code, options)) && !appProvides('msg')
  return isOurs ? { ...options, globals: new Bindings([['msg', MSG]], globals) } : options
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
    !options.registersLocalized() &&
    !options.appProvides('Localized')
  )
}
