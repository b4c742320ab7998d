// A snapshot of a project's settings and catalogues, with a cache of what has been compiled from them. After a
// catalogue changes, the bundler's adapter creates a new Project.

import path from 'node:path'
import { scansIn, type Scan } from '../analysis/scan/sites.ts'
import { SourceIndex } from '../analysis/source-index.ts'
import { COMPAT_LIBRARIES } from '../compat/index.ts'
import { DiagnosticLog } from '../core/diagnostics/log.ts'
import { Reporter, type Cached, type Report } from '../core/diagnostics/reporter.ts'
import { getOrCompute } from '../core/objects.ts'
import { Catalog } from '../messages/catalog/catalog.ts'
import { Compiler } from '../messages/compiler/compiler.ts'
import { messagesMatching } from '../messages/compiler/id-search.ts'
import { findMessage } from '../messages/compiler/ids.ts'
import type { Result } from '../messages/compiler/ir.ts'
import type { Request } from '../messages/compiler/request.ts'
import type { LocalEntries } from '../messages/compiler/scope.ts'
import { readBlocks } from './blocks.ts'
import { libraryFinder } from './libraries/dependencies.ts'
import { Libraries } from './libraries/libraries.ts'
import { originOfLocales } from './options/environment.ts'
import type { Settings } from './options/settings.ts'
import { Tables } from './tables/tables.ts'

export interface ProjectMode {
  /** In development, a table logs a warning for an unknown id. */
  development?: boolean
  /** The diagnostics that the user has been given, by this project or by another of the same app. */
  log?: DiagnosticLog
  /** By root, the indexes of the app and its libraries. They outlive a project if its owner tells them of every edit. */
  indexes?: Map<string, SourceIndex>
}

/** A request with its result in each locale. A build keeps one of these for each call until it has linked them all. */
interface CompiledMessage {
  request: Request
  /** Compiles the request on the first call for a locale, and reports its problems on every call. */
  in(locale: string): Result
}

export class Project {
  readonly settings: Settings
  readonly catalog: Catalog
  readonly compiler: Compiler
  readonly reporter: Reporter
  readonly index: SourceIndex
  readonly libraries: Libraries
  readonly tables: Tables
  /** The locales to build: the `locale` option, the subset in `FLUENT_INLINE_LOCALES`, or else all. */
  readonly locales: string[]
  /** The locales whose text ends up in the output. An app that switches in place has all. */
  readonly shippedLocales: string[]
  readonly isDevelopment: boolean

  readonly #libraryOf: ReturnType<typeof libraryFinder>
  readonly #messages = new Map<string, CompiledMessage>()
  readonly #components = new Map<string, LocalEntries>()
  readonly #shared = new Map<string, unknown>()

  constructor(
    settings: Settings,
    { development = false, log = new DiagnosticLog(), indexes = new Map() }: ProjectMode = {},
  ) {
    this.settings = settings
    this.isDevelopment = development
    this.catalog = new Catalog(settings)
    this.libraries = new Libraries(this, (library) => new Project(library, { development, log, indexes }))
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
    this.#libraryOf = libraryFinder(settings.root)
    this.index = getOrCompute(indexes, settings.root, () => openIndex(settings, this.#libraryOf))
    // A scan cannot wait for the option `load`.
    const hasMessage = (id: string, depth?: 'or below'): boolean =>
      !settings.load &&
      (findMessage(id, this.compiler.sourceScope()) !== undefined ||
        (depth !== undefined && messagesMatching([[`${id}.`, '']], this.compiler.sourceScope()).length > 0))
    this.index.useLocales({ catalog: this.catalog, hasMessage })
    this.compiler = new Compiler(this.catalog, {
      ...settings,
      development,
      reporter: this.reporter,
      localEntries: (component) => this.localEntries(component),
    })
    this.tables = new Tables(this)

    const named = settings.locale ? [settings.locale] : settings.localeSubset
    this.locales = named
      ? [...new Set(named.map((locale) => this.catalog.require(locale, originOfLocales(settings))))]
      : this.catalog.locales
    this.shippedLocales = settings.switching === 'in-place' ? this.catalog.locales : this.locales
  }

  /** The project whose messages a file's calls use: a library's, or this one. */
  ownerOf(file: string): Project {
    const library = this.#libraryOf(file)
    return library ? this.libraries.open(library) : this
  }

  /** The project that has the messages for a request. */
  projectFor(request: Request): Project {
    const key = 'library' in request ? request.library : undefined
    return key === undefined || key === this.settings.library?.key ? this : this.libraries.byKey(key)
  }

  /** The calls in a file of the app or of a library. `code` is what a bundler has for it. */
  scan(file: string, code?: string): Scan {
    return this.ownerOf(file).index.scan(file, code)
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

  /** For what many calls have in common, such as a problem that is to be shown once. The first call creates it. */
  shared<T>(key: string, create: () => T): T {
    return getOrCompute(this.#shared, key, create) as T
  }

  /** Equal requests share one CompiledMessage. */
  message(written: Request): CompiledMessage {
    const owner = this.projectFor(written)
    if (owner !== this) return owner.message(written)
    return getOrCompute(this.#messages, JSON.stringify(written), () => {
      const request = written.kind === 'table' ? this.tables.narrow(written) : written
      const results = new Map<string, Cached<Result>>()
      const compile = (locale: string): Result => this.compiler.compile(request, locale)
      return { request, in: (locale) => this.reporter.cached(results, locale, compile) }
    })
  }

  /** Reads a component's `<fluent>` blocks. Its cached messages are dropped, since it may have been edited. */
  loadBlocks(scan: Scan, report?: Report): void {
    const component = this.index.componentName(scan.source.file)
    if (this.#components.has(component)) {
      for (const [key, { request }] of this.#messages)
        if ('component' in request && request.component === component) this.#messages.delete(key)
    }
    const blocks = readBlocks(scan, this.catalog, report)
    blocks.overridesByLocale = this.index.options.compat?.vue?.blocksOverrideByLocale
    this.#components.set(component, blocks)
  }

  /**
   * Reads the blocks on demand, because a module from the bundler's cache is not scanned in this process. A request can
   * outlive its component, which then has no blocks.
   */
  localEntries(component: string): LocalEntries {
    if (!this.#components.has(component)) {
      const file = path.resolve(this.settings.root, component)
      this.loadBlocks(this.scan(file))
    }
    return this.#components.get(component)!
  }
}

function openIndex(settings: Settings, libraryOf: (file: string) => object | undefined): SourceIndex {
  return new SourceIndex({
    ...settings,
    compat: settings.compat && COMPAT_LIBRARIES[settings.compat],
    library: settings.library?.key,
    isInLibrary: (file) => libraryOf(file) !== undefined,
    hasDynamicIds: Boolean(settings.dynamicIds?.length),
    switchesInPlace: settings.switching === 'in-place',
  })
}
