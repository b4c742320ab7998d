// Decides whether a compiled module may have calls left, and scans it if so. Most have none, and are not parsed.

import fs from 'node:fs'
import { scanCompiled } from '../analysis/scan/compiled/index.ts'
import type { ScanOptions } from '../analysis/scan/context.ts'
import { wordPattern, type Bindings } from '../analysis/scan/script/bindings.ts'
import { mayImportPackage } from '../analysis/scan/script/imports.ts'
import type { Scan } from '../analysis/scan/sites.ts'
import { Source, type SourceLocation } from '../core/diagnostics/source.ts'
import { fileTypeOf, type Language } from '../core/file-types.ts'
import { escapeRegExp } from '../core/regexp.ts'
import { scansIn, type Project } from './project.ts'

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
  hasUnreadCalls: boolean
  hasBlocks: boolean
}

const summaries = new WeakMap<Project, Map<string, SourceSummary>>()

/** Scans a source file, and keeps the summary of a component so that the late pass need not scan it again. */
export function scanEarly(project: Project, file: string, code: string): Scan {
  const scan = project.scan(file, code)
  summarize(project, scan)
  return scan
}

/** Call this when a file has changed. A hot update may compile a template again without its component. */
export function forgetSource(project: Project, file: string): void {
  summaries.get(project.ownerOf(file))?.delete(file)
}

function summarize(project: Project, scan: Scan): SourceSummary {
  const summary = {
    templateBindings: scan.templateBindings,
    hasUnreadCalls: scansIn(scan).some(({ unread }) => unread.length),
    hasBlocks: scan.blocks.length > 0,
  }
  if (fileTypeOf(scan.source.file)?.kind !== 'vue') return summary
  if (!summaries.has(project)) summaries.set(project, new Map())
  summaries.get(project)!.set(scan.source.file, summary)
  return summary
}

/** The early pass may have run in another thread, or for an earlier snapshot of the project. */
function summaryOf(project: Project, { file, wasScanned }: ModuleOrigin): SourceSummary | undefined {
  const kind = fileTypeOf(file)?.kind
  if (kind !== 'vue' && kind !== 'unread') return undefined
  const known = wasScanned ? summaries.get(project)?.get(file) : undefined
  const text = known ? undefined : readIfExists(file)
  return text === undefined ? known : summarize(project, project.scan(file, text))
}

/** Another plugin, such as one for auto-imports, may add an import after the early pass. */
const IMPORT = /\bfrom\s*['"]fluent-inline['"]/

export function scanLate(
  project: Project,
  origin: ModuleOrigin,
  code: string,
  options: ScanOptions = project.scanOptionsOf(origin.file),
): Scan | undefined {
  const { file, language, wasScanned } = origin
  if (!wasScanned && !mayHaveCallsLeft(project, file, code, options)) return undefined
  const summary = summaryOf(project, origin)
  if (wasScanned && !summary?.hasUnreadCalls && !IMPORT.test(code)) return undefined

  const templateBindings = wasScanned && !summary?.hasUnreadCalls ? undefined : summary?.templateBindings
  const source = new CompiledSource(file, code)
  const scan = scanCompiled({ source, language, templateBindings, hasCompiledScripts: wasScanned }, options)
  project.qualifyRequests(scan, summary?.hasBlocks ?? false)
  return scan
}

function mayHaveCallsLeft(project: Project, file: string, code: string, options: ScanOptions): boolean {
  // A template that is a module of its own reads the script's imports from `$setup`.
  if (code.includes('$setup') || project.files.isExcluded(file)) return true
  // Many modules have a lone "t" in a comment or in their text, and a bundler's own may have any short name.
  const { globals, extension } = options
  const names = globals.names().filter((name) => name !== 'this')
  const use = wordPattern(names, file.includes('\0') ? '\\(' : String.raw`\s*[(),;}\]"?]`)
  return (
    mayImportPackage(code) ||
    (extension !== undefined && code.includes(extension.packageName)) ||
    use.test(code)
  )
}

/**
 * Compiled code, whose locations are in the file that the user wrote. They are found by their text, because most builds
 * have no source maps, and those for Pug and Markdown lead to the generated HTML.
 */
class CompiledSource extends Source {
  #original: Source | undefined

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
    if (!this.#original) {
      const text = readIfExists(this.file)
      if (text === undefined) return super.at(offset)
      this.#original = new Source(this.file, text)
    }
    const token = /^(?:_ctx\.|\$setup\.|_?unref\(|\(\) => \()?(['"`]?)([\w$.-]+)/.exec(
      this.text.slice(offset, offset + 200),
    )
    const word = token && escapeRegExp(token[2]!)
    const patterns = token?.[1]
      ? [`(?<=\\(\\s*|\\bid=)['"\`]${word}(?![\\w.-])`, `['"\`]${word}`]
      : [`(?<=\\(\\s*)${word}(?![\\w$])`, `(?<![\\w$])${word}\\(`, `(?<![\\w$])${word}(?![\\w$])`]
    const { text } = this.#original
    const positions = token ? patterns.map((pattern) => text.search(new RegExp(pattern))) : []
    return this.#original.at(positions.find((at) => at >= 0) ?? 0)
  }
}

function readIfExists(file: string): string | undefined {
  return !file.includes('\0') && fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined
}
