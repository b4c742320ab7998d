// Writes the output of `fluent-inline compile` into a folder. It only replaces or deletes files that it generated.

import fs from 'node:fs'
import path from 'node:path'
import type { Diagnostic } from '../../core/diagnostics/diagnostic.ts'
import { throwErrors } from '../../core/diagnostics/reporter.ts'
import { readText } from '../../core/file-system.ts'
import { failForeignFile, hasHeader, writeFile } from '../../core/write-file.ts'
import type { Project } from '../../project/project.ts'
import { generateModules } from './modules.ts'

const HEADER = '// Written by "fluent-inline compile". Edit the catalogues, not this file.\n'

const PACKAGE_JSON = '{ "type": "module", "sideEffects": false }\n'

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
  const read = (name: string): string => fs.readFileSync(path.join(out, name), 'utf8')
  const isOurs = (name: string): boolean =>
    files.has(name) ? hasHeader(read(name), HEADER.trimEnd()) : read(name).startsWith(HEADER.trimEnd())
  const generated = new Set(scripts.map(({ name }) => name).filter(isOurs))
  const conflict = present.find(({ name }) => files.has(name) && !generated.has(name))
  if (conflict) failForeignFile(path.join(out, conflict.name), 'Give the modules a folder of their own.')

  // Node and TypeScript need this package.json to treat `.js` as ESM. It is left out of a folder with other files,
  // which it would affect too.
  const packageFile = path.join(out, 'package.json')
  const packageText = readText(packageFile)
  const isCutShort = packageText !== undefined && PACKAGE_JSON.slice(0, -1).startsWith(packageText)
  if (isCutShort || present.every(({ name }) => name[0] === '.' || generated.has(name)))
    writeFile(packageFile, PACKAGE_JSON)
  for (const [name, code] of files)
    if (!generated.has(name) || read(name) !== HEADER + code) writeFile(path.join(out, name), HEADER + code)
  for (const name of generated) if (!files.has(name)) fs.rmSync(path.join(out, name))
  return { files: [...files.keys()].sort().map((name) => path.join(out, name)), diagnostics }
}
