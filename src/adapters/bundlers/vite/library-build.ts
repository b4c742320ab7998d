// `vite build` of a library that brings its own catalogues. Its calls are checked and stay as they are, for an app's
// build to compile.

import path from 'node:path'
import type { ConfigEnv, Plugin, UserConfig } from 'vite'
import { setupProblem, type Problem } from '../../../core/diagnostics/diagnostic.ts'
import { toPosix } from '../../../core/file-system.ts'
import { SOURCE_ID } from '../../../core/file-types.ts'
import { picomatch } from '../../../core/lazy.ts'
import { packageNameOf } from '../../../core/packages.ts'
import { checkCalls } from '../../../project/check-calls.ts'
import { declarationIn, isLibrary, readPackageJson } from '../../../project/options/package-json.ts'
import { loadSettings } from '../../../project/options/settings.ts'
import type { Options } from '../../../project/options/types.ts'
import type { Project } from '../../../project/project.ts'
import { updateTypes } from '../../../tools/typegen/index.ts'
import { Compilation } from '../compilation.ts'
import { NAME, sourceFileOf } from '../modules.ts'

/** Switches the usual plugins off in such a build, and adds the one that takes their place. */
export function withLibraryBuild(plugins: Plugin[], options: Options): Plugin[] {
  // With a `locale`, the author asks for a finished bundle in that language.
  const applies = (config: UserConfig, { command }: ConfigEnv): boolean =>
    command === 'build' &&
    Boolean(config.build?.lib) &&
    !(options.locale ?? process.env.FLUENT_INLINE_LOCALE) &&
    isLibrary(readPackageJson(path.resolve(config.root ?? '')))

  for (const plugin of plugins) {
    const { apply } = plugin
    plugin.apply = (config, env) =>
      (typeof apply === 'function' ? apply(config, env) : (apply ?? env.command) === env.command) &&
      !applies(config, env)
  }
  return [...plugins, { ...libraryPlugin(options), apply: applies }]
}

function libraryPlugin(options: Options): Plugin {
  let compilation: Compilation
  return {
    name: `${NAME}:library`,
    enforce: 'pre',
    // An app's build finds calls through imports only.
    config: ({ build }) =>
      build?.lib && !build.lib.formats ? { build: { lib: { ...build.lib, formats: ['es'] } } } : undefined,
    async buildStart() {
      const { config, logger } = this.environment
      const settings = await loadSettings(path.resolve(config.root), options)
      const warn = (text: string): void => logger.warn(`\n${text}\n`)
      compilation = new Compilation({ base: config.base, warn }, settings)
      const { project } = compilation
      await project.catalog.prepare([project.catalog.sourceLocale])
      await updateTypes(project)
      unpublishedCatalogues(project).forEach(project.reporter.report)
    },
    // Another library's calls would be taken for this one's if they were bundled with them.
    resolveId(id) {
      const name = packageNameOf(id)
      const isExternal =
        name === NAME || compilation.project.libraries.installed().some(({ fields }) => fields.name === name)
      return isExternal ? { id, external: true } : null
    },
    transform: {
      order: 'pre',
      filter: { id: SOURCE_ID },
      handler(code, id) {
        const { project } = compilation
        const file = sourceFileOf(id)
        if (!file || !project.index.selection.isOwn(file)) return
        const scan = project.scan(file, code)
        checkCalls(project, scan)
        const [block] = scan.blocks
        if (!block) return
        const message = 'A built library cannot carry a <fluent> block.'
        const fix = 'Move its messages to the catalogues, or publish the components as source.'
        project.reporter.report(setupProblem(message, fix, scan.source.at(block.at)))
        // Vite would go on to parse the block as JavaScript, and fail on that.
        compilation.flush()
      },
    },
    buildEnd(error) {
      if (!error) compilation.flush()
    },
  }
}

/** If package.json lists the `files` to publish, the catalogues must be among them. */
function unpublishedCatalogues({ catalog, settings: { root } }: Project): Problem[] {
  const json = readPackageJson(root)!
  const listed = json.fields.files
    ?.filter((glob) => glob[0] !== '!')
    .map((glob) => glob.replace(/^\.?\/|\/$/g, ''))
  if (!listed) return []
  const isListed = picomatch()(listed.flatMap((glob) => [glob, `${glob}/**`]))
  const files = catalog.files(catalog.locales).map((file) => toPosix(path.relative(root, file)))
  const missed = files.find((file) => !isListed(file))
  if (!missed) return []
  const message = `"files" leaves out ${missed}, so apps would not get the library's messages.`
  return [setupProblem(message, `Add "${missed.split('/')[0]}" to "files".`, declarationIn(json))]
}
