// fluent-inline/compiler: load, check and compile catalogues from a program.

import path from 'node:path'
import type { Diagnostic } from '../core/diagnostics/diagnostic.ts'
import type { Entry } from '../messages/formats/translator.ts'
import { loadSettings } from '../project/options/settings.ts'
import type { Options } from '../project/options/types.ts'
import { Project } from '../project/project.ts'
import { checkProject, type CheckResult } from '../tools/check/index.ts'
import { writeModules, type CompileResult } from '../tools/standalone/index.ts'

export { FluentInlineError, formatDiagnostic } from '../core/diagnostics/diagnostic.ts'
export type { LocaleCoverage } from '../tools/check/index.ts'
export type { Code } from '../core/diagnostics/codes/index.ts'
export type { Severity } from '../core/diagnostics/diagnostic.ts'
export type * from '../messages/formats/translator.ts'
export type { CheckResult, CompileResult, Diagnostic, Options }

export interface ProjectOptions extends Options {
  /** The project's folder, where `fluent-inline.config.*` is looked for. Default: the current one. */
  root?: string
}

export interface LoadedEntry extends Omit<Entry, 'offset'> {
  file: string
  /** Counts from 1. */
  line: number
}

export interface Catalogues {
  sourceLocale: string
  /** Each locale's own messages and terms by id, with layers and duplicates settled, and its fallback chain. */
  locales: Map<string, { entries: Map<string, LoadedEntry>; chain: string[] }>
  /** What is wrong with the files. `check` finds more. */
  diagnostics: Diagnostic[]
}

/** Reads the catalogues. */
export async function load(options: ProjectOptions = {}): Promise<Catalogues> {
  const { catalog, reporter } = await open(options)
  await catalog.prepare(catalog.locales)
  const locales: Catalogues['locales'] = new Map()
  for (const locale of catalog.locales) {
    const entries = new Map<string, LoadedEntry>()
    for (const { id, value, attributes, source, offset } of catalog.entries(locale).definitions.values())
      entries.set(id, { id, value, attributes, file: source.file, line: source.position(offset).line })
    locales.set(locale, { entries, chain: catalog.chain(locale) })
  }
  return { sourceLocale: catalog.sourceLocale, locales, diagnostics: reporter.take() }
}

/** What `fluent-inline check` finds. It throws only where the options or the folders leave nothing to check. */
export async function check(options: ProjectOptions = {}): Promise<CheckResult> {
  const { diagnostics, coverage, libraries } = await checkProject(await open(options))
  return { diagnostics, coverage, ...(libraries && { libraries }) }
}

/** Writes what `fluent-inline compile` does. `out` is relative to the root. */
export async function compile(options: ProjectOptions & { out: string }): Promise<CompileResult> {
  if (typeof options?.out !== 'string' || !options.out)
    throw new TypeError(`compile() needs a folder for the modules: compile({ out: 'messages' }).`)
  const { out, ...rest } = options
  const project = await open(rest)
  return writeModules(project, path.resolve(project.settings.root, out))
}

async function open({ root = '.', ...options }: ProjectOptions): Promise<Project> {
  return new Project(await loadSettings(path.resolve(root), options))
}
