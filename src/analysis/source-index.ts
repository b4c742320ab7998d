// The model of the app. On top of its files and their syntax, it finds their calls. It lives through edits, and the
// queries in `queries/` answer every question about the app from it.

import path from 'node:path'
import { Source } from '../core/diagnostics/source.ts'
import { toPosix } from '../core/file-system.ts'
import { parserLanguageOf, SCRIPT_FILE } from '../core/file-types.ts'
import { wordPattern } from '../core/regexp.ts'
import type { Catalog } from '../messages/catalog/catalog.ts'
import type { FileFacts } from './index/facts.ts'
import { FileIndex, type FileIndexOptions } from './index/file-index.ts'
import { sourceFiles } from './queries/app-files.ts'
import { appDefines, appProvides, registersLocalized } from './queries/globals.ts'
import { proveIds } from './queries/proofs.ts'
import type { CompatLibrary } from './scan/compat/library.ts'
import type { ScanOptions } from './scan/context.ts'
import { globalBindings, scanCompiled, scanSource, type CompiledModule } from './scan/index.ts'
import { extendScan, mapScans, scansIn, type Scan } from './scan/sites.ts'
import { parseIn } from './syntax/parse.ts'
import { Bindings } from './values/bindings.ts'
import { exportsOf } from './values/exports.ts'
import { FOREIGN, UNKNOWN, type Value } from './values/value.ts'

export interface SourceIndexOptions
  extends FileIndexOptions, Pick<ScanOptions, 'forcesVapor' | 'switchesInPlace' | 'hasDynamicIds'> {
  names: Record<'t' | 'ta', string[]>
  wrappers: Map<string, number>
  compat?: CompatLibrary
}

/** The locales and the messages that calls may name. */
export type Locales = { catalog: Catalog } & Pick<ScanOptions, 'hasMessage'>

const LOCALES = 'locales'

export class SourceIndex extends FileIndex {
  declare readonly options: SourceIndexOptions

  #locales: Locales | undefined
  readonly #scanOptions: Record<'own' | 'other', ScanOptions>

  constructor(options: SourceIndexOptions) {
    super(options)
    const { root, forcesVapor, switchesInPlace, hasDynamicIds, names, wrappers } = options
    const compat = options.compat && { ...options.compat, ...options.compat.values(names) }
    const other: ScanOptions = {
      root,
      forcesVapor,
      switchesInPlace,
      hasDynamicIds,
      globals: new Bindings([]),
      appDefines: (name) => appDefines(this, name, compat?.name),
      appProvides: (name) => appProvides(this, name),
      registersLocalized: () => registersLocalized(this),
      hasMessage: (id, depth) =>
        this.ask(`message ${depth} ${id}`, () => this.#readLocales().hasMessage(id, depth)),
      catalog: () => this.#readLocales().catalog,
      filesOf: (importer, specifier, isGlob) =>
        isGlob ? this.globbed(specifier, importer) : [this.resolve(specifier, importer).file ?? []].flat(),
      read: (file) => this.read(file),
      exportOf: (importer, specifier, name) => this.#exportOf(importer, specifier, name),
      proveIds: (source, range, language) => proveIds(this, source, range, language),
    }
    const own = { ...other, wrappers, compat }
    this.#scanOptions = { other, own: { ...own, globals: globalBindings(names, own) } }
  }

  /** Call this before any scan, and whenever the catalogues have been found anew. Only the scans that asked about them are dropped. */
  useLocales(locales: Locales): void {
    this.#locales = locales
    this.invalidate(LOCALES)
  }

  /** Without a file, returns the options for the app's own files. */
  scanOptionsOf(file?: string): ScanOptions {
    return this.#scanOptions[file === undefined || this.selection.isOwn(file) ? 'own' : 'other']
  }

  /**
   * The calls in a file. `code` is what a bundler has for it, which another plugin may have changed. The scan is kept
   * only if a query has needed the file's syntax.
   */
  scan(file: string, code?: string): Scan {
    // A watcher may have missed an edit, as it does for a folder that it is told to ignore.
    if (code !== undefined && (this.peek(`text ${file}`) ?? code) !== code) this.refresh(file)
    const isKept = code === undefined || this.peek<Source>(`source ${file}`)?.text === code
    return this.#complete(isKept ? this.localScanOf(file) : this.#scanSource(new Source(file, code)))
  }

  /** Scans a module that a framework has compiled from a file. */
  scanCompiled(module: CompiledModule, hasBlocks: boolean, options: ScanOptions): Scan {
    return this.#complete(this.#qualifyRequests(scanCompiled(module, options), hasBlocks))
  }

  /** A file's scan without the sites that depend on the scans of other files. */
  localScanOf(file: string): Scan {
    return this.query(`scan ${file}`, () => this.#scanSource(this.sourceOf(file)))
  }

  /** The key by which requests refer to a component's `<fluent>` blocks: its path relative to the root. */
  componentName(file: string): string {
    return toPosix(path.relative(this.root, file))
  }

  #scanSource(source: Source): Scan {
    const scan = scanSource(source, this.scanOptionsOf(source.file))
    return this.#qualifyRequests(scan, scan.blocks.length > 0)
  }

  #complete(scan: Scan): Scan {
    const isOpen = scansIn(scan).some(({ ifCompatValueEscapes }) => ifCompatValueEscapes.sites.length)
    if (!isOpen || !this.#compatValueEscapes()) return scan
    return mapScans(scan, (each) => extendScan(each, each.ifCompatValueEscapes))
  }

  /** Whether the app hands the compat library's object or functions to code that the evaluator may not follow. */
  #compatValueEscapes(): boolean {
    return this.ask('a compat value escapes', () => {
      const { injectors = [] } = this.options.compat!
      const files = [...sourceFiles(this)].filter((file) => this.selection.isOwn(file))
      const injects = ({ names }: FileFacts): boolean => injectors.some((name) => names.has(name))
      return (
        this.filesWhere(files, wordPattern(injectors), injects).length > 0 ||
        files.some((file) => scansIn(this.localScanOf(file)).some((scan) => scan.compatValueEscapes))
      )
    })
  }

  /** Makes a new scan's requests say whose messages they ask for, where those are not just the app's catalogues. */
  #qualifyRequests(scan: Scan, hasBlocks: boolean): Scan {
    const { library } = this.options
    if (!hasBlocks && library === undefined) return scan
    const component = hasBlocks && this.componentName(scan.source.file)
    const owner = { ...(component && { component }), ...(library !== undefined && { library }) }
    for (const { sites, ifCompatValueEscapes } of scansIn(scan))
      for (const { request } of [...sites, ...ifCompatValueEscapes.sites]) Object.assign(request, owner)
    return scan
  }

  #exportOf(importer: string, specifier: string, name: string): Value {
    const { file, isPackage } = this.resolve(specifier, importer)
    // The functions of these packages, such as `inject` and `useContext`, can return any value of the app's.
    if (isPackage) return /^(vue|react)$/.test(specifier) ? UNKNOWN : FOREIGN
    if (!file || !SCRIPT_FILE.test(file)) return UNKNOWN
    const exported = this.query(`exports ${file}`, () => {
      const source = this.sourceOf(file)
      const asThisQuery = this.continuation()
      return exportsOf(parseIn(source, parserLanguageOf(file)).program, {
        source,
        compat: this.#scanOptions.own.compat,
        exportOf: (from, inner) => asThisQuery(() => this.#exportOf(file, from, inner)),
      })
    })
    return exported(name)
  }

  #readLocales(): Locales {
    return this.query(LOCALES, () => this.#locales!)
  }
}
