// Lists the files below a folder that can hold calls, without what is installed, generated or ignored by git.

import fs from 'node:fs'
import path from 'node:path'
import type { Ignore } from 'ignore'
import { isFile, isWithin, readText, toPosix, tryReading } from '../../core/file-system.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import { fdir, ignore } from '../../core/lazy.ts'
import { MANIFEST_FILE } from '../../core/manifest.ts'
import { cached } from '../../core/objects.ts'

/** The dot-folders in which tools keep their output or copies of the source. Others, such as `.vitepress`, are read. */
const TOOL_FOLDERS =
  'git,hg,svn,yarn,pnpm-store,cache,tmp,temp,history,venv,turbo,nx,parcel-cache,nuxt,output,next,svelte-kit,astro,' +
  'docusaurus,react-router,quasar,vercel,netlify,wrangler,fluent-inline-kept'

const SKIPPED = new Set(['node_modules', ...TOOL_FOLDERS.split(',').map((name) => `.${name}`)])
const SKIPPED_AT_ROOT = ['dist', 'build', 'coverage', 'public']
const SKIPPED_IN_DOT_FOLDER = ['dist', 'cache', '.temp', 'worktrees']
const SKIPPED_FILE = /\.d\.[mc]?ts$|(?:^|[\\/])\.pnp\.\w+$/

interface ListOptions {
  /** Whether to list what git ignores too. */
  withIgnored?: boolean
  /** The code of a published package is its output, so that is listed, whether git ignores it or not. */
  isPublished?: boolean
}

export function listSources(root: string, { withIgnored, isPublished }: ListOptions = {}): string[] {
  const isIgnored = isPublished || withIgnored ? () => false : gitignoreBelow(root)
  const isSkipped = (folder: string): boolean => {
    const [parent, name] = [path.dirname(folder), path.basename(folder)]
    const skippedAtRoot = isPublished ? ['coverage'] : SKIPPED_AT_ROOT
    const skippedHere =
      parent === root ? skippedAtRoot : path.basename(parent)[0] === '.' ? SKIPPED_IN_DOT_FOLDER : []
    return (
      SKIPPED.has(name) ||
      skippedHere.includes(name) ||
      isIgnored(folder, '/') ||
      // The output of an earlier build has a manifest.
      isFile(path.join(folder, MANIFEST_FILE)) ||
      leadsBack(folder)
    )
  }
  return new (fdir().fdir)()
    .withSymlinks({ resolvePaths: false })
    .exclude((_, folder) => isSkipped(path.resolve(folder)))
    .filter((file) => fileTypeOf(file) !== undefined && !SKIPPED_FILE.test(file) && !isIgnored(file))
    .crawl(root)
    .sync()
    .sort()
}

/** Whether a folder is a link to one that contains it. */
function leadsBack(folder: string): boolean {
  const realPath = fs.realpathSync.native
  return tryReading(() => isWithin(realPath(folder), realPath(path.dirname(folder)))) ?? true
}

/** Returns a test for the paths below a root. A folder's path is given the suffix `/`. */
function gitignoreBelow(root: string): (file: string, suffix?: string) => boolean {
  const isIgnored = (file: string, suffix = ''): boolean => {
    // The nearest file with a rule that matches decides.
    for (const { folder, rules } of gitignoresIn(path.dirname(file))) {
      const { ignored, unignored } = rules.test(toPosix(path.relative(folder, file)) + suffix)
      if (ignored || unignored) return ignored
    }
    return false
  }
  const gitignoresIn = cached((folder: string): { folder: string; rules: Ignore }[] => {
    const file = path.join(folder, '.gitignore')
    const own = isFile(file)
      ? [{ folder, rules: ignore()({ ignorecase: false }).add(readText(file) ?? '') }]
      : []
    // The rules from above end at a repository's top, and at an app that they ignore as a whole.
    const isTop = folder === path.dirname(folder) || fs.existsSync(path.join(folder, '.git'))
    const inherits = !isTop && !(isWithin(folder, root) && isIgnored(folder, '/'))
    return inherits ? [...own, ...gitignoresIn(path.dirname(folder))] : own
  })
  return isIgnored
}
