// The entries of one locale, merged from its files and layers.

import { displayPath, problem } from '../../core/diagnostics/diagnostic.ts'
import type { Report } from '../../core/diagnostics/reporter.ts'
import type { Source, SourceLocation } from '../../core/diagnostics/source.ts'
import { escapeRegExp } from '../../core/regexp.ts'
import { isBuiltIn } from '../formats/index.ts'
import type { Entry, Pattern, SyntaxProblem, Translator } from '../formats/translator.ts'
import { Definitions, type Definition, type IdNumbers, type SourceSlice } from './definitions.ts'
import { spansOf } from './spans.ts'

export type { Definition, SourceSlice }

export interface LocaleEntries {
  definitions: Definitions
  /** The entries that failed to parse, by id. */
  broken: Map<string, BrokenEntry>
}

export type BrokenEntry = SyntaxProblem & { location: SourceLocation }

export function wholeFile(source: Source): SourceSlice {
  return { source, text: source.text, offset: 0 }
}

/**
 * Parses and merges the layers. For a repeated id, the first entry in a file wins, and a later file overrides an
 * earlier one.
 */
export function readEntries(
  layers: SourceSlice[][],
  locale: string,
  translator: Translator,
  reportAll: Report,
  numbers?: IdNumbers,
): LocaleEntries {
  const format = isBuiltIn(translator) ? translator : undefined
  const definitions = new Definitions(numbers)
  const broken: LocaleEntries['broken'] = new Map()

  for (const slices of layers) {
    const inLayer = new Set(slices.map(({ source }) => source))
    for (const slice of slices) {
      const { source, text, offset } = slice
      const parsed = format?.parse(text, { ...slice, isLazy: true }) ?? translator.parse(text)
      const valueAt = format?.valueReader?.(source.text)
      const file = { ...slice, locale, translator, valueAt }
      const report = capReports(reportAll, source, locale)
      for (const found of parsed.problems ?? []) {
        const location = source.at(offset + found.offset)
        const code = found.wholeFile ? 'broken-file' : found.beyondLimit ? 'limit-exceeded' : 'broken-entry'
        report(problem(code, location, found, locale))
        if (found.id) broken.set(found.id, { ...found, location })
      }
      for (const { id, value: given, attributes, offset: inSlice } of parsed.entries) {
        const start = offset + inSlice
        const isLazy = valueAt && given === undefined && !attributes
        if (isLazy && definitions.addLazy(id, file, start)) continue
        const value = isLazy ? valueAt(start) : given
        const definition = { id, value, attributes, offset: start, source, locale, file }
        const earlier = definitions.get(id)
        const isFirstKept = earlier?.source === source
        if (!isFirstKept) definitions.set(definition)
        if (earlier && inLayer.has(earlier.source)) {
          reportDuplicate(isFirstKept ? earlier : definition, isFirstKept ? definition : earlier, report)
        }
      }
    }
  }
  return { definitions, broken }
}

/** A file that is not a catalogue has an error on every line, and a code frame for each would exhaust memory. */
const MAX_PROBLEMS_PER_FILE = 1000

function capReports(report: Report, source: Source, locale: string): Report {
  let count = 0
  return (found) => {
    if (++count <= MAX_PROBLEMS_PER_FILE) report(found)
    else if (count === MAX_PROBLEMS_PER_FILE + 1) {
      const message = `The file has more than ${MAX_PROBLEMS_PER_FILE} broken or repeated entries. The rest are not listed.`
      report(problem('broken-entry', source.at(0), { message, fix: 'Check that it is a catalogue.' }, locale))
    }
  }
}

function reportDuplicate(kept: Definition, ignored: Definition, report: Report): void {
  const where = `${displayPath(kept.source.file)}:${kept.source.position(kept.offset).line}`
  report(problem('duplicate-id', locationOf(ignored), { id: kept.id, kept: where }, kept.locale))
}

export function patternOf(entry: Entry, attribute: string | undefined): Pattern | undefined {
  return attribute === undefined ? entry.value : entry.attributes?.get(attribute)
}

/**
 * Locates the first occurrence of a token (a variable, a reference, a function's name) in an entry, or else the
 * entry's start. Further tokens are alternative spellings. The parser records no positions inside entries, for
 * speed, so a diagnostic searches for them.
 */
export function locationOf(definition: Definition, ...tokens: (string | undefined)[]): SourceLocation {
  const { source, offset } = definition
  for (const token of tokens) {
    if (!token) continue
    const { entry, id } = spansOf(definition)
    const from = id?.end ?? offset
    const text = source.text.slice(from, entry.end)
    const before = /^[\w-]/.test(token) ? '(?<![\\w$-])' : ''
    const word = `${before}${escapeRegExp(token)}${/[\w-]$/.test(token) ? '(?![\\w-])' : ''}`
    // The token may also occur as an ordinary word, so prefer a match at the start of a placeable.
    const found = [text.search(`(?<=\\{ *)${word}`), text.search(word)].find((at) => at >= 0)
    if (found !== undefined) return source.at(from + found)
  }
  return source.at(offset)
}
