// The pipeline for a whole build. A bundler's adapter calls each step from the matching hook.

import fs from 'node:fs'
import path from 'node:path'
import type { DiagnosticLog } from '../../core/diagnostics/log.ts'
import { markedDelivery, type ScriptLoading } from '../../emit/inline/in-place/pack-marks.ts'
import { embeddedDelivery, switchingWriter } from '../../emit/inline/in-place/writers.ts'
import { markPage } from '../../emit/inline/page.ts'
import { fillWriter, markWriter, sharedWriter, type Writer } from '../../emit/inline/writers.ts'
import {
  assembleLinked,
  assemblePages,
  assembleSeparate,
  sourceFirst,
  type Output,
} from '../../emit/output/assemble.ts'
import { isPage, textOf } from '../../emit/output/files.ts'
import { PackLinker } from '../../emit/output/link/packs.ts'
import { withProgress } from '../../emit/output/progress.ts'
import { SiteLayout, type SiteLayoutOptions } from '../../emit/output/site-layout.ts'
import type { Settings } from '../../project/options/settings.ts'
import { Project, type ProjectMode } from '../../project/project.ts'
import { updateTypes } from '../../tools/typegen/index.ts'
import { chooseDelivery, chooseStrategy, type BundlerTraits, type Strategy } from './strategy.ts'
import { summaryTable } from './summary.ts'

/** One run of the bundler. Only the `separate` strategy has more than one. */
export interface Run {
  readonly project: Project
  readonly strategy: Strategy
  /** Whether the chunks are rewritten and renamed once the bundler has finished them. */
  readonly isLinked: boolean
  /** The locale that this run inlines. It is absent where one run builds all. */
  readonly locale: string | undefined
  /** The run that the user started has the index 0. */
  readonly index: number
  /** The runs that follow this one. */
  laterRuns(): Run[]
  /** Call this before the first module. */
  start(): Promise<void>
  /** Decides what takes the place of the calls in a module. */
  writer(): Writer
  /** Call this after the last module, when it is known which messages are in use. */
  reportMissing(): void
  /** Call this for each output of the run. It turns the bundler's files into the site's. */
  finish(bundle: Bundle): Promise<SiteLayout>
  /** The table that ends a build. */
  summary(): string
}

export interface Bundle extends Output {
  /** The absolute path of the output folder. */
  folder: string
  /** The source files of its pages, where the adapter can find them and has not marked them itself. */
  pageTemplates?: string[]
  /** For a bundler that copies public files through its output: the text of one, if it is there. */
  readPublic?(name: string): string | undefined
  /** Runs the bundler once more. An adapter without this starts the `laterRuns` once this run has written its files. */
  runAgain?(run: Run): Promise<void>
  /** Throws the errors that have been reported so far. */
  throwErrors(): void
}

export interface BuildOptions extends BundlerTraits, ScriptLoading, SiteLayoutOptions {
  /** Shows a line about the build's progress. */
  inform?(line: string): void
  /** Builds and servers of one app share a log, so that between them they show a warning once. */
  log?: DiagnosticLog
  indexes?: ProjectMode['indexes']
  /** Set where other plugins write their manifests after us, and those of the first run are kept. */
  startsWithSource?: boolean
}

/** Returns the runs of a build. Nothing is parsed or written until the first one starts. */
export function planBuild(settings: Settings, options: BuildOptions): [Run, ...Run[]] {
  const { strategy, reason } = chooseStrategy(settings, options)
  const project = new Project(strategy === 'single' ? withOneLocale(settings) : settings, options)
  const { catalog, locales, shippedLocales } = project
  const { delivery, reason: noPacksReason } = chooseDelivery(settings, strategy, options)
  const isLinked = strategy === 'link' || delivery === 'packs'
  const layouts = new Map<string, SiteLayout>()

  const inOrder = options.startsWithSource ? sourceFirst(project) : locales
  const runLocales = strategy === 'link' || strategy === 'shared' ? [undefined] : inOrder
  const runs: Run[] = runLocales.map((locale, index) => ({
    project,
    strategy,
    isLinked,
    locale,
    index,
    laterRuns: () => runs.slice(index + 1),

    async start() {
      if (index > 0) return options.inform?.(`building ${locale} (${index + 1} of ${locales.length})`)
      if (reason) options.inform?.(`one build for each locale, because ${reason}.`)
      if (noPacksReason)
        options.inform?.(`the scripts hold the text of every locale, because ${noPacksReason}.`)
      await catalog.prepare(shippedLocales)
      await updateTypes(project)
      withProgress('Reading', shippedLocales, (each) => catalog.entries(each))
    },

    writer() {
      // The first run checks the messages of all locales, so that a mistake stops the build early.
      const writer = locale
        ? fillWriter(project, locale, index === 0 ? locales : [locale])
        : (strategy === 'shared' ? sharedWriter : markWriter)(project)
      if (!delivery) return writer
      const others = delivery === 'packs' ? markedDelivery(project, options) : embeddedDelivery(project)
      return switchingWriter(project, writer, others)
    },

    reportMissing() {
      if (index === 0) project.reportMissing()
    },

    async finish(bundle) {
      await markPages(project, bundle)
      if (index === 0) for (const later of runs.slice(1)) await bundle.runAgain?.(later)

      const layout =
        layouts.get(bundle.folder) ?? new SiteLayout(project, { ...options, resolvedBase: bundle.base })
      layouts.set(bundle.folder, layout)
      const packs = delivery === 'packs' ? new PackLinker(project, options.isModule) : undefined
      if (isLinked) await assembleLinked(layout, bundle, packs)
      else if (strategy === 'separate') await assembleSeparate(layout, bundle, locale!)
      else assemblePages(layout, bundle)

      // Whichever run is the last to finish adds the manifest, the root pages and the hosts' rules.
      if (strategy !== 'single' && layout.isComplete)
        for (const [name, content] of layout.rootFiles(bundle.readPublic)) bundle.put({ name, content })
      return layout
    },

    summary: () => summaryTable(project, [...layouts.values()]),
  }))
  return runs as [Run, ...Run[]]
}

/** Most bundlers get their pages from other plugins, as finished files, so the calls in them are marked last. */
async function markPages(project: Project, bundle: Bundle): Promise<void> {
  const pages = bundle.files.filter((file) => isPage(file.name) && textOf(file)!.includes('{{'))
  const mark = (file: string, html: string): Promise<string> => markPage(project, file, html, project.locales)
  // The root pages are in the default locale, which a part of a split build may not otherwise read.
  await project.catalog.prepare([project.catalog.defaultLocale])
  // The templates go first, so that an error points to the file in which it can be mended.
  for (const file of (pages.length && bundle.pageTemplates) || [])
    await mark(file, fs.readFileSync(file, 'utf8'))
  if (bundle.pageTemplates) bundle.throwErrors()
  for (const page of pages) page.content = await mark(path.join(bundle.folder, page.name), textOf(page)!)
  bundle.throwErrors()
}

/** A build of one locale takes the one in `locale`, else the first in `FLUENT_INLINE_LOCALES`, else the source. */
export function withOneLocale(settings: Settings): Settings {
  if (settings.locale) return settings
  const { locales, catalog } = new Project(settings)
  const locale = settings.localeSubset ? locales[0] : catalog.sourceLocale
  return { ...settings, locale, localeSubset: undefined }
}
