// One run of Rollup, Rolldown or Vite's build, from its first module to its last file.

import type { NormalizedOutputOptions, OutputBundle, OutputOptions, Plugin, PluginContext } from 'rollup'
import { fail } from '../../diagnostics/diagnostic.ts'
import type { BundlerProfile } from '../../inline/imports.ts'
import { fillWriter, markWriter, type Writer } from '../../inline/writers.ts'
import type { Settings } from '../../options/settings.ts'
import { assembleLinked, assembleSeparate, assembleSingle } from '../../output/assemble.ts'
import { withProgress } from '../../output/progress.ts'
import { SiteLayout, type SiteLayoutOptions } from '../../output/site-layout.ts'
import { summaryTable } from '../../output/summary.ts'
import { Project } from '../../project/project.ts'
import { updateTypes } from '../../typegen/index.ts'
import { bundleOutput, readBundle } from './bundle.ts'
import { hostFor, type Session } from './modules.ts'
import { withDistinctNames } from './names.ts'

export interface BuildOptions extends SiteLayoutOptions {
  strategy: 'link' | 'separate'
  wantsSourceMaps: boolean
  warn(text: string): void
}

/** What the first run of the `separate` strategy hands to the run for each further locale. */
export interface LaterRun {
  first: Build
  locale: string
}

export class Build implements Session {
  readonly settings: Settings
  readonly host: BundlerProfile
  readonly wantsSourceMaps: boolean
  /** The hashes of scripts that were bundled apart. Vite keeps those between the builds of its watch mode. */
  readonly workers = new Map<string, string>()
  /** Whether this run has got as far as its output. */
  isGenerated = false

  readonly #options: BuildOptions
  readonly #later: LaterRun | undefined
  #project: Project | undefined
  #sites = new Map<string, SiteLayout>()

  constructor(settings: Settings, options: BuildOptions, later?: LaterRun) {
    this.settings = settings
    this.host = hostFor(options.base)
    this.wantsSourceMaps = options.wantsSourceMaps
    this.#options = options
    this.#later = later
  }

  get project(): Project {
    return this.#later?.first.project ?? (this.#project ??= new Project(this.settings))
  }

  get mode(): 'single' | 'link' | 'separate' {
    return this.settings.locale ? 'single' : this.#options.strategy
  }

  /** The locale that this run fills in; none when linking. */
  get locale(): string | undefined {
    return this.mode === 'link' ? undefined : (this.#later?.locale ?? this.project.locales[0])
  }

  get locales(): string[] {
    return this.project.locales
  }

  /** The locales that need a run of their own after this one. */
  get laterLocales(): string[] {
    return this.mode === 'separate' && !this.#later ? this.locales.slice(1) : []
  }

  writer(): Writer {
    return this.locale
      ? fillWriter(this.project, this.locale, this.#later ? undefined : this.locales)
      : markWriter(this.project)
  }

  /** Diagnostics wait for the end, so that all errors are shown together. */
  done(): void {}

  /** Forgets the catalogues. */
  reset(): void {
    this.#project = undefined
    this.#sites = new Map()
    this.isGenerated = false
  }

  async start(context: PluginContext): Promise<void> {
    const { catalog } = this.project
    if (context.meta.watchMode) {
      // A folder shows new files. The root is left out, because it holds the output.
      const folders = catalog.layers
        .map(({ folder }) => folder)
        .filter((folder) => folder !== this.settings.root)
      for (const file of [...folders, ...catalog.files(catalog.locales)]) context.addWatchFile(file)
    }
    await catalog.prepare(this.locales)
    if (!this.#later) await updateTypes(this.project)
    withProgress('Reading', this.locales, (locale) => catalog.entries(locale))
  }

  end(): void {
    if (!this.#later) this.project.reportMissing()
    this.project.reporter.flush(this.#options.warn)
  }

  outputOptions(options: OutputOptions, isWorker = false): OutputOptions | null {
    if (this.mode === 'single') return null
    if (options.file) {
      fail('unsupported-setup', undefined, {
        message: 'A build for several locales writes several files, and "output.file" names one.',
        fix: 'Use "output.dir", or build one locale with the "locale" option.',
      })
    }
    return withDistinctNames(options, this.locale, isWorker)
  }

  /** `isLast` says whether the site is whole with this output, and gets its manifest. */
  async generate(
    context: PluginContext,
    options: NormalizedOutputOptions,
    bundle: OutputBundle,
    isLast = this.#isLastRun(),
  ): Promise<void> {
    const { project, locale } = this
    this.end()
    const files = readBundle(bundle, options, this.workers, this.mode === 'separate' ? locale : undefined)
    const output = bundleOutput(context, bundle)
    const site = this.#siteAt(options.dir ?? '')
    if (this.mode === 'single') {
      assembleSingle(project, files, output)
      site.add(locale!, files)
    } else {
      if (locale) assembleSeparate(project, site, locale, files, output)
      else await assembleLinked(project, site, files, output)
      if (isLast) site.rootFiles().forEach(output.put)
    }
    output.finish()
    this.isGenerated = true
  }

  /** The files that only locales other than the first have. */
  copies(): Set<string> {
    const filesOf = (locale: string): string[] =>
      [...this.#sites.values()].flatMap((site) => site.filesOf(locale))
    const [first, ...others] = this.locales
    const shown = new Set(filesOf(first!))
    return new Set(others.flatMap(filesOf).filter((name) => !shown.has(name)))
  }

  summary(): string {
    return summaryTable(this.project, (locale) =>
      [...this.#sites.values()].reduce((sum, site) => sum + site.scriptBytes(locale), 0),
    )
  }

  #isLastRun(): boolean {
    return this.mode === 'link' || this.locale === this.locales.at(-1)
  }

  #siteAt(folder: string): SiteLayout {
    if (this.#later) return this.#later.first.#siteAt(folder)
    if (!this.#sites.has(folder)) this.#sites.set(folder, new SiteLayout(this.project, this.#options))
    return this.#sites.get(folder)!
  }
}

/** The hooks of a build, apart from `generateBundle`, which differs with the way that later runs are started. */
export function buildHooks(buildOf: (context: PluginContext) => Build): Partial<Plugin> {
  return {
    buildStart() {
      return buildOf(this).start(this)
    },
    buildEnd(error) {
      if (!error) buildOf(this).end()
    },
    watchChange() {
      buildOf(this).reset()
    },
    outputOptions: {
      order: 'post',
      handler(options) {
        return buildOf(this).outputOptions(options)
      },
    },
  }
}
