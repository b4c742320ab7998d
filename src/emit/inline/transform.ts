// The pipeline for one scanned file or compiled module: load its messages, check its calls, rewrite it.

import type { Scan } from '../../analysis/scan/sites.ts'
import type { EditedText } from '../../core/edited-text.ts'
import type { Project } from '../../project/project.ts'
import { addRouterBase } from '../../project/router-base.ts'
import { foldLocale } from './fold-locale.ts'
import type { BundlerProfile } from './imports.ts'
import { needsRewrite, rewrite } from './rewrite.ts'
import { withTables } from './tables.ts'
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

/** Returns undefined if the file needs no change. Errors and warnings go to the project's reporter. */
export async function transformScan(
  project: Project,
  scan: Scan,
  options: TransformOptions,
): Promise<Transformed | undefined> {
  if (!scan.isCompiled) addRouterBase(scan, project, options.profile.base)
  if (!needsRewrite(scan)) return undefined
  await project.catalog.prepare(project.localesOf(scan, options.locales))
  project.checkCalls(scan)
  const writer = options.writer(scan)
  const code = rewrite(scan, withTables(project, scan, writer), options.profile)
  foldLocale(code, scan, project, writer)
  options.done?.(scan)
  return { scan, code }
}

export function sourceMapOf({ scan, code }: Transformed): ReturnType<EditedText['sourceMap']> {
  return code.sourceMap({ source: scan.source.file, includeContent: true })
}
