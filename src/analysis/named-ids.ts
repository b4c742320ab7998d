// The ids that the app's files name, for `dynamicIds: 'auto'`. Nothing here knows which of them are messages.

import type { Source } from '../core/diagnostics/source.ts'
import { tryReading } from '../core/file-system.ts'
import { fileTypeOf } from '../core/file-types.ts'
import { json } from '../core/lazy.ts'
import type { Range } from '../core/range.ts'
import { isAnyId, type IdPattern } from '../messages/compiler/request.ts'
import { PAGE_MACRO } from './index/facts.ts'
import { calleeName } from './scan/jsx/components.ts'
import { programsOf } from './scan/scripts.ts'
import { scansIn, type Scan } from './scan/sites.ts'
import { writtenStrings, type WrittenString } from './scan/strings.ts'
import { unparsedCallPattern } from './scan/unparsed.ts'
import type { SourceIndex } from './source-index.ts'
import { nodesIn } from './syntax/ast.ts'

export interface NamedIds {
  /** The ids of calls with a literal id. */
  called: IdPattern[]
  /** The strings and templates that the file's module holds, and may hand to any call. */
  held: IdPattern[]
  /** Those that can be read before that module has run: in an HTML page, or in what a router takes out of a page. */
  detached: IdPattern[]
}

export function idsNamedIn(index: SourceIndex, file: string): NamedIds {
  return index.query(`named ids ${file}`, () => {
    const named: NamedIds = { called: [], held: [], detached: [] }
    for (const scan of tryReading(() => scansIn(index.scan(file))) ?? []) addNamedIds(named, scan, index.root)
    return named
  })
}

function addNamedIds({ called, held, detached }: NamedIds, scan: Scan, root: string): void {
  const { source } = scan
  const inCalls: number[] = []
  for (const { request, at } of scan.sites) {
    if (request.kind === 'table' && request.ids.some(isAnyId)) continue
    inCalls.push(at)
    if (request.kind !== 'table') called.push([request.id])
    else if (request.of !== 'has') held.push(...request.ids)
  }
  const unparsedCalls = unparsedArguments(scan)
  const movable = movableRanges(source, root)
  for (const string of writtenStrings(source, root).filter(mayBeId)) {
    const { pattern, start, end } = string
    if (inCalls.some((at) => start <= at && at < end)) continue
    if (unparsedCalls.has(start) && pattern.length === 1) called.push(pattern)
    else if (movable.some((range) => range.start <= start && end <= range.end)) detached.push(pattern)
    else held.push(pattern)
  }
}

/** A template needs a word and a separator, since one such as `user${id}` matches too much by chance. */
function mayBeId({ pattern }: WrittenString): boolean {
  const fixed = pattern.join('')
  return pattern.length === 1 || (/[-_.:/]/.test(fixed) && /[\p{L}\d]/u.test(fixed))
}

/** Where the ids start in the calls that only the late pass compiles. */
function unparsedArguments({ source, unparsed, templateBindings, msgIds }: Scan): Set<number> {
  const calls = unparsed.length
    ? source.text.matchAll(RegExp(unparsedCallPattern(templateBindings!), 'g'))
    : []
  const starts = new Set([...calls].map(({ 0: call, index }) => index + call.length))
  for (const { at } of msgIds) starts.delete(at)
  return starts
}

function movableRanges(source: Source, root: string): Range[] {
  if (fileTypeOf(source.file)?.kind === 'html') return [{ start: 0, end: source.text.length }]
  const programs = PAGE_MACRO.test(source.text) ? programsOf(source, root) : []
  return programs.flatMap(nodesIn).filter((node) => PAGE_MACRO.test(calleeName(node) ?? ''))
}

/** Only the values count. The module that imports the file holds them. */
export function stringsInJson(index: SourceIndex, file: string): IdPattern[] {
  const values: unknown[] = []
  json().visit(index.read(file) ?? '', { onLiteralValue: (value) => values.push(value) })
  return values.filter((value) => typeof value === 'string').map((value) => [value])
}
