// What the dev server knows: the locales that tabs have asked for, and the calls in each module that it has served.
// Under Vitest there is one locale and no page, and modules are filled as in a build.

import type { PluginContext } from 'rollup'
import type { ResolvedConfig } from 'vite'
import { FluentInlineError, type Diagnostic } from '../../diagnostics/diagnostic.ts'
import { summarize } from '../../diagnostics/reporter.ts'
import { Imports, type Host } from '../../inline/imports.ts'
import { fillWriter, liveVariants, liveWriter, type LiveCall, type Writer } from '../../inline/writers.ts'
import type { Settings } from '../../options/settings.ts'
import { Project } from '../../project/project.ts'
import type { Scan } from '../../scan/sites.ts'
import { hostFor, VIRTUAL, type Session } from '../rollup/modules.ts'
import { findVuePlugin } from './vue.ts'

interface Served {
  scan: Scan | undefined
  /** Each call, with the code that pages have for it. */
  calls: Map<string, LiveCall & { code?: string }>
  hasFailed?: boolean
}

export interface Refreshed {
  /** The module with the changed messages, if there are any. */
  patch?: string
  /** The modules whose code is out of date. */
  changed: string[]
  /** The modules that could not be served before. */
  failed: string[]
  /** Errors, and warnings that are new. */
  diagnostics: Diagnostic[]
}

/** Pages load a patch at once, so only the latest few are kept. */
const PATCHES_KEPT = 20

export class DevSession implements Session {
  readonly host: Host
  readonly settings: Settings
  readonly wantsSourceMaps = true
  readonly isTest: boolean
  readonly served = new Map<string, Served>()

  readonly #config: ResolvedConfig
  readonly #asked = new Set<string>()
  readonly #warned = new Set<string>()
  readonly #patches = new Map<string, string>()
  #patchCount = 0
  #project: Project | undefined

  constructor(config: ResolvedConfig, settings: Settings) {
    this.#config = config
    this.settings = { ...settings, part: undefined }
    this.host = hostFor(config.base)
    this.isTest = config.plugins.some(({ name }) => name.startsWith('vitest'))
  }

  get project(): Project {
    return (this.#project ??= new Project(this.settings, true))
  }

  /** The first is for code that runs outside any page. */
  get locales(): string[] {
    const { locales, catalog } = this.project
    return [...new Set([this.settings.locale ? locales[0]! : catalog.sourceLocale, ...this.#asked])]
  }

  /** Gives the modules that lack this locale. */
  async open(locale: string): Promise<string[]> {
    await this.project.catalog.prepare([locale])
    if (this.locales.includes(locale)) return []
    // Tabs that are open keep the code that they have, and later edits are measured against that.
    this.#asked.add(locale)
    return [...this.served.keys()]
  }

  writer(id: string, scan?: Scan): Writer {
    const served: Served = { scan, calls: new Map() }
    this.served.set(id, served)
    if (this.isTest) return fillWriter(this.project, this.locales[0]!)
    return liveWriter(this.project, this.locales, id, (call) => served.calls.set(call.key, call))
  }

  done(id: string, context: PluginContext): void {
    if (this.isTest) for (const file of this.project.catalog.files(this.locales)) context.addWatchFile(file)
    try {
      this.flush()
    } catch (error) {
      const served = this.served.get(id)
      if (served) served.hasFailed = true
      throw error
    }
  }

  /** Logs the pending warnings and throws the pending errors. */
  flush(): void {
    const errors = this.#take().filter(({ severity }) => severity === 'error')
    if (errors.length) throw overlayError(errors)
  }

  load(module: string): string | undefined {
    if (module !== 'client') return this.#patches.get(module)
    const vue = findVuePlugin(this.#config)
      ? `import { nextTick, shallowRef } from 'vue'; const vue = { nextTick, shallowRef };`
      : 'const vue = undefined;'
    return `import { page } from '${VIRTUAL}runtime-live'; import { connect } from '${VIRTUAL}runtime-live-client'; ${vue}
connect(page, import.meta.hot, (url) => import(/* @vite-ignore */ url), vue);`
  }

  forget(): void {
    this.#project = undefined
  }

  forgetMarkedIds(): void {
    this.#project?.forgetMarkedIds()
  }

  /** Reads the catalogues again, and works out what has changed for the pages. */
  async refresh(): Promise<Refreshed> {
    const before = this.#project
    const modules = [...this.served].filter(([, { hasFailed }]) => !hasFailed)
    const codeOf = (project: Project, call: LiveCall): string =>
      liveVariants(project, call, this.locales, String)
    if (before)
      for (const [, { calls }] of modules)
        for (const call of calls.values()) call.code ??= codeOf(before, call)

    this.forget()
    const { project } = this
    await project.catalog.prepare(
      modules.flatMap(([, { scan }]) => (scan ? project.localesOf(scan, []) : [])).concat(this.locales),
    )
    for (const locale of this.locales) project.catalog.entries(locale)
    for (const [, { scan }] of modules) if (scan) project.review(scan)
    const edited = modules
      .flatMap(([id, { calls }]) =>
        [...calls.values()].map((call) => ({ id, call, code: codeOf(project, call) })),
      )
      .filter(({ call, code }) => code !== call.code)
    const failed = [...this.served].filter(([, { hasFailed }]) => hasFailed).map(([id]) => id)
    const diagnostics = this.#take()
    if (diagnostics.some(({ severity }) => severity === 'error'))
      return { changed: [], failed: [], diagnostics }

    const imports = new Imports(this.host)
    const entries = edited.map(
      ({ call }) =>
        `"${call.key}":${liveVariants(project, call, this.locales, (name) => imports.local(name))}`,
    )
    for (const { call, code } of edited) call.code = code
    const changed = [...new Set([...edited.map(({ id }) => id), `\0${VIRTUAL}site`])]
    return {
      changed,
      failed,
      diagnostics,
      patch: edited.length
        ? this.#addPatch(`export default {${entries.join(',')}};${imports.statements()}`)
        : undefined,
    }
  }

  #addPatch(code: string): string {
    const name = `patch-${Date.now()}-${this.#patchCount++}`
    this.#patches.set(name, code)
    if (this.#patches.size > PATCHES_KEPT) this.#patches.delete(this.#patches.keys().next().value!)
    return name
  }

  /** Errors, and the warnings that have not been logged. A catalogue is read again on each edit, and keeps its old ones. */
  #take(): Diagnostic[] {
    const isNew = ({ severity, code, file, message }: Diagnostic): boolean => {
      const key = `${code} ${file} ${message.replace(/:\d+/, '')}`
      return severity === 'error' || (!this.#warned.has(key) && Boolean(this.#warned.add(key)))
    }
    const taken = this.project.reporter.take().filter(isNew)
    const warnings = taken.filter(({ severity }) => severity === 'warn')
    if (warnings.length) this.#config.logger.warn(`${summarize(warnings)}\n`)
    // What is compiled is not checked again, so after an error nothing compiled may be kept.
    if (warnings.length < taken.length) this.forget()
    return taken
  }
}

/** With the position and the frame where Vite's overlay looks for them. */
export function overlayError(diagnostics: Diagnostic[]): FluentInlineError {
  const [{ file, line, column }] = diagnostics as [Diagnostic]
  const error = new FluentInlineError(diagnostics)
  return Object.assign(
    error,
    { plugin: 'fluent-inline', frame: ' ' },
    file && { id: file, loc: { file, line, column } },
  )
}
