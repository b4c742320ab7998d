// Source that the scanner has no parser for: Svelte, Astro, Markdown, Pug, and text between custom delimiters. The late
// pass compiles its calls. Here it is only searched, for what has to be known before that or without a bundler.

import { Source } from '../../core/diagnostics/source.ts'
import type { ScanContext } from './context.ts'
import { parseScript } from './script/ast.ts'
import { wordPattern, type Bindings } from './script/bindings.ts'
import { scanImports } from './script/imports.ts'
import { Scan, type UnreadRange } from './sites.ts'

const IMPORT = /\bimport\s[^'";]*?\bfrom\s*(['"])fluent-inline(?:\/\w+)?\1/g
const MARKDOWN_CODE = /^[ \t>]*(`{3,}|~{3,})[^]*?(?:^[ \t>]*\1|(?![^]))/gm

/** Searches a whole file of a type that only another tool can parse. */
export function scanUnreadFile(context: ScanContext): void {
  const { file, text } = context.scan.source
  // The examples in a Markdown page are not its code.
  const examples = /\.(?:mdx?|svx)$/.test(file) ? [...text.matchAll(MARKDOWN_CODE)] : []
  const ranges = [...examples, undefined].map((example, at) => ({
    start: at ? examples[at - 1]!.index + examples[at - 1]![0].length : 0,
    end: example?.index ?? text.length,
  }))
  const imports = ranges.flatMap(({ start, end }) => text.slice(start, end).match(IMPORT) ?? []).join(';')
  const bindings = scanImports(parseScript(imports, 'ts').program, {
    ...context,
    scan: new Scan(new Source(file, imports)),
  })
  context.scan.templateBindings = bindings
  for (const range of ranges) addUnread(range, { ...context, bindings })
}

/** Records a range if it seems to use a message, and the ids that it marks with `msg()`. */
export function addUnread(range: UnreadRange, { scan, bindings }: ScanContext): void {
  const text = scan.source.text.slice(range.start, range.end)
  if (!unreadCallPattern(bindings).test(text) && !/\bLocalized\b|<localized\b/.test(text)) return
  scan.unread.push(range)
  const names = bindings.names().filter((name) => {
    const binding = bindings.get(name)
    return binding?.kind === 'function' && binding.requestKind === 'msg'
  })
  const marks = new RegExp(wordPattern(names, String.raw`\(\s*(['"\x60])([\w.-]+)\1`), 'g')
  for (const { 0: call, 2: id, index } of text.matchAll(marks))
    scan.msgIds.push({ id: id!, at: range.start + index + call.length - id!.length - 2 })
}

/** Matches the start of a call, also of one through a namespace import. */
export function unreadCallPattern(bindings: Bindings): RegExp {
  const names = bindings.names().flatMap((name) => {
    const binding = bindings.get(name)
    if (binding?.kind === 'object' && binding.isNamespace) return `${name}\\.\\w+`
    return binding?.kind === 'function' ? name : []
  })
  return wordPattern(names, '\\(')
}
