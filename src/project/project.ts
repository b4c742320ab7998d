// A snapshot of a project's settings and catalogues, with a cache of what has been compiled from them. After a
// catalogue changes, the bundler's adapter creates a new Project.

import fs from 'node:fs'
import path from 'node:path'
import { compatExtension } from '../analysis/scan/compat/index.ts'
import type { ScanOptions } from '../analysis/scan/context.ts'
import { globalBindings, scanSource } from '../analysis/scan/index.ts'
import { Bindings } from '../analysis/scan/script/bindings.ts'
import type { Scan } from '../analysis/scan/sites.ts'
import type { Problem } from '../core/diagnostics/diagnostic.ts'
import { DiagnosticLog } from '../core/diagnostics/log.ts'
import { Reporter } from '../core/diagnostics/reporter.ts'
import { Source } from '../core/diagnostics/source.ts'
import { toPosix, tryReading } from '../core/file-system.ts'
import { Catalog } from '../messages/catalog/catalog.ts'
import { Compiler } from '../messages/compiler/compiler.ts'
import { bareIdOf, type Request } from '../messages/compiler/request.ts'
import type { LocalEntries } from '../messages/compiler/scope.ts'
import { blockFiles, readBlocks } from './blocks.ts'
import { CompiledMessage } from './compiled-message.ts'
import { SourceFiles } from './files.ts'
import { Libraries } from './libraries/libraries.ts'
import { checkCompat } from './missing-compat.ts'
import { originOfLocales } from './options/environment.ts'
import type { Settings } from './options/settings.ts'
import { AppSearches } from './searches/searches.ts'
import { Survey } from './tables/survey.ts'
import { Tables } from './tables/tables.ts'

export interface ProjectMode {
  /** In development, a table logs a warning for an unknown id. */
  development?: boolean
  /** The diagnostics that the user has been given, by this project or by another of the same app. */
  log?: DiagnosticLog
}

export class Project {
  readonly settings: Settings
  readonly catalog: Catalog
  readonly compiler: Compiler
  readonly reporter: Reporter
  readonly files: SourceFiles
  readonly libraries: Libraries
  readonly searches: AppSearches
  /** The locales to build: the `locale` option, the subset in `FLUENT_INLINE_LOCALES`, or else all. */
  readonly locales: string[]
  readonly isDevelopment: boolean
  /** Replaced when one of the app's files changes. */
  tables: Tables

  readonly #scanOptions: { own: ScanOptions; other: ScanOptions }
  readonly #messages = new Map<string, CompiledMessage>()
  readonly #localeIndexes = new Map<string, number>()
  readonly #components = new Map<string, LocalEntries>()

