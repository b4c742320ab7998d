// Opens a project as it was at a git revision, with today's options.

import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { failSetup, FluentInlineError } from '../../core/diagnostics/diagnostic.ts'
import { findUp, isWithin, realPathOf } from '../../core/file-system.ts'
import { Project } from '../../project/project.ts'

/** Copies the revision into the empty `folder`. Returns undefined if it had no catalogues. */
export function projectAt(
  revision: string,
  { settings, catalog }: Project,
  folder: string,
): Project | undefined {
  // With an index of its own, git changes nothing in the repository.
  const env = { ...process.env, GIT_INDEX_FILE: path.join(folder, 'index') }
  const git = (cwd: string, args: string[], input?: string): string => {
    try {
      return execFileSync('git', args, {
        cwd,
        env,
        input,
        encoding: 'utf8',
        stdio: 'pipe',
        maxBuffer: Infinity,
      })
    } catch (error) {
      const { stderr, message } = error as Error & { stderr?: string }
      const fix = 'Name a branch, tag or commit. In CI, fetch it first, as with "fetch-depth: 0".'
      return failSetup(`git cannot read "${revision}": ${(stderr || message).split('\n')[0]}`, fix)
    }
  }
  const top = git(settings.root, ['rev-parse', '--show-toplevel']).trim()
  const tree = path.join(folder, 'tree')
  const copyOf = (file: string): string =>
    isWithin(top, file) ? path.join(tree, path.relative(top, file)) : file
  const root = realPathOf(settings.root)
  const folders = [root, ...catalog.layers.map((layer) => realPathOf(layer.folder))]
  git(top, ['read-tree', '--', revision])
  const files = git(top, ['ls-files', '-z', '--', ...folders.filter((each) => isWithin(top, each))])
  git(top, ['checkout-index', '-z', '--stdin', `--prefix=${tree}/`], files)
  const packages = findUp('node_modules', root)
  if (packages) fs.symlinkSync(packages, path.join(folder, 'node_modules'), 'junction')

  const messages = settings.messages?.map((where) => copyOf(path.resolve(root, where)))
  try {
    return new Project({
      ...settings,
      root: copyOf(root),
      messages,
      onDiagnostic: undefined,
      extendedRoots: [],
    })
  } catch (error) {
    if (error instanceof FluentInlineError && error.diagnostics[0]!.code === 'no-messages') return undefined
    throw error
  }
}
