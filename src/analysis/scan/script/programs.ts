// Parses a file's scripts for the checks of an app's set-up, which apply to few files and so stay out of the scanner.

import type { ImportDeclaration, Program } from 'oxc-parser'
import type { Source } from '../../../core/diagnostics/source.ts'
import { fileTypeOf, parserLanguageOf } from '../../../core/file-types.ts'
import { vueCompiler } from '../../../core/lazy.ts'
import { parseScript } from './ast.ts'

/** Returns a script's syntax tree, or one for each script of a component. Offsets refer to the whole file. */
export function programsOf({ file, text }: Source): Program[] {
  const kind = fileTypeOf(file)?.kind
  if (kind === 'script') return [parseScript(text, parserLanguageOf(file)).program]
  if (kind !== 'vue') return []
  const { script, scriptSetup } = vueCompiler().parse(text, { sourceMap: false }).descriptor
  return [script, scriptSetup].flatMap((block) => {
    if (!block) return []
    const padded = ' '.repeat(block.loc.start.offset) + block.content
    return [parseScript(padded, parserLanguageOf(`.${block.lang}`)).program]
  })
}

/** The import declarations that are left once the types are removed. */
export function valueImportsOf(program: Program): ImportDeclaration[] {
  return program.body.filter(
    (node): node is ImportDeclaration =>
      node.type === 'ImportDeclaration' &&
      node.importKind !== 'type' &&
      (!node.specifiers.length ||
        node.specifiers.some((specifier) => !('importKind' in specifier) || specifier.importKind !== 'type')),
  )
}
