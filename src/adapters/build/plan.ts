// The pipeline for a whole build. A bundler's adapter calls each step from the matching hook.

import type { DiagnosticLog } from '../../core/diagnostics/log.ts'
import { markedDelivery, type ScriptLoading } from '../../emit/inline/in-place/pack-marks.ts'
import { embeddedDelivery, switchingWriter } from '../../emit/inline/in-place/writers.ts'
import { fillWriter, markWriter, sharedWriter } from '../../emit/inline/writers.ts'
import { assembleLinked, assemblePages, assembleSeparate, sourceFirst } from '../../emit/output/assemble.ts'
import { PackLinker } from '../../emit/output/link/packs.ts'
import { withProgress } from '../../emit/output/progress.ts'
import { SiteLayout, type SiteLayoutOptions } from '../../emit/output/site-layout.ts'
import type { Settings } from '../../project/options/settings.ts'
import { Project, type ProjectMode } from '../../project/project.ts'
import { updateTypes } from '../../tools/typegen/index.ts'
import { markPages, type Run } from './bundle.ts'
import { chooseDelivery, chooseStrategy, type BundlerTraits } from './strategy.ts'
import { summaryTable } from './summary.ts'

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
  const runs = (strategy === 'link' || strategy === 'shared' ? [undefined] : inOrder).map(
    (locale, index): Run => {
      const isFirst = index === 0
      return {
        project,
        strategy,
        isLinked,
        locale,
        index,

        async start() {
          if (!isFirst) return options.inform?.(`building ${locale} (${index + 1} of ${locales.length})`)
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
            ? fillWriter(project, locale, isFirst ? locales : [locale])
            : (strategy === 'shared' ? sharedWriter : markWriter)(project)
          if (!delivery) return writer
          const others = delivery === 'packs' ? markedDelivery(project, options) : embeddedDelivery(project)
          return switchingWriter(project, writer, others)
        },

        reportMissing() {
          if (isFirst) project.reportMissing()
        },

        async finish(bundle) {
          await markPages(project, bundle)
          if (isFirst) for (const later of runs.slice(1)) await bundle.requestRun(later)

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
      }
    },
  )
  return runs as [Run, ...Run[]]
}

/** A build of one locale takes the one in `locale`, else the first in `FLUENT_INLINE_LOCALES`, else the source. */
export function withOneLocale(settings: Settings): Settings {
  if (settings.locale) return settings
  const { locales, catalog } = new Project(settings)
  const locale = settings.localeSubset ? locales[0] : catalog.sourceLocale
  return { ...settings, locale, localeSubset: undefined }
}
