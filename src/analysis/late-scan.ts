// Decides whether a compiled module may have calls left, and scans it if so. Most have none, and are not parsed.

import { Source, type SourceLocation } from '../core/diagnostics/source.ts'
import { fileTypeOf, type Language } from '../core/file-types.ts'
import { escapeRegExp, wordPattern } from '../core/regexp.ts'
import type { ScanOptions } from './scan/context.ts'
import { scansIn, type Scan } from './scan/sites.ts'
import { withUndeclaredMsg } from './scan/undeclared.ts'
import type { SourceIndex } from './source-index.ts'
import type { Bindings } from './values/bindings.ts'
import { mayImportPackage } from './values/imports.ts'

/** What a module's id says about it. */
export interface ModuleOrigin {
  file: string
  language: Language
  /** Whether the early pass was given the source that this module is made from. */
  wasScanned: boolean
}

/** What the late pass needs from the scan of a source file. */
interface SourceSummary {
  templateBindings?: Bindings
  hasUnparsedCalls: boolean
  hasBlocks: boolean
}

/** Holds a component's summary until the file changes. A hot update may compile a template again without its component. */
function slotOf(index: SourceIndex, file: string): { summary?: SourceSummary } {
  return index.query(`summary ${file}`, () => {
    index.read(file)
    return {}
  })
}

/** Scans a source file, and keeps the summary of a component so that the late pass need not scan it again. */
export function scanEarly(index: SourceIndex, file: string, code: string): Scan {
  const scan = index.scan(file, code)
  if (fileTypeOf(file)?.kind === 'vue') slotOf(index, file).summary = summarize(scan)
  return scan
}

function summarize(scan: Scan): SourceSummary {
  return {
    templateBindings: scan.templateBindings,
    hasUnparsedCalls: scansIn(scan).some(({ unparsed }) => unparsed.length),
    hasBlocks: scan.blocks.length > 0,
  }
}

/** The early pass may have run in another thread. */
function summaryOf(index: SourceIndex, { file, wasScanned }: ModuleOrigin): SourceSummary | undefined {
  const kind = fileTypeOf(file)?.kind
  if (kind !== 'vue' && kind !== 'unparsed') return undefined
  const known = wasScanned ? slotOf(index, file).summary : undefined
  return known ?? (index.read(file) === undefined ? undefined : summarize(index.scan(file)))
}

/** Another plugin, such as one for auto-imports, may add an import after the early pass. */
const IMPORT = /\bfrom\s*['"]fluent-inline['"]/

export function scanLate(
  index: SourceIndex,
  origin: ModuleOrigin,
  code: string,
  given: ScanOptions = index.scanOptionsOf(origin.file),
): Scan | undefined {
  const { file, language, wasScanned } = origin
  const options = wasScanned ? given : withUndeclaredMsg(given, code)
  if (!wasScanned && !mayHaveCallsLeft(index, file, code, options)) return undefined
  const summary = summaryOf(index, origin)
  if (wasScanned && !summary?.hasUnparsedCalls && !IMPORT.test(code)) return undefined

  const templateBindings = wasScanned && !summary?.hasUnparsedCalls ? undefined : summary?.templateBindings
  const source = new CompiledSource(file, code, () => index.read(file))
  const module = { source, language, templateBindings, hasCompiledScripts: wasScanned }
  return index.scanCompiled(module, summary?.hasBlocks ?? false, options)
}

function mayHaveCallsLeft(index: SourceIndex, file: string, code: string, options: ScanOptions): boolean {
  // A template that is a module of its own reads the script's imports from `$setup`.
  if (code.includes('$setup') || index.selection.isExcluded(file)) return true
  // Many modules have a lone "t" in a comment or in their text, and a bundler's own may have any short name.
  const { globals, compat } = options
  const names = globals.names().filter((name) => name !== 'this')
  const use = wordPattern(names, file.includes('\0') ? '\\(' : String.raw`\s*[(),;}\]"?]`)
  return mayImportPackage(code) || (compat !== undefined && code.includes(compat.name)) || use.test(code)
}

/**
 * Compiled code, whose locations are in the file that the user wrote. They are found by their text, because most builds
 * have no source maps, and those for Pug and Markdown lead to the generated HTML.
 */
class CompiledSource extends Source {
  readonly #readOriginal: () => string | undefined

  constructor(file: string, code: string, readOriginal: () => string | undefined) {
    super(file, code)
    this.#readOriginal = readOriginal
  }

  override at(offset: number): SourceLocation {
    let found: SourceLocation | undefined
    const locate = (): SourceLocation => (found ??= this.#locate(offset))
    return {
      get source() {
        return locate().source
      },
      get offset() {
        return locate().offset
      },
    }
  }

  #locate(offset: number): SourceLocation {
    const text = this.#readOriginal()
    if (text === undefined) return super.at(offset)
    const token = /^(?:_ctx\.|\$setup\.|_?unref\(|\(\) => \()?(['"`]?)([\w$.-]+)/.exec(
      this.text.slice(offset, offset + 200),
    )
    const word = token && escapeRegExp(token[2]!)
    const patterns = token?.[1]
      ? [`(?<=\\(\\s*|\\bid=)['"\`]${word}(?![\\w.-])`, `['"\`]${word}`]
      : [`(?<=\\(\\s*)${word}(?![\\w$])`, `(?<![\\w$])${word}\\(`, `(?<![\\w$])${word}(?![\\w$])`]
    const positions = token ? patterns.map((pattern) => text.search(new RegExp(pattern))) : []
    return new Source(this.file, text).at(positions.find((at) => at >= 0) ?? 0)
  }
}
