// Copies runtime helpers into a pack. The app's own bundle has only the helpers that its inlined locale needs, and a
// pack is written after the bundler has finished, so it brings its own.

import fs from 'node:fs'
import type { Node } from 'oxc-parser'
import { parseScript } from '../../../analysis/syntax/parse.ts'
import { freeNames } from '../../../analysis/syntax/free-names.ts'
import { distFile } from '../../../core/lazy.ts'

interface HelperDefinition {
  code: string
  /** The names that its code mentions. */
  uses: Set<string>
}

let runtime: ReturnType<typeof readRuntime> | undefined

/** A pack has its own copy of the helpers, but not of those that must share values with the app's own code. */
export function isFromApp(name: string): boolean {
  return name === 'call' || name === 'fluentValue' || name.startsWith('function:')
}

/** The short name that a helper's copy has. */
export function copiedName(helper: string): string {
  return (runtime ??= readRuntime()).exported.get(helper)!
}

/** Returns the declarations of these helpers, and of all that they use. */
export function helperDefinitions(helpers: string[]): string {
  const { definitions } = (runtime ??= readRuntime())
  const needed = new Set(helpers.map(copiedName))
  for (const name of needed) for (const used of definitions.get(name)?.uses ?? []) needed.add(used)
  return [...definitions].map(([name, { code }]) => (needed.has(name) ? code : '')).join('')
}

/** `runtime-pack` is the minified runtime. */
function readRuntime(): { definitions: Map<string, HelperDefinition>; exported: Map<string, string> } {
  const text = fs.readFileSync(distFile('runtime-pack'), 'utf8')
  const definitions = new Map<string, HelperDefinition>()
  const add = (node: Node & { id: Node | null }, before = '', after = ''): void => {
    const name = text.slice(node.id!.start, node.id!.end)
    definitions.set(name, { code: before + text.slice(node.start, node.end) + after, uses: freeNames(node) })
  }
  const { program, module } = parseScript(text, 'js')
  for (const node of program.body) {
    if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') add(node)
    if (node.type === 'VariableDeclaration') for (const each of node.declarations) add(each, 'let ', ';')
  }
  const entries = module.staticExports.flatMap((each) => each.entries)
  return {
    definitions,
    exported: new Map(entries.map((each) => [each.exportName.name!, each.localName.name!])),
  }
}
