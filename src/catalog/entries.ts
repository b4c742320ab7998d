// The entries of one locale, merged from its files and layers.

import { displayPath, problem } from '../diagnostics/diagnostic.ts'
import type { Report } from '../diagnostics/reporter.ts'
import type { SourceLocation, Source } from '../diagnostics/source.ts'
import type { Entry, Pattern, SyntaxProblem, Translator } from '../formats/translator.ts'

export interface Definition extends Entry {
  source: Source
  locale: string
}

export interface Entries {
  definitions: Map<string, Definition>
  /** The entries that a syntax error cost. */
  broken: Map<string, SyntaxProblem & { place: SourceLocation }>
}

/** Text to parse: a whole file, or a block that starts at `offset` in a component. */
export interface Passage {
  source: Source
  text: string
  offset: number
}

export function wholeFile(source: Source): Passage {
  return { source, text: source.text, offset: 0 }
}

export function readEntries(
  layers: Passage[][],
  locale: string,
  translator: Translator,
  reportAll: Report,
): Entries {
  const definitions = new Map<string, Definition>()
  const broken: Entries['broken'] = new Map()

  for (const passages of layers) {
    const inLayer = new Set(passages.map(({ source }) => source))
    for (const { source, text, offset } of passages) {
      const parsed = translator.parse(text)
      const report = firstFew(reportAll, source, locale)
      for (const found of parsed.problems ?? []) {
        const place = source.at(offset + found.offset)
        report(problem(found.wholeFile ? 'broken-file' : 'broken-entry', place, found, locale))
        if (found.id) broken.set(found.id, { ...found, place })
      }
      for (const { id, value, attributes, offset: start } of parsed.entries) {
        const definition = { id, value, attributes, offset: offset + start, source, locale }
        const earlier = definitions.get(id)
        const isFirstKept = earlier?.source === source
        if (!isFirstKept) definitions.set(id, definition)
        if (earlier && inLayer.has(earlier.source)) {
          reportDuplicate(isFirstKept ? earlier : definition, isFirstKept ? definition : earlier, report)
        }
      }
    }
  }
  return { definitions, broken }
}

/** A file that is no catalogue at all has a mistake on every line, and a frame for each would fill the memory. */
const MOST_PER_FILE = 1000

function firstFew(report: Report, source: Source, locale: string): Report {
  let count = 0
  return (found) => {
    if (++count <= MOST_PER_FILE) report(found)
    else if (count === MOST_PER_FILE + 1) {
      const message = `The file has more than ${MOST_PER_FILE} broken or repeated entries. The rest are not listed.`
      report(problem('broken-entry', source.at(0), { message, fix: 'Check that it is a catalogue.' }, locale))
    }
  }
}

function reportDuplicate(kept: Definition, ignored: Definition, report: Report): void {
  const where = `${displayPath(kept.source.file)}:${kept.source.position(kept.offset).line}`
  report(problem('duplicate-id', placeOf(ignored), { id: kept.id, kept: where }, kept.locale))
}

export function patternOf(entry: Entry, attribute: string | undefined): Pattern | undefined {
  return attribute === undefined ? entry.value : entry.attributes?.get(attribute)
}

/** How far past an entry's start `placeOf` looks. */
const SEARCH_SPAN = 4000

/**
 * Where a token (a variable, a reference, a function's name) first stands in the entry; else the entry's start.
 * Further tokens are other spellings to try. Searching when a diagnostic needs it is what lets parsing skip positions.
 */
export function placeOf(
  { source, offset, id }: Definition,
  ...tokens: (string | undefined)[]
): SourceLocation {
  const from = offset + (source.text.startsWith(id, offset) ? id.length : 0)
  for (const token of tokens) {
    if (!token) continue
    // The next entry starts a line, or in a JSON file is on the next one, and must not be searched.
    const [text] = source.text.slice(from, from + SEARCH_SPAN).split(/\n(?=[\w#-]| *")/, 1)
    const literal = token.replace(/[^\w-]/g, (character) => `\\${character}`)
    const before = /^[\w-]/.test(token) ? '(?<![\\w$-])' : ''
    const word = `${before}${literal}${/[\w-]$/.test(token) ? '(?![\\w-])' : ''}`
    // A reference may also be a word of the text, so one that opens a placeable comes first.
    const found = [text!.search(`(?<=\\{ *)${word}`), text!.search(word)].find((at) => at >= 0)
    if (found !== undefined) return source.at(from + found)
  }
  return source.at(offset)
}
