// The hooks that resolve, load and transform modules. They are the same in Rollup, Rolldown and Vite, built or served.

import path from 'node:path'
import type { Plugin, PluginContext } from 'rollup'
import { generateModule } from '../../inline/generated.ts'
import { addTemplateImports, resolveVirtualModule, type BundlerProfile } from '../../inline/imports.ts'
import { unwrapStrings } from '../../inline/marks.ts'
import { sourceMapOf, transformSource, type Transformed } from '../../inline/transform.ts'
import type { Writer } from '../../inline/writers.ts'
import { SOURCE_FILE, toPosix } from '../../project/files.ts'
import type { Project } from '../../project/project.ts'
import type { Scan } from '../../scan/sites.ts'

export const VIRTUAL = 'virtual:fluent-inline/'

export function hostFor(base: string): BundlerProfile {
  return { base, specifier: (module) => VIRTUAL + module, templates: 'marks' }
}

/** A build, or a dev server. */
export interface Session {
  readonly project: Project
  readonly host: BundlerProfile
  /** The locales that a module is compiled for now. */
  readonly locales: string[]
  readonly wantsSourceMaps: boolean
  /** `scan` is absent for a generated module. */
  writer(id: string, scan?: Scan): Writer
  /** A module's code is written; the pending diagnostics are its own. */
  done(id: string, context: PluginContext): void
  transformed?(id: string, result: Transformed | undefined): void
  /** Adds to a module that the framework has compiled. */
  complete?(id: string, code: string): Promise<string>
  /** Further generated modules. */
  load?(module: string): string | undefined
}

/** The file behind an id, if the id asks for that file's code. A block of a component was transformed with the component. */
export function sourceFileOf(id: string): string | undefined {
  const [file = '', query] = id.split('?', 2)
  if (file.startsWith('\0')) return undefined
  if (query !== undefined) {
    const parameters = new URLSearchParams(query)
    if (['raw', 'url', 'worker', 'sharedworker'].some((name) => parameters.has(name))) return undefined
    if (parameters.has('html-proxy')) return query.endsWith('.js') ? `${file}.js` : undefined
    if (parameters.has('vue') && (file.endsWith('.vue') || parameters.get('type') !== 'script'))
      return undefined
  }
  return SOURCE_FILE.test(file) ? file.replaceAll('/', path.sep) : undefined
}

const UNFINISHED = /__fluent_inline_[ils]/
const GENERATED = /^\0virtual:fluent-inline\//

/** The first plugin runs before a framework's compiler, the second after it. Older bundlers ignore the filters. */
export function modulePlugins(sessionOf: (context: PluginContext) => Session): [Plugin, Plugin] {
  const before: Plugin = {
    name: 'fluent-inline',
    resolveId: {
      filter: { id: /^(?:virtual:fluent-inline\/|fluent-inline$)/ },
      handler(id) {
        // Another plugin, such as one for auto-imports, has added this import after we rewrote the module.
        if (id === 'fluent-inline') return `\0${VIRTUAL}site`
        if (!id.startsWith(VIRTUAL)) return null
        const { settings } = sessionOf(this).project
        const file = resolveVirtualModule(id.slice(VIRTUAL.length), settings)
        if (!file) return `\0${id}`
        if (id.startsWith(`${VIRTUAL}runtime`)) return { id: toPosix(file), moduleSideEffects: false }
        return this.resolve(file, path.join(settings.root, 'index.html'))
      },
    },
    load: {
      filter: { id: GENERATED },
      async handler(id) {
        if (!GENERATED.test(id)) return null
        const session = sessionOf(this)
        const module = id.replace(GENERATED, '')
        const code =
          session.load?.(module) ??
          (await generateModule(session.project, module, session.writer(id), session.host))
        session.done(id, this)
        return { code, map: { mappings: '' }, moduleSideEffects: false }
      },
    },
    transform: {
      order: 'pre',
      filter: { id: /\.(?:vue|[cm]?[jt]sx?)(?:\?|$)/ },
      async handler(source, id) {
        const file = sourceFileOf(id)
        if (!file) return null
        const session = sessionOf(this)
        if (!session.project.files.mayHaveCalls(file, source)) return null
        const result = await transformSource(session.project, file, source, {
          locales: session.locales,
          host: session.host,
          writer: (scan) => session.writer(id, scan),
          done: ({ dependencies }) => {
            for (const dependency of dependencies) this.addWatchFile(dependency)
            session.done(id, this)
          },
        })
        session.transformed?.(id, result)
        if (!result) return null
        return {
          code: result.code.toString(),
          map: session.wantsSourceMaps ? sourceMapOf(result).toString() : null,
          ...(this.meta.watchMode && { meta: { 'fluent-inline': true } }),
        }
      },
    },
    // Rollup's watch mode would keep a module whose source is the same though its messages are not.
    shouldTransformCachedModule: ({ meta }) => ('fluent-inline' in meta ? true : null),
  }

  const after: Plugin = {
    name: 'fluent-inline:templates',
    transform: {
      filter: { code: UNFINISHED },
      async handler(source, id) {
        if (!UNFINISHED.test(source)) return null
        const session = sessionOf(this)
        const bare = unwrapStrings(source)
        const code = addTemplateImports(bare, session.host) ?? bare
        return { code: (await session.complete?.(id, code)) ?? code, map: null }
      },
    },
  }
  return [before, after]
}
