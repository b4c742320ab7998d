// The shared work on modules as unplugin's hooks: resolving, loading, transforming and watching.

import path from 'node:path'
import type { PluginContext } from 'rollup'
import type { TransformResult, UnpluginOptions } from 'unplugin'
import { toPosix } from '../../core/file-system.ts'
import { DATA_ID, SOURCE_ID } from '../../core/file-types.ts'
import { addTemplateImports, resolveVirtualModule } from '../../emit/inline/imports.ts'
import { removeStringMarks } from '../../emit/inline/marks.ts'
import { hasSideEffect } from '../../emit/inline/module-names.ts'
import { sourceMapOf, type Transformed } from '../../emit/inline/transform.ts'
import type { Compilation } from './compilation.ts'
import { cataloguePaths } from '../build/watched.ts'
import { loadModule, NAME, transformCompiledModule, transformModule, VIRTUAL } from './modules.ts'

/** A session under a bundler with Rollup's plugin interface. */
export interface HookSession extends Compilation {
  /** Called in watch mode when a file has changed. */
  onWatchChange?(): void
  onTransformed?(id: string, result: Transformed | undefined): void
  /** Adds to a module that the framework has compiled. */
  appendMessages?(id: string, code: string, isForServer: boolean): Promise<string>
  /** The code of a virtual module that only this session has. */
  load?(module: string): Promise<string | undefined>
}

export type SessionOf = (context: object) => HookSession

const RESOLVED = /^\0virtual:fluent-inline\//

/** The marks that stand in a template until it is compiled. */
const TEMPLATE_MARK = /__fluent_inline_[ils]/

/** Marks a module that Rollup must transform again in its next build. */
export const UNCACHED = { meta: { [NAME]: true } }

/** The first plugin runs before a framework's compiler, and the second after it. */
export function moduleHooks(sessionOf: SessionOf, framework: string): [UnpluginOptions, UnpluginOptions] {
  // Outside watch mode, Rollup takes an earlier build's modules in its option `cache`.
  const mayBeCached = (context: object): boolean =>
    framework === 'rollup' || rollupContext(context).meta.watchMode

  const early: UnpluginOptions = {
    name: NAME,
    enforce: 'pre',
    async buildStart() {
      const session = sessionOf(this)
      // A dev server reads each locale on demand, and watches the catalogues itself.
      if (session.options.development) return
      if (rollupContext(this).meta.watchMode) {
        const { project } = session
        const files = project.catalog.files(project.catalog.locales)
        for (const file of [...cataloguePaths(project).folders, ...files]) this.addWatchFile(file)
      }
      await session.start()
    },
    watchChange() {
      sessionOf(this).onWatchChange?.()
    },
    resolveId: {
      filter: { id: /^(?:virtual:fluent-inline\/|fluent-inline$)/ },
      handler(id) {
        // Another plugin, such as one for auto-imports, has added this import after both of our passes.
        if (id === NAME) return `\0${VIRTUAL}site`
        const { settings } = sessionOf(this).project
        const file = resolveVirtualModule(id.slice(VIRTUAL.length), settings)
        if (!file) return `\0${id}`
        if (id.startsWith(`${VIRTUAL}runtime`)) return { id: toPosix(file), moduleSideEffects: false }
        const importer = path.join(settings.root, 'index.html')
        return rollupContext(this).resolve(file, importer) as Promise<{ id: string }>
      },
    },
    load: {
      filter: { id: RESOLVED },
      async handler(id) {
        const session = sessionOf(this)
        const module = id.replace(RESOLVED, '')
        const code =
          (await session.load?.(module)) ??
          (await loadModule(session, id, module, (file) => this.addWatchFile(file)))
        return { code, map: { mappings: '' }, moduleSideEffects: hasSideEffect(module) }
      },
    },
    transform: {
      ...{ order: 'pre' },
      filter: { id: SOURCE_ID },
      async handler(source, id) {
        const session = sessionOf(this)
        const result = await transformModule(session, id, source, (file) => this.addWatchFile(file))
        session.onTransformed?.(id, result)
        if (!result) return unchanged(session, id, source, mayBeCached(this))
        return {
          code: result.code.toString(),
          map: session.options.skipsSourceMaps ? null : (await sourceMapOf(result)).toString(),
          ...(mayBeCached(this) && UNCACHED),
        }
      },
    },
    // Rollup would reuse a module whose source is unchanged, even if its messages have changed.
    ...{ shouldTransformCachedModule: ({ meta }: { meta: object }) => (NAME in meta ? true : null) },
  }

  const late: UnpluginOptions = {
    name: `${NAME}:templates`,
    enforce: 'post',
    transform: {
      // Only Vite knows `enforce`, and there the hook must still run before Vite's own import analysis.
      ...(framework !== 'vite' && { order: 'post' }),
      filter: { id: { exclude: DATA_ID } },
      async handler(source, id) {
        const session = sessionOf(this)
        const result = await transformCompiledModule(session, id, source, (file) => this.addWatchFile(file))
        if (!result && !TEMPLATE_MARK.test(source)) return unchanged(session, id, source, mayBeCached(this))
        const bare = removeStringMarks(result?.code.toString() ?? source)
        const code = addTemplateImports(bare, session.profile)
        const { environment } = this as { environment?: { config: { consumer: string } } }
        const isForServer = environment?.config.consumer === 'server'
        return {
          code: (await session.appendMessages?.(id, code, isForServer)) ?? code,
          map: result && !session.options.skipsSourceMaps ? (await sourceMapOf(result)).toString() : null,
          ...(result && mayBeCached(this) && UNCACHED),
        }
      },
    },
  }
  return [early, late]
}

/** Leaves a module as it is. If an edit of another file can give it calls, a cache must not keep it. */
function unchanged({ reads }: HookSession, id: string, code: string, mayBeCached: boolean): TransformResult {
  const isVolatile = reads.has(path.normalize(id.split('?')[0]!)) && mayBeCached
  return isVolatile ? { code, map: null, ...UNCACHED } : null
}

/** unplugin hands a hook the bundler's own context, and types only the part that all bundlers have. */
function rollupContext(context: object): PluginContext {
  return context as PluginContext
}
