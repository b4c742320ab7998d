// The dev server's state: the locales that tabs have asked for, and the calls in each module that it has served.
// Under Vitest there is one locale and no page, and modules are filled as in a build.

import path from 'node:path'
import type { ResolvedConfig } from 'vite'
import type { Scan } from '../../../analysis/scan/sites.ts'
import { FluentInlineError, type Diagnostic } from '../../../core/diagnostics/diagnostic.ts'
import { summarize } from '../../../core/diagnostics/reporter.ts'
import type { BundlerProfile } from '../../../emit/inline/imports.ts'
import { embeddedDelivery, switchingWriter } from '../../../emit/inline/in-place/writers.ts'
import { LiveCalls } from '../../../emit/inline/live.ts'
import { fillWriter, type Writer } from '../../../emit/inline/writers.ts'
import { forgetSource } from '../../../project/late-scan.ts'
import type { Settings } from '../../../project/options/settings.ts'
import { Project } from '../../../project/project.ts'
import type { Answers } from '../../../project/searches/searches.ts'
import { updateTypes } from '../../../tools/typegen/index.ts'
import type { HookSession } from '../hooks.ts'
import { VIRTUAL, virtualProfile, type Watch } from '../modules.ts'
import { frameworkAmong } from './framework.ts'
import { findVuePlugin } from './vue.ts'

interface ServedModule {
  /** The scan of the early pass, of the late pass, or of both. A virtual module has none. */
  scans: Scan[]
  hasFailed?: boolean
}

export interface Refreshed {
  /** The module with the changed messages, if there are any. */
  patch?: string
  /** The modules whose code is out of date. */
  changed: string[]
  /** The modules that could not be served before. */
  failed: string[]
  /** Whether the pages show text that only the server can render again. */
  needsReload?: boolean
  /** Errors, and warnings that are new. */
  diagnostics: Diagnostic[]
}

/** Pages load a patch at once, so only the latest few are kept. */
const PATCHES_KEPT = 20

export class DevSession implements HookSession {
  readonly profile: BundlerProfile
  readonly settings: Settings
  readonly wantsSourceMaps = true
  readonly isTest: boolean
  readonly calls: LiveCalls
  /** Makes the server transform these modules again. */
  invalidateModules: (ids: string[]) => void = () => {}

  readonly #served = new Map<string, ServedModule>()
  /** By file, what the searches of the app had found when that file was compiled. */
  readonly #answers = new Map<string, Answers>()
  readonly #config: ResolvedConfig
  /**
   * Whether a server writes the HTML. It need not pass it through Vite, so the modules load the client for hot updates
   * themselves. A framework with a module of ours does that its own way.
   */
  readonly #isServerRendered: boolean
  readonly #requestedLocales = new Set<string>()
  readonly #warned = new Set<string>()
  readonly #patches = new Map<string, string>()
  #patchCount = 0
  #project: Project | undefined

  constructor(config: ResolvedConfig, settings: Settings) {
    this.#config = config
    // The dev server serves every locale on its own origin: a link to a locale's domain would lead to the live site.
    this.settings = {
      ...settings,
      localeSubset: undefined,
      urls: typeof settings.urls === 'object' ? 'path' : settings.urls,
    }
    this.profile = virtualProfile(frameworkAmong(config.plugins)?.base ?? config.base)
    this.calls = new LiveCalls(this.profile)
    this.#isServerRendered = config.appType === 'custom' && !frameworkAmong(config.plugins)
    this.isTest = config.plugins.some(({ name }) => name.startsWith('vitest'))
  }

