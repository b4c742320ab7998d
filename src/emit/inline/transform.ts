// The pipeline for one scanned file or compiled module: load its messages, check its calls, decide which of them read a
// table, and rewrite it.

import type { Scan } from '../../analysis/scan/sites.ts'
import type { EditedText } from '../../core/edited-text.ts'
import { checkCalls } from '../../project/check-calls.ts'
import type { Project } from '../../project/project.ts'
import { addRouterBase } from '../../project/router-base.ts'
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
  const scan = { ...given, edits: [...given.edits], problems: [...given.problems] }
  if (!scan.isCompiled) addRouterBase(scan, project, options.profile.base)
  if (!needsRewrite(scan)) return undefined
  await project.catalog.prepare(project.localesOf(scan, options.locales))
  checkCalls(project, scan).forEach(project.reporter.report)
  const writer = options.writer(scan)
  const routed = routeToTables(project, scan, writer.locales)
  const code = rewrite(routed, writer, options.profile)
  if (writer.onlyLocale) foldLocale(code, routed, writer.onlyLocale)
  options.done?.(routed)
  return { scan: routed, code }
}

export function sourceMapOf({ scan, code }: Transformed): ReturnType<EditedText['sourceMap']> {
  return code.sourceMap({ source: scan.source.file, includeContent: true })
}
