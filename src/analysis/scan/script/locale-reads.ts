// In an app that switches in place, the exports `locale` and `dir` change. Vue cannot see that a variable is read, so
// each read becomes a call of a function that it can track. The variables stay, for reads that the scanner never sees.

import type { ImportSpecifier, Node } from 'oxc-parser'
import { rangeOf, type ScanContext } from '../context.ts'
import { keyOf } from './ast.ts'
import type { LocaleBinding } from './bindings.ts'

/** By the name of a variable, the export of the `site` module that returns its value. */
const GETTERS = new Map([
  ['locale', 'currentLocale'],
  ['dir', 'currentDir'],
])

/** Returns the binding of an imported name that changes, and the specifier that imports its getter. */
export function trackImport(
  { imported, local }: ImportSpecifier,
  { options, scan }: ScanContext,
): { binding: LocaleBinding; specifier: string } | undefined {
  const exported = options.switchesInPlace && GETTERS.get(keyOf(imported, false)!)
  if (!exported) return undefined
  const getter = `__fluent_read_${local.name}`
  return { binding: { kind: 'locale', getter, scan }, specifier: `${exported} as ${getter}` }
}

/** Returns the members of a namespace import that change. */
export function trackNamespace(namespace: string, { options, scan }: ScanContext): [string, LocaleBinding][] {
  if (!options.switchesInPlace) return []
  return [...GETTERS].map(([name, getter]) => [
    name,
    { kind: 'locale', getter: `${namespace}.${getter}`, scan },
  ])
}

export function trackRead(node: Node, { getter, scan }: LocaleBinding, context: ScanContext): void {
  const parent = context.parents.get(node)
  // The `compat` option follows values into other variables and files, which hold a copy and have no getter.
  const isOwnName = node.type !== 'Identifier' || getter === `__fluent_read_${node.name}`
  if (scan !== context.scan || !isOwnName || parent?.type === 'ExportSpecifier') return
  const key = parent?.type === 'Property' && parent.shorthand ? `${keyOf(parent.key, false)}:` : ''
  scan.edits.push({ ...rangeOf(node, context), text: `${key}${getter}()` })
}
