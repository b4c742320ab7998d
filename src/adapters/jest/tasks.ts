// Compiles files for Jest, with the code that bundlers use.

import fs from 'node:fs'
import { hasTestName } from '../../analysis/queries/app-files.ts'
import { scansIn } from '../../analysis/scan/sites.ts'
import { throwErrors } from '../../core/diagnostics/reporter.ts'
import { testWriter } from '../../emit/inline/in-place/writers.ts'
import { blockFiles } from '../../project/blocks.ts'
import { loadSettings } from '../../project/options/settings.ts'
import type { Options } from '../../project/options/types.ts'
import type { Project } from '../../project/project.ts'
import { Compilation } from '../bundlers/compilation.ts'
import { transformModule, type Session } from '../bundlers/modules.ts'
import { CommonJsModules } from './commonjs-modules.ts'

interface JestProject {
  root: string
  options: Options
}

export interface CompileInput extends JestProject {
  file: string
  source: string
  isEsm: boolean
  needsMaps?: boolean
}

interface OpenProject {
  /** Changes with the catalogues and the config file. */
  stamp: string
  compilation: Compilation
  modules: CommonJsModules
}

const opened = new Map<string, OpenProject>()
const keyOf = ({ root, options }: JestProject): string => JSON.stringify([root, options])

export type Tasks = typeof tasks

export const tasks = {
  /** Opens a project, or opens it again if it has changed. Returns the files that its messages and options are in. */
  async open(project: JestProject): Promise<string[]> {
    const settings = await loadSettings(project.root, project.options)
    // Tables hold every message. Otherwise each would depend on all the files that could call `msg()`.
    const options = { base: '/', isSingleLocale: true, development: true }
    const compilation = new Compilation(options, { ...settings, dynamicIds: ['*'] })
    const files = inputFiles(compilation.project)
    const stamp = JSON.stringify(files.map((file) => [file, fs.statSync(file).ctimeMs]))
    if (opened.get(keyOf(project))?.stamp !== stamp)
      opened.set(keyOf(project), { stamp, compilation, modules: new CommonJsModules(project.root) })
    return files
  },

  /** `maps` has a source map for each step that changed the code, the last step first. */
  async compile(input: CompileInput): Promise<{ code: string; maps: string[] }> {
    const { root, file, source, isEsm } = input
    const { compilation, modules } = opened.get(keyOf(input))!
    const { project } = compilation
    // In watch mode, this is how an edit shows.
    compilation.sourceChanged(file)
    const session: Session = {
      project,
      locales: project.catalog.locales,
      // TypeScript turns an import into a `require` where it stands, and ours stand at the end of the file.
      profile: { ...compilation.profile, templates: 'require', usesRequire: !isEsm, mayMockSite: true },
      lacksLatePass: true,
      writer: () => testWriter(project, project.locales[0]!),
      // A test may ask for an unknown id on purpose, and gets the id. Warnings are left to the build and to `check`.
      onModuleDone: () =>
        throwErrors(
          compilation.take().errors.filter(({ code }) => code !== 'unknown-id' || !hasTestName(root, file)),
        ),
    }
    const transformed = await transformModule(session, file, source)
    const linked = await modules.link(transformed?.code.toString() ?? source, session)
    const maps: string[] = []
    for (const step of input.needsMaps ? [linked, transformed?.code] : [])
      if (step?.hasChanged) maps.push(String(await step.sourceMap({ source: file, includeContent: true })))
    return { code: linked.toString(), maps }
  },

  /** The files that the calls in a file take their messages from. The project must be open. */
  async dependencies(input: JestProject & { file: string; source: string }): Promise<string[]> {
    const { project } = opened.get(keyOf(input))!.compilation
    const scan = project.scan(input.file, input.source)
    const hasCalls = scansIn(scan).some(({ sites, edits, msgIds }) => [sites, edits, msgIds].flat().length)
    return hasCalls ? [...inputFiles(project), ...blockFiles(scan)] : []
  },
}

function inputFiles({ catalog, libraries, settings }: Project): string[] {
  const catalogs = [catalog, ...libraries.installed().map((each) => libraries.open(each).catalog)]
  return catalogs.flatMap((each) => each.files(each.locales)).concat(settings.configFile ?? [])
}
