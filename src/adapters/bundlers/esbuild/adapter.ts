// The hooks for esbuild, which builds one locale and shows errors in its own way.

import fs from 'node:fs'
import path from 'node:path'
import type { OnLoadResult, PluginBuild } from 'esbuild'
import { FluentInlineError } from '../../../core/diagnostics/diagnostic.ts'
import { SCRIPT_FILE } from '../../../core/file-types.ts'
import { resolveVirtualModule } from '../../../emit/inline/imports.ts'
import { Packs } from '../../../emit/inline/in-place/packs.ts'
import { hasSideEffect } from '../../../emit/inline/module-names.ts'
import { sourceMapOf } from '../../../emit/inline/transform.ts'
import { loadSettings } from '../../../project/options/settings.ts'
import type { Options } from '../../../project/options/types.ts'
import type { Project } from '../../../project/project.ts'
import { cataloguePaths } from '../../build/watched.ts'
import { Compilation } from '../compilation.ts'
import { requireVersion } from '../misuse.ts'
import { loadModule, NAME, pathsOf, transformModule, VIRTUAL, type Session } from '../modules.ts'
import { takeMessages, toMessage } from './messages.ts'
import { addPackHooks, collectCalls, packsWriter } from './packs.ts'
import { refuseMissed, refuseUnbundled, removeOutput } from './refuse.ts'

export function setUpEsbuild(build: PluginBuild, options: Options): void {
  requireVersion('esbuild', build.esbuild?.version)
  const { initialOptions } = build
  const root = initialOptions.absWorkingDir ?? process.cwd()
  const seen = new Set<string>()
  const isServer = initialOptions.platform && initialOptions.platform === 'node'
  const compilation = new Compilation({ base: '/', isSingleLocale: true, isServer })
  /** It is absent if the build could not start. */
  let session: Session | undefined
  let packs: Packs
  // The metafile shows which files other plugins have loaded.
  initialOptions.metafile = true

  build.onStart(async () => {
    seen.clear()
    session = undefined
    compilation.reset()
    try {
      const entries = pathsOf(initialOptions.entryPoints)
      compilation.settings = { ...(await loadSettings(root, options)), entries }
      await compilation.start()
      const { project, writer, profile } = compilation
      session = { project, writer, profile }
      // A pack is a file, and so needs a place in the output.
      if (project.settings.switching === 'in-place' && (initialOptions.outdir ?? initialOptions.outfile)) {
        packs = new Packs(project)
        session.writer = packsWriter(project, packs, false)
        const collecting = { ...session, writer: packsWriter(project, packs, true) }
        // Diagnostics wait for the real pass.
        await collectCalls(build, (first) => addModuleHooks(first, () => collecting, new Set()))
      }
      return undefined
    } catch (error) {
      if (!(error instanceof FluentInlineError)) throw error
      return { errors: error.diagnostics.map(toMessage) }
    }
  })

  addModuleHooks(build, () => session, seen, compilation)
  addPackHooks(build, () => packs)

  build.onEnd(({ metafile, errors }) => {
    if (!session || !metafile || errors.length) return undefined
    refuseMissed(session.project, metafile, seen, initialOptions)
    const imports = Object.values(metafile.outputs).flatMap((output) => output.imports)
    session.project.libraries.refuseExternal(imports.flatMap(({ external, path }) => (external ? path : [])))
    compilation.run.reportMissing()
    const messages = takeMessages(compilation)
    if (messages.errors.length && initialOptions.write !== false) removeOutput(metafile, root)
    return messages
  })
}

/** With a `compilation`, each module comes with the diagnostics that it has collected. */
function addModuleHooks(
  build: PluginBuild,
  sessionOf: () => Session | undefined,
  seen: Set<string>,
  compilation?: Compilation,
): void {
  const { initialOptions } = build
  build.onResolve({ filter: new RegExp(`^${VIRTUAL}`) }, ({ path: id, kind }) => {
    const module = id.slice(VIRTUAL.length)
    const file = resolveVirtualModule(module, sessionOf()!.project.settings)
    if (!file) return { path: module, namespace: NAME, sideEffects: hasSideEffect(module) }
    return build.resolve(file, { kind, resolveDir: sessionOf()!.project.settings.root })
  })

  build.onLoad({ filter: /^/, namespace: NAME }, async ({ path: module }) =>
    loadResult(sessionOf()!.project, await loadModule(sessionOf()!, module, module), compilation),
  )

  build.onLoad({ filter: SCRIPT_FILE, namespace: 'file' }, async ({ path: file }) => {
    const loader = initialOptions.loader?.[path.extname(file)] ?? 'default'
    seen.add(file)
    const session = sessionOf()
    if (!session || !/^(default|[jt]sx?)$/.test(loader)) return undefined
    const { project } = session
    const result = await transformModule(session, file, await fs.promises.readFile(file, 'utf8'))
    // A file with no calls is left for later plugins to load.
    if (!result) return undefined
    const map = initialOptions.sourcemap
      ? `\n//# sourceMappingURL=${(await sourceMapOf(result)).toUrl()}`
      : ''
    const code = result.code.toString()
    if (!initialOptions.bundle && code.includes(VIRTUAL)) refuseUnbundled(project, result.scan)
    return { ...loadResult(project, code + map, compilation), loader }
  })
}

function loadResult(project: Project, contents: string, compilation?: Compilation): OnLoadResult {
  const { catalog, shippedLocales, settings } = project
  const files = catalog.files(shippedLocales)
  const { folders, missing } = cataloguePaths(project)
  return {
    contents,
    ...(compilation && takeMessages(compilation)),
    watchFiles: [...files, ...(settings.configFile ? [settings.configFile] : [])],
    // esbuild watches a folder's own entries, and not those of the folders below it.
    watchDirs: [...new Set([...folders, ...missing, ...files.map((file) => path.dirname(file))])],
  }
}