  constructor(settings: Settings, { development = false, log = new DiagnosticLog() }: ProjectMode = {}) {
    this.settings = settings
    this.isDevelopment = development
    this.catalog = new Catalog(settings)
    this.libraries = new Libraries(this, (library) => new Project(library, { development, log }))
    // The names of a library's files are its author's concern.
    const setUpProblems = settings.library
      ? []
      : [...settings.configProblems, ...this.catalog.layoutProblems, ...this.libraries.overrideProblems()]
    this.reporter = new Reporter({
      ...settings,
      sourceLocale: this.catalog.sourceLocale,
      log,
      projectProblems: () => setUpProblems.concat(this.catalog.contentProblems),
    })
    this.files = new SourceFiles(settings, (file) => this.libraries.packageOf(file) !== undefined)
    this.compiler = new Compiler(this.catalog, {
      ...settings,
      reporter: this.reporter,
      localEntries: (component) => this.#localEntries(component),
    })
    this.searches = new AppSearches(settings, this.files, (file, code) => scansIn(this.scan(file, code)))
    this.tables = this.#openTables()

    const named = settings.locale ? [settings.locale] : settings.localeSubset
    this.locales = named
      ? [...new Set(named.map((locale) => this.catalog.require(locale, originOfLocales(settings))))]
      : this.catalog.locales
    const extension = compatExtension(settings, () => this.searches.ask('passes the library on'))
    const own = {
      root: settings.root,
      forcesVapor: settings.forcesVapor,
      globals: globalBindings(settings.names, extension, () => this.searches.ask('registers Localized'), [
        ...settings.wrappers.keys(),
      ]),
      findLocale: (spelling: string) => this.catalog.find(spelling),
      locales: this.catalog.locales,
      appDefines: (name: string) => this.searches.ask(`defines ${name}`),
      switchesInPlace: settings.switching === 'in-place',
      wrappers: settings.wrappers,
      extension,
    }
    this.#scanOptions = {
      own,
      other: { ...own, globals: new Bindings([]), wrappers: undefined, extension: undefined },
    }
  }

  /** The locales whose text ends up in the output. An app that switches in place has all. */
  get shippedLocales(): string[] {
    return this.settings.switching === 'in-place' ? this.catalog.locales : this.locales
  }

  /** The project whose messages a file's calls use: a library's, or this one. */
  ownerOf(file: string): Project {
    const library = this.libraries.packageOf(file)
    return library ? this.libraries.open(library) : this
  }

  /** The project that has the messages for a request. */
  projectFor(request: Request): Project {
    const key = 'library' in request ? request.library : undefined
    return key === undefined || key === this.settings.library?.key ? this : this.libraries.byKey(key)
  }

  scan(file: string, code: string): Scan {
    const owner = this.ownerOf(file)
    if (owner !== this) return owner.scan(file, code)
    const scan = scanSource(new Source(file, code), this.scanOptionsOf(file))
    checkCompat(scan, this)
    this.qualifyRequests(scan, scan.blocks.length > 0)
    scan.dependencies.push(...blockFiles(scan))
    return scan
  }

  /** Adds to a file's requests the component and the library whose messages they ask for, if any. */
  qualifyRequests(scan: Scan, hasBlocks: boolean): void {
    const library = this.settings.library?.key
    if (!hasBlocks && library === undefined) return
    const scopes = {
      ...(hasBlocks && { component: this.componentName(scan.source.file) }),
      ...(library !== undefined && { library }),
    }
    for (const { sites } of scansIn(scan)) for (const { request } of sites) Object.assign(request, scopes)
  }

  /** Without a file, returns the options for the app's own files. */
  scanOptionsOf(file?: string): ScanOptions {
    return this.#scanOptions[file === undefined || this.files.isOwn(file) ? 'own' : 'other']
  }

  /** Returns the locales being built, plus those that the file's calls name explicitly. */
  localesOf(scan: Scan, built: string[]): string[] {
    const locales = [...(this.settings.switching === 'in-place' ? this.catalog.locales : built)]
    for (const { sites } of scansIn(scan))
      for (const { request } of sites) if (request.locale) locales.push(request.locale)
    return locales
  }

  /** Reports each locale that lacks messages that the app uses. Call it at the end of a build. */
  reportMissing(): void {
    for (const { compiler, settings, reporter } of [this, ...this.libraries.opened()])
      compiler.coverage.problems(this.shippedLocales, settings.library?.name).forEach(reporter.report)
  }

  /** Equal requests share one CompiledMessage. */
  message(written: Request): CompiledMessage {
    const owner = this.projectFor(written)
    if (owner !== this) return owner.message(written)
    const key = keyOf(written)
    let message = this.#messages.get(key)
    if (!message) {
      const request = written.kind === 'table' ? this.tables.narrow(written) : written
      this.#messages.set(key, (message = new CompiledMessage(request, this.compiler, this.#localeIndexes)))
    }
    return message
  }

  /**
   * Clears what was found by searching the app's files, after one has changed. Tables that are already compiled are
   * kept.
   */
  invalidateSourceSearches(): void {
    this.searches.clear()
    for (const library of this.libraries.opened()) library.invalidateSourceSearches()
    this.tables = this.#openTables(this.tables.survey)
  }

  #openTables(earlier?: Survey): Tables {
    const { settings, compiler, files, isDevelopment: development } = this
    const survey = new Survey(settings, files, (file, code) => scansIn(this.scan(file, code)), earlier)
    return new Tables({ settings, compiler, survey, development })
  }

  /** Returns the key by which requests refer to a component's `<fluent>` blocks: its path relative to the root. */
  componentName(file: string): string {
    return toPosix(path.relative(this.settings.root, file))
  }

  /**
   * Reads a component's `<fluent>` blocks and returns their problems. Its cached messages are dropped, since it may have
   * been edited.
   */
  loadBlocks(scan: Scan): Problem[] {
    const component = this.componentName(scan.source.file)
    if (this.#components.has(component)) {
      for (const [key, { request }] of this.#messages)
        if ('component' in request && request.component === component) this.#messages.delete(key)
    }
    const { value: blocks, diagnostics } = readBlocks(scan, this.catalog)
    blocks.overridesByLocale = this.settings.compat === 'fluent-vue'
    this.#components.set(component, blocks)
    return diagnostics
  }

  /**
   * Reads the blocks on demand, because a module from the bundler's cache is not scanned in this process. A request can
   * outlive its component, which then has no blocks.
   */
  #localEntries(component: string): LocalEntries {
    if (!this.#components.has(component)) {
      const file = path.resolve(this.settings.root, component)
      this.loadBlocks(this.scan(file, tryReading(() => fs.readFileSync(file, 'utf8')) ?? ''))
    }
    return this.#components.get(component)!
  }
}

/** Returns a request's cache key. Most requests have only an id, which avoids serializing them. */
function keyOf(request: Request): string {
  const id = bareIdOf(request)
  return id && id[0] !== '{' ? id : JSON.stringify(request)
}

/** A file's scan, and that of the template that it takes from another file. */
export function scansIn(scan: Scan): Scan[] {
  return scan.template ? [scan, scan.template.scan] : [scan]
}
