// Writes the output of `fluent-inline compile` into a folder. It only replaces or deletes files that it generated.

import fs from 'node:fs'
import path from 'node:path'
import { displayPath, fail, type Diagnostic } from '../../core/diagnostics/diagnostic.ts'
import { throwErrors } from '../../core/diagnostics/reporter.ts'
import type { Project } from '../../project/project.ts'
import { generateModules } from './modules.ts'

const HEADER = '// Written by "fluent-inline compile". Edit the catalogues, not this file.\n'

export interface CompileResult {
  /** The absolute paths of the modules and their declarations. */
  files: string[]
  /** The warnings. If there is an error, it is thrown instead and no file is written. */
  diagnostics: Diagnostic[]
}

export async function writeModules(project: Project, out: string): Promise<CompileResult> {
  const files = await generateModules(project, out)
  const diagnostics = project.reporter.take()
  throwErrors(diagnostics)

  fs.mkdirSync(out, { recursive: true })
  const present = fs.readdirSync(out, { withFileTypes: true })
  const scripts = present.filter((entry) => entry.isFile() && /\.[jt]s$/.test(entry.name))
  // The earlier files are as large as the new ones, so they are read one at a time. Git may have changed the line ends.
  const read = (name: string): Buffer => fs.readFileSync(path.join(out, name))
  const hasHeader = (name: string): boolean => read(name).indexOf(HEADER.trimEnd()) === 0
  const generated = new Set(scripts.map(({ name }) => name).filter(hasHeader))
  const isGenerated = (name: string): boolean => generated.has(name)
  const conflict = present.find(({ name }) => files.has(name) && !isGenerated(name))
  if (conflict) {
    fail('unsupported-setup', undefined, {
      message: `${displayPath(path.join(out, conflict.name))} was not written by this command, and would be overwritten.`,
      fix: 'Give the modules a folder of their own.',
    })
  }

  // Node and TypeScript need this package.json to treat `.js` as ESM. It is left out of a folder with other files,
  // which it would affect too.
  if (present.every(({ name }) => name[0] === '.' || isGenerated(name)))
    fs.writeFileSync(path.join(out, 'package.json'), '{ "type": "module", "sideEffects": false }\n')
  for (const name of generated) if (!files.has(name)) fs.rmSync(path.join(out, name))
  for (const [name, code] of files) {
    const content = Buffer.from(HEADER + code)
    if (!isGenerated(name) || !read(name).equals(content)) fs.writeFileSync(path.join(out, name), content)
  }
  return { files: [...files.keys()].sort().map((name) => path.join(out, name)), diagnostics }
}
