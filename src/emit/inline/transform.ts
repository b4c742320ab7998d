// The pipeline for one scanned file or compiled module: load its messages, check its calls, decide which of them read a
// table, and rewrite it.

import { extendScan, type Scan } from '../../analysis/scan/sites.ts'
import type { EditedText } from '../../core/edited-text.ts'
import { checkCalls } from '../../project/check-calls.ts'
import { missingCompat } from '../../project/missing-compat.ts'
import type { Project } from '../../project/project.ts'
import { withRouterBase } from '../../project/router-base.ts'
import { splitsTable } from '../../project/tables/auto.ts'
import { followersIn, importOfHeld } from './auto.ts'
import { foldLocale } from './fold-locale.ts'
import type { BundlerProfile } from './imports.ts'
import { needsRewrite, rewrite } from './rewrite.ts'
import { routeToTables } from './route-to-tables.ts'
import type { Writer } from './writers.ts'

export interface TransformOptions {
  /** Called once the messages are loaded. */
  writer(scan: Scan): Writer
  locales: string[]
  profile: BundlerProfile
  /** Called synchronously after the rewrite, so the reporter's pending diagnostics all belong to this file. */
  done?(scan: Scan): void
  /** Runs each step that may ask about the rest of the app, and notes what it has read. */
  track?<Result>(step: () => Result): Result
}

export interface Transformed {
  scan: Scan
  code: EditedText
}

/**
 * Returns undefined if the file needs no change. Errors and warnings go to the reporter of `project`, which must own the
 * file. The given scan is not modified.
 */
export async function transformScan(
  project: Project,
  given: Scan,
  options: TransformOptions,
): Promise<Transformed | undefined> {
  const { track = (step) => step() } = options
  const withBase = track(() => withRouterBase(given, project, options.profile.base))
  const edits = track(() => importOfHeld(project, given))
  const scan = extendScan(withBase, { edits, problems: missingCompat(project, given) })
  const followers = track(() => (options.profile.isServer ? undefined : followersIn(project, given)))
  if (!needsRewrite(scan) && !followers) {
    // An edit of the catalogue can make one of its strings an id.
    if (splitsTable(project)) options.done?.(scan)
    return undefined
  }
  await project.catalog.prepare(project.localesOf(scan, options.locales))
  checkCalls(project, scan)
  const writer = options.writer(scan)
  const routed = track(() => routeToTables(project, scan, writer.locales))
  const code = rewrite(routed, writer, options.profile, followers)
  if (writer.onlyLocale) foldLocale(code, routed, writer.onlyLocale, project.settings.root)
  options.done?.(routed)
  return { scan: routed, code }
}

export function sourceMapOf({ scan, code }: Transformed): ReturnType<EditedText['sourceMap']> {
  return code.sourceMap({ source: scan.source.file, includeContent: true })
}
