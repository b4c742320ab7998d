// Opens a project as it was at a git revision, with today's options.

import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { failSetup } from '../../core/diagnostics/diagnostic.ts'
import { isFolder, isWithin, realPathOf } from '../../core/file-system.ts'
import { Project } from '../../project/project.ts'
import { LOCK_FILE } from '../check/lock.ts'

/** Copies the commit at which the current branch left `revision` into the empty `folder`. */
export function projectAt(revision: string, { settings, catalog }: Project, folder: string): Project {
  const root = realPathOf(settings.root)
  const top = git(root, ['rev-parse', '--show-toplevel'])
  if (!top) failSetup(`${root} is in no git repository.`, 'Run the command in a clone, with git installed.')
  const commit = git(top, ['rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`])
  if (!commit)
    failSetup(`git has no revision "${revision}".`, 'In CI, fetch it first, as with "fetch-depth: 0".')

  // git has no earlier state of a layer that is ignored, in a submodule or outside the repository.
  const layers = catalog.layers.map((layer) => realPathOf(layer.folder))
  const listed = (layer: string): string =>
    git(top, ['ls-files', '-zco', '--exclude-standard', '--', `${layer}/*`])
  const tracked = layers.filter((layer) => isWithin(top, layer) && (!isFolder(layer) || listed(layer)))
  const copyOf = (file: string): string => path.join(folder, 'tree', path.relative(top, file))

  // With an index of its own, git changes nothing in the repository.
  const env = { ...process.env, GIT_INDEX_FILE: path.join(folder, 'index') }
  const base = git(top, ['merge-base', commit, 'HEAD']) || commit
  const options = { cwd: top, env }
  execFileSync('git', ['read-tree', base], options)
  const input = git(top, ['ls-files', '-z', '--', root, ...tracked, `:!*${LOCK_FILE}`], env)
  execFileSync('git', ['checkout-index', '-z', '--stdin', `--prefix=${copyOf(top)}/`], { ...options, input })
  fs.mkdirSync(copyOf(root), { recursive: true })
  for (let above = root; isWithin(top, above) && above !== path.dirname(above); above = path.dirname(above)) {
    const packages = path.join(above, 'node_modules')
    if (isFolder(packages) && !isFolder(copyOf(packages)))
      fs.symlinkSync(packages, copyOf(packages), 'junction')
  }

  const messages = layers.map((layer, at) => {
    const where = path.resolve(root, settings.messages?.[at] ?? layer)
    return tracked.includes(layer) ? copyOf(where) : where
  })
  // Today's locales are listed, since the options may name one that is new.
  const { sourceLocale } = catalog
  const locales = catalog.withFallbacks(catalog.realLocales)
  const old = {
    ...settings,
    root: copyOf(root),
    messages,
    sourceLocale,
    extendedRoots: [],
    onDiagnostic: undefined,
  }
  const found = new Project({ ...old, locales }).catalog.layers.flatMap(({ files }) => [...files.keys()])
  return new Project({ ...old, locales: [...new Set([...locales, ...(settings.locales ? [] : found)])] })
}

/** Gives what git prints, and nothing if it fails. */
function git(cwd: string, args: string[], env = process.env): string {
  const { status, stdout } = spawnSync('git', args, { cwd, env, encoding: 'utf8', maxBuffer: Infinity })
  return status === 0 ? stdout.trimEnd() : ''
}
