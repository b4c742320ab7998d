// Writes the modules for a server into a folder, and never touches a file there that is not ours.

import fs from 'node:fs'
import path from 'node:path'
import { displayPath, fail, FluentInlineError, type Diagnostic } from '../diagnostics/diagnostic.ts'
import type { Project } from '../project/project.ts'
import { generateModules } from './modules.ts'

const HEADER = '// Written by "fluent-inline compile". Edit the catalogues, not this file.\n'

export interface CompileResult {
  /** The absolute paths of the modules and their declarations. */
  files: string[]
  /** The warnings. An error is thrown, and then nothing is written. */
  diagnostics: Diagnostic[]
}

export async function writeModules(project: Project, out: string): Promise<CompileResult> {
  const files = await generateModules(project, out)
  const diagnostics = project.reporter.take()
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length) throw new FluentInlineError(errors)

  fs.mkdirSync(out, { recursive: true })
  const present = fs.readdirSync(out, { withFileTypes: true })
  const scripts = present.filter((entry) => entry.isFile() && /\.[jt]s$/.test(entry.name))
  const before = new Map(scripts.map(({ name }) => [name, fs.readFileSync(path.join(out, name), 'utf8')]))
  // Git may have changed the line ends.
  const isOurs = (name: string): boolean => before.get(name)?.startsWith(HEADER.trimEnd()) ?? false
  const taken = present.find(({ name }) => files.has(name) && !isOurs(name))
  if (taken) {
    fail('unsupported-setup', undefined, {
      message: `${displayPath(path.join(out, taken.name))} was not written by this command, and would be overwritten.`,
      fix: 'Give the modules a folder of their own.',
    })
  }

  // Node and TypeScript take `.js` for ESM only under such a file. In a shared folder it would change other files too.
  if (present.every(({ name }) => name[0] === '.' || isOurs(name)))
    fs.writeFileSync(path.join(out, 'package.json'), '{ "type": "module", "sideEffects": false }\n')
  for (const name of before.keys()) if (isOurs(name) && !files.has(name)) fs.rmSync(path.join(out, name))
  for (const [name, code] of files)
    if (before.get(name) !== HEADER + code) fs.writeFileSync(path.join(out, name), HEADER + code)
  return { files: [...files.keys()].sort().map((name) => path.join(out, name)), diagnostics }
}
