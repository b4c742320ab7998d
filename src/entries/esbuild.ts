// fluent-inline/esbuild

import fs from 'node:fs'
import path from 'node:path'
import type { OnLoadResult, Plugin, PluginBuild } from 'esbuild'
import { generateModule } from '../inline/generated.ts'
import { resolveVirtualModule } from '../inline/imports.ts'
import { sourceMapOf, transformSource } from '../inline/transform.ts'
import { fillWriter } from '../inline/writers.ts'
import { loadSettings } from '../options/settings.ts'
import type { Options } from '../options/types.ts'
import type { Project } from '../project/project.ts'
import { updateTypes } from '../typegen/index.ts'
import { messagesOf, takeMessages } from '../bundlers/esbuild/messages.ts'
import { refuseMissed, refuseUnbundled, withdraw } from '../bundlers/esbuild/refuse.ts'
import { projectForOne } from '../bundlers/one-locale.ts'
import { hostFor, VIRTUAL } from '../bundlers/rollup/modules.ts'

export type { Options }

const NAME = 'fluent-inline'

function fluent(options: Options = {}): Plugin {
  return { name: NAME, setup: (build) => setUp(build, options) }
}

function setUp(build: PluginBuild, options: Options): void {
  const { initialOptions } = build
  const root = initialOptions.absWorkingDir ?? process.cwd()
  const host = hostFor('/')
  const seen = new Set<string>()
  let project: Project | undefined
  // It shows the files that other plugins loaded.
  initialOptions.metafile = true

  build.onStart(async () => {
    seen.clear()
    project = undefined
    try {
      project = projectForOne(await loadSettings(root, options), false)
      await updateTypes(project)
      return undefined
    } catch (error) {
      return { errors: messagesOf(error) }
    }
  })

  build.onResolve({ filter: /^virtual:fluent-inline\// }, ({ path: id, kind }) => {
    const module = id.slice(VIRTUAL.length)
    const file = resolveVirtualModule(module, project!.settings)
    if (!file) return { path: module, namespace: NAME, sideEffects: false }
    return build.resolve(file, { kind, resolveDir: root })
  })

  build.onLoad({ filter: /^/, namespace: NAME }, async ({ path: module }) => {
    const contents = await generateModule(project!, module, fillWriter(project!, project!.locales[0]!), host)
    return { contents, ...takeMessages(project!), ...watched(project!) }
  })

  build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: 'file' }, async ({ path: file }) => {
    const current = project
    const loader = initialOptions.loader?.[path.extname(file)] ?? 'default'
    seen.add(file)
    if (!current || !/^(default|[jt]sx?)$/.test(loader)) return undefined
    const source = await fs.promises.readFile(file, 'utf8')
    if (!current.files.mayHaveCalls(file, source)) return undefined
    const result = await transformSource(current, file, source, {
      locales: current.locales,
      host,
      writer: () => fillWriter(current, current.locales[0]!),
    })
    // A later plugin may load it, then.
    if (!result) return undefined
    const map = initialOptions.sourcemap ? `\n//# sourceMappingURL=${sourceMapOf(result).toUrl()}` : ''
    const code = result.code.toString()
    if (!initialOptions.bundle && code.includes(VIRTUAL)) refuseUnbundled(current, result.scan)
    return { contents: code + map, loader, ...takeMessages(current), ...watched(current) }
  })

  build.onEnd(({ metafile, errors }) => {
    if (!project || !metafile || errors.length) return undefined
    refuseMissed(project, metafile, seen, initialOptions)
    project.reportMissing()
    const messages = takeMessages(project)
    if (messages.errors.length && initialOptions.write !== false) withdraw(metafile, root)
    return messages
  })
}

function watched({ catalog, locales, settings }: Project): Pick<OnLoadResult, 'watchFiles' | 'watchDirs'> {
  const files = catalog.files(locales)
  return {
    watchFiles: [...files, ...(settings.configFile ? [settings.configFile] : [])],
    watchDirs: [
      ...new Set([...catalog.layers.map(({ folder }) => folder), ...files.map((file) => path.dirname(file))]),
    ],
  }
}

export { fluent as default, fluent as 'module.exports' }
