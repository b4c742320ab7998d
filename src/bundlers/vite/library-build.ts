// `vite build` of a library that brings its own catalogues. Its calls are checked and stay as they are, for an app's
// build to compile.

import path from 'node:path'
import type { ConfigEnv, Plugin, UserConfig } from 'vite'
import { problem, type Problem } from '../../diagnostics/diagnostic.ts'
import { SOURCE_ID } from '../../file-types.ts'
import { picomatch } from '../../lazy.ts'
import { declarationIn, isLibrary, readPackageJson } from '../../options/package-json.ts'
import { loadSettings } from '../../options/settings.ts'
import type { Options } from '../../options/types.ts'
import { toPosix } from '../../project/files.ts'
import { packageNameOf } from '../../project/packages.ts'
import { Project } from '../../project/project.ts'
import { updateTypes } from '../../typegen/index.ts'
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
  let project: Project
  return {
    name: `${NAME}:library`,
    enforce: 'pre',
    // An app's build finds calls through imports only.
    config: ({ build }) =>
      build?.lib && !build.lib.formats ? { build: { lib: { ...build.lib, formats: ['es'] } } } : undefined,
    async buildStart() {
      project = new Project(await loadSettings(path.resolve(this.environment.config.root), options))
      await project.catalog.prepare([project.catalog.sourceLocale])
      await updateTypes(project)
      unpublishedCatalogues(project).forEach(project.reporter.report)
    },
    // Another library's calls would be taken for this one's if they were bundled with them.
    resolveId(id) {
      const name = packageNameOf(id)
      const isExternal =
        name === NAME || project.libraries.installed().some(({ fields }) => fields.name === name)
      return isExternal ? { id, external: true } : null
    },
    transform: {
      order: 'pre',
      filter: { id: SOURCE_ID },
      handler(code, id) {
        const file = sourceFileOf(id)
        if (!file || !project.files.isOwn(file)) return
        const scan = project.scan(file, code)
        project.checkCalls(scan)
        const [block] = scan.blocks
        if (!block) return
        const details = {
          message: 'A built library cannot carry a <fluent> block.',
          fix: 'Move its messages to the catalogues, or publish the components as source.',
        }
        project.reporter.report(problem('unsupported-setup', scan.source.at(block.at), details))
        // Vite would go on to parse the block as JavaScript, and fail on that.
        project.reporter.flush((text) => this.warn(text))
      },
    },
    buildEnd(error) {
      if (!error) project.reporter.flush((text) => this.environment.logger.warn(`\n${text}\n`))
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
  const details = {
    message: `"files" leaves out ${missed}, so apps would not get the library's messages.`,
    fix: `Add "${missed.split('/')[0]}" to "files".`,
  }
  return [problem('unsupported-setup', declarationIn(json), details)]
}
