// A marked bundle has every helper that any locale needs. This leaves the code that selects plurals out of the locales
// that have none, as a build of that locale alone would.

import path from 'node:path'
import type { ModuleExportName, Program } from 'oxc-parser'
import { parseScript } from '../../scan/script/ast.ts'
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
  // The smallest chunk is the quickest to parse.
  const [caller] = nodes.filter(({ plurals }) => plurals.length).sort((a, b) => a.text.length - b.text.length)
  const found = findHelper(caller!, caller!.plurals[0]!.reference, nodes)
  if (!found) return
  const { node, start, end } = found
  const code = node.text.slice(start, end)
  // In a chunk that is wrapped in a function, the same name at the top level is something else.
  if (!code.includes('Intl.PluralRules') || !code.includes('.toNumber')) return
  const slot = { start, end, text: (locale: string) => (without.has(locale) ? '{}' : code) }
  node.marks = [...node.marks, slot].sort((a, b) => a.start - b.start)
}

/** Returns the body of the function that `local` names in a chunk, which declares it or imports it. */
function findHelper(
  caller: LinkNode,
  local: string,
  nodes: LinkNode[],
): (Range & { node: LinkNode }) | undefined {
  const { program } = parseScript(caller.text, 'js')
  for (const statement of program.body) {
    if (statement.type !== 'ImportDeclaration') continue
    const specifier = statement.specifiers.find((each) => each.local.name === local)
    if (specifier?.type !== 'ImportSpecifier') continue
    const name = path.posix.join(path.posix.dirname(caller.file.name), statement.source.value)
    const node = nodes.find(({ file }) => file.name === name)
    if (node?.action !== 'copy-per-locale') return undefined
    const imported = parseScript(node.text, 'js').program
    return bodyOf(node, imported, localOfExport(imported, nameOf(specifier.imported)))
  }
  return bodyOf(caller, program, local)
}

function localOfExport({ body }: Program, exported: string): string | undefined {
  const specifier = body
    .flatMap((each) => (each.type === 'ExportNamedDeclaration' && !each.source ? each.specifiers : []))
    .find((each) => nameOf(each.exported) === exported)
  return specifier && nameOf(specifier.local)
}

function bodyOf(node: LinkNode, { body }: Program, name: string | undefined): ReturnType<typeof findHelper> {
  for (const each of body)
    if (each.type === 'FunctionDeclaration' && each.body && each.id?.name === name)
      return { node, start: each.body.start, end: each.body.end }
  return undefined
}

function nameOf(name: ModuleExportName): string {
  return name.type === 'Literal' ? name.value : name.name
}
