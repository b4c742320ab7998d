// A marked bundle has every helper that any locale needs. This leaves the code that selects plurals out of the locales
// that have none, as a build of that locale alone would.

import path from 'node:path'
import { topLevelOf } from '../../scan/script/top-level.ts'
import type { Range } from '../../scan/sites.ts'
import type { LinkNode } from './graph.ts'

/**
 * Adds a slot that empties the helper `is`, which only marks refer to. Nothing changes unless it is a top-level function
 * of an ES module that each locale gets a copy of anyway.
 */
export function dropUnusedPlurals(nodes: LinkNode[], locales: string[]): void {
  const uses = nodes.flatMap(({ plurals }) => plurals)
  const without = new Set(locales.filter((locale) => !uses.some((use) => use.isCalledIn(locale))))
  if (!uses.length || !without.size) return
  // The smallest chunk is the quickest to read.
  const [caller] = nodes.filter(({ plurals }) => plurals.length).sort((a, b) => a.text.length - b.text.length)
  const found = findHelper(caller!, caller!.plurals[0]!.reference, nodes)
  if (!found) return
  const [node, { start, end }] = found
  const code = node.text.slice(start, end)
  // In a chunk that is wrapped in a function, the same name at the top level is something else.
  if (!code.includes('Intl.PluralRules') || !code.includes('.toNumber')) return
  const slot = { start, end, text: (locale: string) => (without.has(locale) ? '{}' : code) }
  node.marks = [...node.marks, slot].sort((a, b) => a.start - b.start)
}

/** Returns the body of the function that `local` names in a chunk, which declares it or imports it. */
function findHelper(caller: LinkNode, local: string, nodes: LinkNode[]): [LinkNode, Range] | undefined {
  const { imports, functions } = topLevelOf(caller.text)
  const imported = imports.get(local)
  if (!imported) return functions.has(local) ? [caller, functions.get(local)!] : undefined

  const name = path.posix.join(path.posix.dirname(caller.file.name), imported.from)
  const node = nodes.find(({ file }) => file.name === name)
  if (node?.action !== 'copy-per-locale') return undefined
  const module = topLevelOf(node.text)
  const body = module.functions.get(module.exports.get(imported.name) ?? '')
  return body && [node, body]
}
