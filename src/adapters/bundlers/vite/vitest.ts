// Tells Vitest what a module with calls depends on beside its own text: the catalogues, the options, and other files of
// the app. Such a module must stay out of its cache on disk, and an edit of a catalogue must run the tests again.

import type { Plugin, ResolvedConfig } from 'vite'
import { mayHaveCalls } from '../../../analysis/scan/script/module.ts'
import { DATA_ID, SCRIPT_FILE } from '../../../core/file-types.ts'
import { tinyglobby } from '../../../core/lazy.ts'
import type { Project } from '../../../project/project.ts'
import { NAME, sourceFileOf } from '../modules.ts'

/** The callback returns an addition to a module's key, or false if the module must not be cached. */
type DefineCacheKey = (callback: (module: { id: string; sourceCode: string }) => string | false) => void

interface VitestContext {
  vitest: { config: { forceRerunTriggers: string[] } }
  project: { vite: { config: ResolvedConfig } }
  defineCacheKeyGenerator?: DefineCacheKey
  /** Its name in Vitest 4. Vitest 3 has no such cache. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey
}

export function vitestPlugin(projectOf: (config: ResolvedConfig) => Project): Plugin {
  const configureVitest = (context: VitestContext): void => {
    const project = (): Project => projectOf(context.project.vite.config)
    const { config } = context.vitest
    config.forceRerunTriggers = [...config.forceRerunTriggers, ...catalogueGlobs(project())]
    const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator
    define?.(({ id, sourceCode }) => isLeftAlone(project(), id, sourceCode) && '')
  }
  return { name: `${NAME}:vitest`, ...{ configureVitest } }
}

/** Vite resolves each file that a module watches, for each module. With all locales, that takes far longer than a glob. */
function catalogueGlobs({ catalog, libraries }: Project): string[] {
  const extensions = new Set([...catalog.translator.extensions, '.ftl'])
  return [...catalog.layers, ...libraries.layers()].flatMap(({ folder }) =>
    [...extensions].map((extension) => `${tinyglobby().convertPathToPattern(folder)}/**/*${extension}`),
  )
}

/** Only a script's own text shows that it has no calls. A component may take its template from another file. */
function isLeftAlone(project: Project, id: string, source: string): boolean {
  const file = sourceFileOf(id)
  if (!file || !SCRIPT_FILE.test(file)) return DATA_ID.test(id)
  return !mayHaveCalls(source, project.ownerOf(file).index.scanOptionsOf(file))
}