  get project(): Project {
    return (this.#project ??= new Project(this.settings, true))
  }

  /** The locales that tabs have asked for. The first one is the default, for code that runs outside any page. */
  get locales(): string[] {
    const { locales, catalog } = this.project
    return [
      ...new Set([this.settings.locale ? locales[0]! : catalog.sourceLocale, ...this.#requestedLocales]),
    ]
  }

  /** Starts to serve a locale. Returns the modules that were transformed without it. */
  async open(locale: string): Promise<string[]> {
    await this.project.catalog.prepare([locale])
    if (this.locales.includes(locale)) return []
    this.#requestedLocales.add(locale)
    return this.calls.modules
  }

  writer(id: string, scan?: Scan): Writer {
    const early = scan?.isCompiled ? this.#served.get(id)?.scans.filter(({ isCompiled }) => !isCompiled) : []
    this.#served.set(id, { scans: [...(early ?? []), ...(scan ? [scan] : [])] })
    const { project, locales } = this
    if (!this.isTest) return this.calls.writer(project, locales, id)
    const writer = fillWriter(project, locales[0]!)
    return this.settings.switching === 'page'
      ? writer
      : switchingWriter(project, writer, embeddedDelivery(project))
  }

  async appendMessages(id: string, code: string, isForServer: boolean): Promise<string> {
    const { project } = this
    const scans = [id, id.replace(/\?vue\b.*/, '')].flatMap((each) => this.#served.get(each)?.scans ?? [])
    await project.catalog.prepare([
      ...this.locales,
      ...scans.flatMap((scan) => project.localesOf(scan, this.locales)),
    ])
    const appended = this.calls.appendMessages(project, this.locales, id, code, isForServer)
    const needsClient = this.#isServerRendered && !isForServer && appended !== code
    return needsClient ? `${appended}\nimport '${VIRTUAL}client';` : appended
  }

  get hasTables(): boolean {
    return [...this.#served.keys()].some((id) => id.endsWith('/table'))
  }

  onSearched(file: string, answers: Answers): void {
    this.#answers.set(file, new Map([...(this.#answers.get(file) ?? []), ...answers]))
  }

  /** Returns the files that were compiled with a search result that has changed since, each only once. */
  takeOutdatedFiles(): string[] {
    const outdated = [...this.#answers].flatMap(([file, answers]) => {
      const { searches } = this.project.ownerOf(file)
      return [...answers].some(([question, answer]) => searches.ask(question) !== answer) ? [file] : []
    })
    for (const file of outdated) this.#answers.delete(file)
    return outdated
  }

  onModuleDone(id: string, watch?: Watch): void {
    if (this.isTest)
      for (const file of this.project.catalog.files(
        this.settings.switching === 'page' ? this.locales : this.project.catalog.locales,
      ))
        watch?.(file)
    try {
      this.flush()
    } catch (error) {
      const served = this.#served.get(id)
      if (served) served.hasFailed = true
      throw error
    }
  }

  /** Logs the pending warnings and throws the pending errors. */
  flush(): void {
    const errors = this.#take().filter(({ severity }) => severity === 'error')
    if (errors.length) throw overlayError(errors)
  }

  async load(module: string): Promise<string | undefined> {
    if (module.startsWith('pack/')) return this.#pack(module.split('/')[1]!)
    if (module !== 'client') return this.#patches.get(module)
    const vue = findVuePlugin(this.#config)
      ? `import { nextTick, shallowRef } from 'vue'; const vue = { nextTick, shallowRef };`
      : 'const vue = undefined;'
    return `import * as live from '${VIRTUAL}runtime-live'; import { connect } from '${VIRTUAL}runtime-live-client'; ${vue}
connect(live, import.meta.hot, (url) => import(/* @vite-ignore */ url), vue);`
  }

  /** Drops the catalogues and all that was compiled from them. */
  invalidate(): void {
    this.#project = undefined
  }

  invalidateSourceSearches(): void {
    this.#project?.invalidateSourceSearches()
  }

  /** Reads the catalogues again, and works out what has changed for the pages. */
  async refresh(): Promise<Refreshed> {
    this.invalidate()
    const { project } = this
    const served = [...this.#served]
    const scans = served.flatMap(([, { scans, hasFailed }]) => (hasFailed ? [] : scans))
    await project.catalog.prepare([...this.locales, ...scans.flatMap((scan) => project.localesOf(scan, []))])
    for (const locale of this.locales) project.catalog.entries(locale)
    for (const scan of scans) project.checkCalls(scan)
    const early = this.#take()
    // With an error in the source locale, the pages keep their text.
    if (early.some(({ severity }) => severity === 'error'))
      return { changed: [], failed: [], diagnostics: early }

    const patch = this.calls.patch(project, this.locales)
    return {
      patch: patch && this.#addPatch(patch.code),
      needsReload: this.#isServerRendered && patch?.changesServerText,
      changed: [...(patch?.modules ?? []), `\0${VIRTUAL}site`],
      failed: served.filter(([, { hasFailed }]) => hasFailed).map(([id]) => id),
      diagnostics: [...early, ...this.#take()],
    }
  }

  async updateTypes(): Promise<void> {
    if (!this.isTest) await updateTypes(this.project)
  }

  /** Updates the calls of a changed or deleted file, which no page may ever request again. */
  rescan(id: string, code: string): void {
    if (this.#project) forgetSource(this.#project, path.normalize(id))
    const served = this.#served.get(id)
    if (served?.scans[0]) served.scans = [this.project.scan(served.scans[0].source.file, code)]
  }

  /** What a switch in place fetches. Modules that are transformed from now on bring this locale with them. */
  async #pack(spelling: string): Promise<string> {
    this.invalidateModules(await this.open(this.project.catalog.require(spelling, 'switchLocale')))
    const { project, locales } = this
    const scans = [...this.#served.values()].flatMap(({ scans }) => scans)
    await project.catalog.prepare(scans.flatMap((scan) => project.localesOf(scan, locales)))
    const code = this.calls.pack(project, locales)
    this.flush()
    return code
  }

  #addPatch(code: string): string {
    const name = `patch-${Date.now()}-${this.#patchCount++}`
    this.#patches.set(name, code)
    if (this.#patches.size > PATCHES_KEPT) this.#patches.delete(this.#patches.keys().next().value!)
    return name
  }

  /** Returns the errors, and logs and returns the new warnings. Each edit reports a catalogue's old warnings again. */
  #take(): Diagnostic[] {
    const isNew = ({ severity, code, file, message }: Diagnostic): boolean => {
      const key = `${code} ${file} ${message.replace(/:\d+/, '')}`
      return severity === 'error' || (!this.#warned.has(key) && Boolean(this.#warned.add(key)))
    }
    const taken = this.project.reporter.take().filter(isNew)
    const warnings = taken.filter(({ severity }) => severity === 'warn')
    if (warnings.length) this.#config.logger.warn(`${summarize(warnings)}\n`)
    // A compiled message is not checked again, so the cache must go for an error to be found a second time.
    if (warnings.length < taken.length) this.invalidate()
    return taken
  }
}

/** An error with the fields in which Vite's overlay looks for a position and a frame. */
export function overlayError(diagnostics: Diagnostic[]): FluentInlineError {
  const [{ file, line, column }] = diagnostics as [Diagnostic]
  const error = new FluentInlineError(diagnostics)
  return Object.assign(
    error,
    { plugin: 'fluent-inline', frame: ' ' },
    file && { id: file, loc: { file, line, column } },
  )
}
