// `msg` and <Localized> without an import. Other code has these names too, so each is ours only where it is used as
// ours is, and the app has none of its own.

import { Bindings } from '../values/bindings.ts'
import type { Value } from '../values/value.ts'
import type { ScanOptions } from './context.ts'

const MSG: Value = { kind: 'function', requestKind: 'msg', imported: false }

/** Matches a call whose one argument ends in a literal that can be an id. */
const MSG_CALL = /(?<![\w$])msg\((?:[^(),]*:)?\s*(['"`])[\w.-]+\1,?\s*\)/
const MSG_IMPORT = /\bimport\s*\{[^}]*\bmsg\s*[,}]/

export function mayCallUndeclaredMsg(code: string): boolean {
  return code.includes('msg(') && MSG_CALL.test(code) && !MSG_IMPORT.test(code)
}

/** Binds `msg` for this code alone, since a global binding would have every file with a variable of that name parsed. */
export function withUndeclaredMsg(options: ScanOptions, code: string): ScanOptions {
  const { globals, app, wrappers } = options
  // The files of other packages have no globals.
  const isOwnFile = globals.get('this') !== undefined
  if (!isOwnFile || !mayCallUndeclaredMsg(code) || wrappers?.has('msg') || app.provides('msg')) return options
  return { ...options, globals: new Bindings([['msg', MSG]], globals) }
}

/** Whether a Vue template's <Localized> has this value because nothing declares it, so that we must import ours. */
export function needsLocalized(value: Value | undefined, { app }: ScanOptions): boolean {
  return (
    value?.kind === 'deferred' &&
    value.isLocalized === true &&
    !app.registersLocalized() &&
    !app.provides('Localized')
  )
}
