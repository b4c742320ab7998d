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

let definitions: Map<string, HelperDefinition> | undefined

/** A pack has its own copy of the helpers, but not of those that must share values with the app's own code. */
export function isFromApp(name: string): boolean {
  return name === 'call' || name === 'fluentValue' || name.startsWith('function:')
}

/** Returns the declarations of these helpers, and of all that they use. */
export function helperDefinitions(names: string[]): string {
  definitions ??= readDefinitions()
  const needed = new Set(names)
  for (const name of needed) for (const used of definitions.get(name)?.uses ?? []) needed.add(used)
  return [...definitions].map(([name, { code }]) => (needed.has(name) ? code : '')).join('')
}

/** `runtime-pack` is the runtime, minified but for its top-level names. */
function readDefinitions(): Map<string, HelperDefinition> {
  const text = fs.readFileSync(distFile('runtime-pack'), 'utf8')
  const found = new Map<string, HelperDefinition>()
  const add = (node: Node & { id: Node | null }, before = '', after = ''): void => {
    const name = text.slice(node.id!.start, node.id!.end)
    found.set(name, { code: before + text.slice(node.start, node.end) + after, uses: freeNames(node) })
  }
  for (const node of parseScript(text, 'js').program.body) {
    if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') add(node)
    if (node.type === 'VariableDeclaration') for (const each of node.declarations) add(each, 'let ', ';')
  }
  return found
}
