// Nuxt's two Vite builds, for the browser and for the server, as one run: the catalogues are read and compiled once.

import path from 'node:path'
import * as kit from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { failSetup } from '../../core/diagnostics/diagnostic.ts'
import { toPosix } from '../../core/file-system.ts'
import { FINAL_HASH, isScript } from '../../emit/output/files.ts'
import type { SiteLayout } from '../../emit/output/site-layout.ts'
import type { Settings } from '../../project/options/settings.ts'
import type { Bundle, Run } from '../build/plan.ts'
import { chooseStrategy } from '../build/strategy.ts'
import { summaryTable } from '../build/summary.ts'
import { Compilation } from '../bundlers/compilation.ts'
import type { ScriptsByLocale } from './runtime/server.ts'

export class NuxtBuild {
  /** By locale, the linked name of each browser script that Nuxt knows by the bundler's name. */
  readonly scripts: ScriptsByLocale = {}
  /** By locale, the absolute path of the server's entry. */
  readonly serverEntries = new Map<string, string>()
  /** The absolute paths of all linked server scripts, with forward slashes. */
  readonly serverScripts = new Set<string>()
  /** The browser's files. It is set once they are linked. */
  layout: SiteLayout | undefined

  readonly #nuxt: Nuxt
  readonly #logger = kit.useLogger('fluent-inline')
  #shared: Compilation | undefined

  constructor(nuxt: Nuxt) {
    this.#nuxt = nuxt
    nuxt.hook('nitro:build:before', () => this.#report())
    // Nuxt would have every page prefetch the last resort of `dynamicIds: 'auto'`.
    nuxt.hook('build:manifest', (manifest) => {
      for (const [id, chunk] of Object.entries(manifest)) if (id.includes('part=rest')) chunk.prefetch = false
    })
  }

  /** Missing translations and the summary wait until both builds are done. */
  plan(settings: Settings, pluginNames: string[]): Run {
    const { run } = (this.#shared ??= this.#open(settings, pluginNames))
    return { ...run, reportMissing() {}, summary: () => '', finish: (bundle) => this.#finish(run, bundle) }
  }

  #open(settings: Settings, pluginNames: string[]): Compilation {
    const { strategy, reason } = chooseStrategy(settings, { pluginNames })
    if (strategy === 'separate') {
      failSetup(
        `Nuxt runs the bundler once, and ${reason ?? 'the strategy "separate" needs a run for each locale'}.`,
        `Remove ${reason ? 'that plugin' : 'the option "strategy"'}, or build one locale at a time with the option "locale".`,
      )
    }
    const { app, rootDir, dir } = this.#nuxt.options
    const options = { base: app.baseURL, publicDir: path.resolve(rootDir, dir.public), pluginNames }
    return new Compilation({ ...options, warn: (text) => this.#logger.warn(text) }, settings)
  }

  async #finish(run: Run, bundle: Bundle): Promise<SiteLayout> {
    const entry = bundle.files.find((file) => file.entry === 'server.mjs')
    const files = bundle.files
      // Nuxt renders from Vite's manifest, which keeps the bundler's names. The server swaps them in each page.
      .filter(({ name }) => path.posix.basename(name) !== 'manifest.json')
      // Nuxt names assets with a function, from which the adapter cannot tell that they have a hash.
      .map((file) => (entry || file.naming || isScript(file.name) ? file : { ...file, naming: FINAL_HASH }))
    const layout = await run.finish({
      ...bundle,
      files,
      onLinked: (locale, renames) => {
        bundle.onLinked?.(locale, renames)
        const scripts = [...renames].filter(([from]) => isScript(from))
        if (!entry) return void (this.scripts[locale] = baseNames(scripts))
        const pathOf = (name: string): string => toPosix(path.join(bundle.folder, name))
        this.serverEntries.set(locale, pathOf(renames.get(entry.name)!))
        for (const [, name] of scripts) this.serverScripts.add(pathOf(name))
      },
    })
    if (!entry) this.layout = layout
    return layout
  }

  #report(): void {
    if (!this.#shared || !this.layout) return
    this.#shared.run.reportMissing()
    this.#shared.flush()
    if (this.#nuxt.options.logLevel !== 'silent')
      this.#logger.log(`\n${summaryTable(this.#shared.project, [this.layout])}\n`)
  }
}

function baseNames(renames: string[][]): Record<string, string> {
  return Object.fromEntries(renames.map((names) => names.map((name) => path.posix.basename(name))))
}
