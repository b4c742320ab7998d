// Compiles files for Jest, in one locale, with the code that bundlers use.

import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { hasTestName } from '../../analysis/queries/app-files.ts'
import { throwErrors } from '../../core/diagnostics/reporter.ts'
import { sha256 } from '../../core/hash.ts'
import { distFile } from '../../core/lazy.ts'
import { loadSettings } from '../../project/options/settings.ts'
import type { Options } from '../../project/options/types.ts'
import { Compilation } from '../bundlers/compilation.ts'
import { transformModule, type Session } from '../bundlers/modules.ts'
import { CommonJsModules } from './commonjs-modules.ts'

interface JestProject {
  root: string
  options: Options
}

interface OpenProject {
  fingerprint: string
  compilation: Compilation
  modules: CommonJsModules
}

const opened = new Map<string, OpenProject>()
const keyOf = ({ root, options }: JestProject): string => JSON.stringify([root, options])

/** What `load` returns cannot be fingerprinted without calling it, so files are then cached for this process alone. */
const PROCESS_ID = randomUUID()

export type Tasks = typeof tasks

export const tasks = {
  /** Returns a fingerprint of all that a compiled file depends on, beside its source. */
  async open(project: JestProject): Promise<string> {
    const settings = await loadSettings(project.root, project.options)
    // Tables hold every message. Otherwise each would depend on all the files that could call `msg()`.
    const options = { base: '/', isSingleLocale: true, development: true }
    const compilation = new Compilation(options, { ...settings, dynamicIds: ['*'] })
    const modules = new CommonJsModules(project.root)
    const { catalog, libraries } = compilation.project
    const files = [
      distFile('jest-worker'),
      ...[catalog, ...libraries.installed().map((each) => libraries.open(each).catalog)].flatMap((each) =>
        each.files(each.locales),
      ),
      settings.configFile ?? [],
    ].flat()
    const stamps = files.map((file) => [file, fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs])
    const inputs = [
      keyOf(project),
      compilation.run.locale,
      stamps,
      modules.folderId,
      settings.load && PROCESS_ID,
    ]
    const fingerprint = sha256(JSON.stringify(inputs)).slice(0, 16)
    if (opened.get(keyOf(project))?.fingerprint !== fingerprint)
      opened.set(keyOf(project), { fingerprint, compilation, modules })
    return fingerprint
  },

  async compile(input: JestProject & { file: string; source: string; isEsm: boolean }): Promise<string> {
    const { root, file, source, isEsm } = input
    if (!opened.has(keyOf(input))) await tasks.open(input)
    const { compilation, modules } = opened.get(keyOf(input))!
    // In watch mode, this is how an edit shows.
    compilation.sourceChanged(file)
    const session: Session = {
      project: compilation.project,
      // TypeScript turns an import into a `require` where it stands, and ours stand at the end of the file.
      profile: { ...compilation.profile, templates: 'require', usesRequire: !isEsm },
      lacksLatePass: true,
      writer: compilation.writer,
      // A test may ask for an unknown id on purpose, and gets the id. Warnings are left to the build and to `check`.
      onModuleDone: () =>
        throwErrors(
          compilation.take().errors.filter(({ code }) => code !== 'unknown-id' || !hasTestName(root, file)),
        ),
    }
    const transformed = await transformModule(session, file, source)
    return modules.link(transformed?.code.toString() ?? source, session)
  },
}
