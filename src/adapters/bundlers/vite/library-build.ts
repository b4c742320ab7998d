// `vite build` of a library that brings its own catalogues. Its calls are checked and stay as they are, for an app's
// build to compile.

import path from 'node:path'
import type { ConfigEnv, Plugin, UserConfig } from 'vite'
import { SOURCE_ID } from '../../../core/file-types.ts'
import { packageNameOf } from '../../../core/packages.ts'
import { checkCalls } from '../../../project/check-calls.ts'
import { isLibrary, readPackageJson } from '../../../project/options/package-json.ts'
import { loadSettings } from '../../../project/options/settings.ts'
import type { Options } from '../../../project/options/types.ts'
import { updateTypes } from '../../../tools/typegen/index.ts'
import { unpublishableBlock, unpublishedCatalogues } from '../../build/library.ts'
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
      compilation = new Compilation(
        { base: config.base, warn: (text) => logger.warn(`\n${text}\n`) },
        settings,
      )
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
        checkCalls(project, scan).forEach(project.reporter.report)
        const found = unpublishableBlock(scan)
        if (!found) return
        project.reporter.report(found)
        // Vite would go on to parse the block as JavaScript, and fail on that.
        compilation.flush()
      },
    },
    buildEnd(error) {
      if (!error) compilation.flush()
    },
  }
}
