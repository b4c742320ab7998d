// What happens to a module, in every bundler: our virtual modules are generated, and calls are compiled, in
// the source by the early pass and in a framework's output by the late pass.

import path from 'node:path'
import type { Plugin } from 'rollup'
import type { Reads } from '../../analysis/index/query-cache.ts'
import { scanEarly, scanLate, type ModuleOrigin } from '../../analysis/late-scan.ts'
import type { ScanOptions } from '../../analysis/scan/context.ts'
import { scanSource } from '../../analysis/scan/index.ts'
import { extendScan, scansIn, Scan } from '../../analysis/scan/sites.ts'
import { unparsedCallPattern } from '../../analysis/scan/unparsed.ts'
import { problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { Source } from '../../core/diagnostics/source.ts'
import { COMPILED_FILE, DATA_ID, parserLanguageOf, SCRIPT_FILE, SOURCE_FILE } from '../../core/file-types.ts'
import { generateModule } from '../../emit/inline/generated.ts'
import type { BundlerProfile } from '../../emit/inline/imports.ts'
import { transformScan, type Transformed, type TransformOptions } from '../../emit/inline/transform.ts'
import type { Writer } from '../../emit/inline/writers.ts'
import { blockFiles } from '../../project/blocks.ts'
import type { Project } from '../../project/project.ts'
import { findUncompiledCalls } from '../../project/uncompiled-calls.ts'

export const NAME = 'fluent-inline'

/** The start of the ids of our virtual modules. */
export const VIRTUAL = 'virtual:fluent-inline/'

/** For a bundler that lets a plugin resolve virtual ids and see compiled templates. */
export function virtualProfile(base: string): BundlerProfile {
  return { base, specifier: (module) => VIRTUAL + module, templates: 'marks' }
}

/** Makes the current module depend on a file. */
export type Watch = (file: string) => void

/** The state that modules are compiled with: a run of a build, or a dev server. */
export interface Session {
  readonly project: Project
  readonly profile: BundlerProfile
  /** The locales that a module is compiled for, if not all of the project's. */
  readonly locales?: string[]
  /** Set if nothing will pass us a component again once it is compiled. */
  readonly lacksLatePass?: boolean
  /** `scan` is absent for a virtual module. */
  writer(id: string, scan?: Scan): Writer
  /** Called with what the analysis of a file has read, whether or not the module has calls. */
  onRead?(file: string, reads: Reads): void
  /** Called once a module's code is written, while the pending diagnostics are that module's own. */
  onModuleDone?(id: string, watch?: Watch): void
}

/** `name` is that of a virtual module without the prefix, and `id` is what the bundler calls it. */
export async function loadModule(session: Session, id: string, name: string, watch?: Watch): Promise<string> {
  const code = await generateModule(session.project, name, session.writer(id), session.profile)
  session.onModuleDone?.(id, watch)
  return code
}

/** The early pass, on a file as the user wrote it. Returns nothing for a module that stays as it is. */
export async function transformModule(
  session: Session,
  id: string,
  source: string,
  watch?: Watch,
): Promise<Transformed | undefined> {
  const file = sourceFileOf(id)
  if (!file) return undefined
  const project = session.project.ownerOf(file)
  if (!project.index.selection.mayHaveCalls(file, source)) return undefined
  const options = transformOptions(session, id, file, watch)
  const scan = options.track(() => scanEarly(project.index, file, source))
  const problems = [
    ...(session.lacksLatePass ? foreignTemplateProblems(scan) : []),
    ...(await findUncompiledCalls(project, scan, (other) => scanSource(scan.source, other))),
  ]
  return transformScan(project, extendScan(scan, { problems }), options)
}

/** The late pass, on a module that the framework has compiled. */
export async function transformCompiledModule(
  session: Session,
  id: string,
  code: string,
  watch?: Watch,
): Promise<Transformed | undefined> {
  const origin = originOf(id)
  if (!origin) return undefined
  const project = session.project.ownerOf(origin.file)
  const options = transformOptions(session, id, origin.file, watch)
  const scan = options.track(() => scanLate(project.index, origin, code))
  if (!scan) {
    // A component without calls may still hold ids.
    if (project.settings.dynamicIds !== 'auto' || !COMPILED_FILE.test(id)) return undefined
    return transformScan(project, { ...new Scan(new Source(origin.file, code)), isCompiled: true }, options)
  }
  const scanAgain = (other: ScanOptions): Scan | undefined => scanLate(project.index, origin, code, other)
  const problems = origin.wasScanned ? [] : await findUncompiledCalls(project, scan, scanAgain)
  return transformScan(project, extendScan(scan, { problems }), options)
}

function transformOptions(
  session: Session,
  id: string,
  file: string,
  watch?: Watch,
): Required<TransformOptions> {
  const { index } = session.project.ownerOf(file)
  return {
    locales: session.locales ?? session.project.locales,
    profile: session.profile,
    writer: (scan) => session.writer(id, scan),
    track(step) {
      const [result, reads] = index.record(step)
      const files = reads.files.filter((other) => other !== file)
      for (const other of files) if (index.read(other) !== undefined) watch?.(other)
      if (files.length || reads.answers.length) session.onRead?.(file, { ...reads, files })
      return result
    },
    done(scan) {
      for (const other of blockFiles(scan)) watch?.(other)
      session.onModuleDone?.(id, watch)
    },
  }
}

/** Without a late pass, nothing compiles the calls in a template that is not HTML. */
function foreignTemplateProblems(scan: Scan): Problem[] {
  return scansIn(scan).flatMap(({ unparsed, source, templateBindings }) =>
    unparsed.flatMap(({ language, start, end }) => {
      if (!language) return []
      const found = source.text.slice(start, end).search(unparsedCallPattern(templateBindings!))
      return problem('unsupported-call', source.at(start + Math.max(0, found)), {
        message: `The calls in a ${language} template are only compiled by a bundler's plugin.`,
        fix: `Use the plugin, such as 'fluent-inline/webpack', or write the template in HTML.`,
      })
    }),
  )
}

/** Returns undefined for a module that cannot have calls left. */
function originOf(id: string): ModuleOrigin | undefined {
  const { name, query, parameters, isAsset } = parseId(id)
  if (isAsset || DATA_ID.test(id) || name.startsWith(`\0${VIRTUAL}`)) return undefined
  const block = parameters.has('vue') ? parameters.get('type') : null
  // The early pass moves a template with calls from its own file into its component.
  if (block === 'template' && (parameters.has('src') || parameters.has('external'))) return undefined
  const isScannedBlock = name.endsWith('.vue') && (block === 'script' || block === 'template')
  const blockLanguage = /lang[.=]ts(?:&|$)/.test(query) ? 'ts' : 'tsx'
  return {
    file: name.replaceAll('/', path.sep),
    language: SCRIPT_FILE.test(name) ? parserLanguageOf(name) : blockLanguage,
    wasScanned: isScannedBlock || sourceFileOf(id) !== undefined || (name.endsWith('.html') && !block),
  }
}

/** With these queries, an id asks for a file's text or address, and not for its code. */
const ASSET_QUERIES = ['raw', 'url', 'worker', 'sharedworker']

function parseId(id: string): { name: string; query: string; parameters: URLSearchParams; isAsset: boolean } {
  const [name = '', query = ''] = id.split('?', 2)
  const parameters = new URLSearchParams(query)
  return { name, query, parameters, isAsset: ASSET_QUERIES.some((each) => parameters.has(each)) }
}

/** The file behind an id, if the id asks for that file's code. A component's blocks are transformed with the component. */
export function sourceFileOf(id: string): string | undefined {
  const { name: file, query, parameters, isAsset } = parseId(id)
  if (isAsset || file.startsWith('\0')) return undefined
  if (parameters.has('html-proxy')) return query.endsWith('.js') ? `${file}.js` : undefined
  if (parameters.has('vue') && (file.endsWith('.vue') || parameters.get('type') !== 'script'))
    return undefined
  return SOURCE_FILE.test(file) ? file.replaceAll('/', path.sep) : undefined
}

/** The paths in a bundler's option for entries, which is one path, a list of them, or an object of them by name. */
export function pathsOf(entries: unknown): string[] {
  if (typeof entries === 'string') return [entries]
  return Object.values(entries ?? {}).flatMap((entry) => pathsOf((entry as { in?: string }).in ?? entry))
}

/** The plugins in a config's list, which may be nested and have gaps. */
export function flatPlugins(list: unknown): Plugin[] {
  return [list].flat(Infinity).filter(Boolean) as Plugin[]
}
