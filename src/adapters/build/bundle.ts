// What a build and an adapter give each other: a run of the bundler, and its finished output.

import fs from 'node:fs'
import path from 'node:path'
import { markPage } from '../../emit/inline/page.ts'
import type { Writer } from '../../emit/inline/writers.ts'
import type { Output } from '../../emit/output/assemble.ts'
import { isPage, textOf } from '../../emit/output/files.ts'
import type { SiteLayout } from '../../emit/output/site-layout.ts'
import type { Project } from '../../project/project.ts'
import type { Strategy } from './strategy.ts'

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
  /** Runs the bundler once more, now or after the current run has written its files. */
  requestRun(run: Run): Promise<void> | void
  /** Throws the errors that have been reported so far. */
  throwErrors(): void
}

/** Most bundlers get their pages from other plugins, as finished files, so the calls in them are marked last. */
export async function markPages(project: Project, bundle: Bundle): Promise<void> {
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
