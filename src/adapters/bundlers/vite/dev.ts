// The dev server's state: the locales that tabs have asked for, and the calls in each module that it has served.
// Under Vitest there is no page, and each call holds its message in every locale.

import path from 'node:path'
import type { ResolvedConfig, ViteDevServer } from 'vite'
import type { Scan } from '../../../analysis/scan/sites.ts'
import type { DiagnosticLog } from '../../../core/diagnostics/log.ts'
import type { Findings } from '../../../core/diagnostics/reporter.ts'
import { isFile, toPosix } from '../../../core/file-system.ts'
import { testWriter } from '../../../emit/inline/in-place/writers.ts'
import { LiveCalls } from '../../../emit/inline/live.ts'
import type { Writer } from '../../../emit/inline/writers.ts'
import { checkCalls } from '../../../project/check-calls.ts'
import type { Settings } from '../../../project/options/settings.ts'
import { updateTypes } from '../../../tools/typegen/index.ts'
import { Compilation } from '../compilation.ts'
import type { HookSession } from '../hooks.ts'
import { VIRTUAL, type Watch } from '../modules.ts'
import { invalidateModules, moduleUrl, overlayError, reloadModules } from './hot.ts'
import { findVuePlugin } from './vue.ts'

interface ServedModule {
  /** The scan of the early pass, of the late pass, or of both. A virtual module has none. */
  scans: Scan[]
  hasFailed?: boolean
}

/** Pages load a patch at once, so only the latest few are kept. */
const PATCHES_KEPT = 20

export class DevSession extends Compilation implements HookSession {
  readonly isTest: boolean
  readonly calls: LiveCalls
  /** It is set once Vite has made it. */
  server: ViteDevServer | undefined

  readonly #served = new Map<string, ServedModule>()
  readonly #config: ResolvedConfig
  /**
   * Whether a server writes the HTML. It need not pass it through Vite, so the modules load the client for hot updates
   * themselves. A framework with a module of ours does that its own way.
   */
  readonly #isServerRendered: boolean
  readonly #requestedLocales = new Set<string>()
  readonly #patches = new Map<string, string>()
  #patchCount = 0

  constructor(config: ResolvedConfig, settings: Settings, framework?: { base: string; log: DiagnosticLog }) {
    const base = framework?.base ?? config.base
    // The dev server serves every locale on its own origin: a link to a locale's domain would lead to the live site.
    const urls = typeof settings.urls === 'object' ? 'path' : settings.urls
    const runsTests = config.plugins.some(({ name }) => name.startsWith('vitest'))
    super(
      { base, development: true, log: framework?.log, warn: (text) => config.logger.warn(`${text}\n`) },
      { ...settings, localeSubset: undefined, urls, runsTests },
    )
    this.#config = config
    this.calls = new LiveCalls(this.profile)
    this.#isServerRendered = config.appType === 'custom' && !framework
    this.isTest = runsTests
    this.profile.mayMockSite = runsTests
  }

  /** The locales that tabs have asked for. The first one is the default, for code that runs outside any page. */
  get locales(): string[] {
    const { locales, catalog } = this.project
    const others = this.isTest ? catalog.locales : this.#requestedLocales
    return [...new Set([this.settings.locale ? locales[0]! : catalog.sourceLocale, ...others])]
  }

  /** Starts to serve a locale. The modules that were transformed without it will be transformed again. */
  async open(locale: string): Promise<void> {
    await this.project.catalog.prepare([locale])
    if (this.locales.includes(locale)) return
    this.#requestedLocales.add(locale)
    invalidateModules(this.server, this.calls.modules)
  }

  override writer = (id: string, scan?: Scan): Writer => {
    const early = scan?.isCompiled ? this.#served.get(id)?.scans.filter(({ isCompiled }) => !isCompiled) : []
    this.#served.set(id, { scans: [...(early ?? []), ...(scan ? [scan] : [])] })
    const { project, locales } = this
    return this.isTest ? testWriter(project, locales[0]!) : this.calls.writer(project, locales, id)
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

  /** The ids in the tables for a file's project, as text to compare. It is empty until a page has loaded a table. */
  tableIds(file: string): string {
    const hasTables = [...this.#served.keys()].some((id) => id.endsWith('/table'))
    return hasTables ? JSON.stringify(this.project.ownerOf(file).tables.dynamicIds()) : ''
  }

  onModuleDone(id: string, watch?: Watch): void {
    if (this.isTest) for (const file of this.project.catalog.files([this.locales[0]!])) watch?.(file)
    try {
      this.flush()
    } catch (error) {
      const served = this.#served.get(id)
      if (served) served.hasFailed = true
      throw error
    }
  }

  override invalidate(): void {
    super.invalidate()
    if (this.isTest) invalidateModules(this.server, [...this.#served.keys()])
  }

  override flush(): void {
    const { errors } = this.showWarnings()
    // No file changes when the cause of a failed `load` goes away, so the next request tries it again.
    if (errors.some(({ code }) => code === 'load-failed')) this.invalidate()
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

  /** Reads the catalogues again, and sends the pages what has changed. */
  async refresh(server: ViteDevServer): Promise<Findings> {
    this.invalidate()
    // The watcher is slower to tell of a removed file than of an edit.
    const components = [...this.#served.values()].flatMap(({ scans }) =>
      scans.filter(({ blocks }) => blocks.length),
    )
    for (const { source } of components) if (!isFile(source.file)) this.sourceChanged(source.file)
    const { project } = this
    const served = [...this.#served]
    const scans = served.flatMap(([, { scans, hasFailed }]) => (hasFailed ? [] : scans))
    await project.catalog.prepare([...this.locales, ...scans.flatMap((scan) => project.localesOf(scan, []))])
    for (const locale of this.locales) project.catalog.entries(locale)
    for (const scan of scans) checkCalls(project.ownerOf(scan.source.file), scan)
    const early = this.showWarnings()
    // With an error in the source locale, the pages keep their text.
    if (early.errors.length) return early

    const patch = this.calls.patch(project, this.locales)
    const { errors, unseen } = this.showWarnings()
    invalidateModules(server, [...(patch?.modules ?? []), `\0${VIRTUAL}site`])
    const { hot } = server.environments.client
    if (this.#isServerRendered && patch?.changesServerText) hot.send({ type: 'full-reload' })
    else if (patch) hot.send('fluent-inline:edit', moduleUrl(server, this.#addPatch(patch.code)))
    const failed = served.filter(([, { hasFailed }]) => hasFailed).map(([id]) => id)
    await reloadModules(server, failed)
    return { errors, unseen: [...early.unseen, ...unseen] }
  }

  async updateTypes(): Promise<void> {
    if (!this.isTest) await updateTypes(this.project)
  }

  /** Updates the calls of the modules that are made from this file, since no page may ever request them again. */
  override sourceChanged(file: string): void {
    super.sourceChanged(file)
    for (const [id, served] of this.#served) {
      const [scan] = served.scans
      if (!scan) continue
      const own = scan.source.file
      if (own !== file && !this.reads.get(own)?.files.includes(file)) continue
      if (this.project.index.read(own) === undefined) this.#served.delete(id)
      else if (id === toPosix(own)) served.scans = [this.project.scan(own)]
    }
    if (this.project.index.read(file) !== undefined) return
    for (const id of this.calls.modules) if (path.normalize(id.split('?')[0]!) === file) this.calls.forget(id)
  }

  /** What a switch in place fetches. Modules that are transformed from now on bring this locale with them. */
  async #pack(spelling: string): Promise<string> {
    await this.open(this.project.catalog.require(spelling, 'switchLocale'))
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
}
