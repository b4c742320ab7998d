// The way of one source file: scan, review, rewrite.

import type MagicString from 'magic-string'
import type { Project } from '../project/project.ts'
import type { Scan } from '../scan/sites.ts'
import type { BundlerProfile } from './imports.ts'
import { hasWork, rewrite } from './rewrite.ts'
import type { Writer } from './writers.ts'

export interface TransformOptions {
  /** Called once the messages are loaded. */
  writer(scan: Scan): Writer
  locales: string[]
  host: BundlerProfile
  /** Runs before any other file's transform can, so the diagnostics that are pending are this file's. */
  done?(scan: Scan): void
}

export interface Transformed {
  scan: Scan
  code: MagicString
}

/** Gives nothing for a file with nothing of ours. Mistakes go to the project's reporter. */
export async function transformSource(
  project: Project,
  file: string,
  source: string,
  options: TransformOptions,
): Promise<Transformed | undefined> {
  const scan = project.scan(file, source)
  if (!hasWork(scan)) return undefined
  await project.catalog.prepare(project.localesOf(scan, options.locales))
  project.checkCalls(scan)
  const code = rewrite(scan, options.writer(scan), options.host)
  options.done?.(scan)
  return { scan, code }
}

export function sourceMapOf({ scan, code }: Transformed): ReturnType<MagicString['generateMap']> {
  return code.generateMap({ source: scan.source.file, includeContent: true, hires: 'boundary' })
}
