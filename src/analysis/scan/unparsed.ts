// Source that the scanner has no parser for: Svelte, Astro, Markdown, Pug, and text between custom delimiters. The late
// pass compiles its calls. Here it is only searched, for what has to be known before that or without a bundler.

import { gapsOf } from '../../core/range.ts'
import { wordPattern } from '../../core/regexp.ts'
import { parseScript } from '../syntax/parse.ts'
import type { Bindings } from '../values/bindings.ts'
import { enterScope } from '../values/scopes.ts'
import type { Value } from '../values/value.ts'
import type { ScanContext } from './context.ts'
import { examplesIn } from './scripts.ts'
import type { UnparsedRange } from './sites.ts'

const IMPORT = /\bimport\s[^'";]*?\bfrom\s*(['"])fluent-inline(?:\/\w+)?\1/g

/** Searches a whole file of a type that only another tool can parse. */
export function scanUnparsedFile(context: ScanContext): void {
  const { file, text } = context.scan.source
  const ranges = gapsOf({ start: 0, end: text.length }, examplesIn(file, text))
  const imports = ranges.flatMap(({ start, end }) => text.slice(start, end).match(IMPORT) ?? []).join(';')
  const { bindings } = enterScope(parseScript(imports, 'ts').program, context)
  context.scan.templateBindings = bindings
  for (const range of ranges) addUnparsed(range, { ...context, bindings })
}

/** Records a range if it seems to use a message, and the ids that it marks with `msg()`. */
export function addUnparsed(range: UnparsedRange, { scan, bindings }: ScanContext): void {
  const text = scan.source.text.slice(range.start, range.end)
  if (!unparsedCallPattern(bindings).test(text) && !/\bLocalized\b|<localized\b/.test(text)) return
  scan.unparsed.push(range)
  const isMsg = (value?: Value): boolean => value?.kind === 'function' && value.requestKind === 'msg'
  const names = bindings.names().filter((name) => isMsg(bindings.get(name)))
  const marks = new RegExp(wordPattern(names, String.raw`\(\s*(['"\x60])([\w.-]+)\1`), 'g')
  for (const { 0: call, 2: id, index } of text.matchAll(marks))
    scan.msgIds.push({ id: id!, at: range.start + index + call.length - id!.length - 2 })
}

export const INCLUDE = /^\s*(?:include|extends)\s/m

/** A Vue template in another language. One that includes other files may have calls that it does not show. */
export function addForeignTemplate(range: UnparsedRange, context: ScanContext): void {
  const { unparsed, source } = context.scan
  addUnparsed(range, context)
  if (!unparsed.length && INCLUDE.test(source.text.slice(range.start, range.end))) unparsed.push(range)
}

/** Matches the start of a call, also of one through a namespace import. */
export function unparsedCallPattern(bindings: Bindings): RegExp {
  const names = bindings.entries().flatMap(([name, value]) => {
    if (value.kind === 'object' && value.isNamespace) return `${name}\\.\\w+`
    return value.kind === 'function' ? name : []
  })
  return wordPattern(names, '\\(')
}
