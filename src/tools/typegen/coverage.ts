// Finds the TypeScript projects that check the app's code without our declarations, such as the one that a starter
// has for its tests. There a `t` that is not imported is a type error.

import fs from 'node:fs'
import path from 'node:path'
import { displayPath, problem } from '../../core/diagnostics/diagnostic.ts'
import { Source } from '../../core/diagnostics/source.ts'
import { toPosix } from '../../core/file-system.ts'
import { tinyglobby } from '../../core/lazy.ts'
import type { Project } from '../../project/project.ts'
import { projectsOf, type TypeScriptProject } from './tsconfig.ts'

/** Matches a reference to `fluent-inline/globals`, or to the generated file under its default name. */
const REFERENCE = /fluent-inline(?:\/globals|\.d\.ts)/

export function reportUncoveredProjects(project: Project, typesFile: string): void {
  const { root, names, compat } = project.settings
  const lacking = projectsOf(root).filter((each) => !each.includes(typesFile) && !hasReference(each))
  if (!lacking.length) return
  const files = project.index
    .listed()
    .filter((file) => project.index.selection.isOwn(file) && !file.endsWith('.html'))
  // A test or a story imports the code beside it. A config file in the root does not.
  const codeFolder = path.dirname(typesFile) + path.sep
  const code = files.filter((file) => file.startsWith(codeFolder) && path.dirname(file) !== root)

  const hasDefaultNames = !compat && [...names.t, ...names.ta].every((name) => /^\$?ta?$/.test(name))
  for (const each of lacking) {
    const user = checkedFiles(project, each, code).find((file) => usesUndeclaredName(project, file))
    if (!user) continue
    const { file } = each
    const include = toPosix(path.relative(path.dirname(file), typesFile))
    const details = { user: displayPath(user), include, hasDefaultNames }
    project.reporter.report(problem('types-not-included', new Source(file, '').at(0), details))
  }
}

/** The files whose type errors a project reports: those of `code` that it includes, and all that they import. */
function checkedFiles({ index }: Project, { config, includes }: TypeScriptProject, code: string[]): string[] {
  const reached = new Set(code.filter(includes))
  for (const importer of reached)
    for (const { file } of index.importsOf(importer))
      if (file && index.selection.isOwn(file)) reached.add(file)
  const isTypeScript = (file: string): boolean =>
    /\.[cm]?tsx?$/.test(file) || /<script\b[^>]*\blang=["']?ts/.test(index.read(file) ?? '')
  return [...reached].filter((file) => config.compilerOptions?.checkJs || isTypeScript(file))
}

function hasReference({ file, config, includes }: TypeScriptProject): boolean {
  const options = { cwd: path.dirname(file), absolute: true, ignore: ['**/node_modules/**'], deep: 3 }
  return (
    config.compilerOptions?.types?.some((name) => REFERENCE.test(name)) ||
    tinyglobby()
      .globSync('**/*.d.ts', options)
      .some((other) => includes(other) && REFERENCE.test(fs.readFileSync(other, 'utf8')))
  )
}

function usesUndeclaredName({ index }: Project, file: string): boolean {
  return !index.read(file)?.includes('fluent-inline') && index.scan(file).sites.length > 0
}
