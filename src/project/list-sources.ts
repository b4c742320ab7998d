// Lists the files below a folder that can hold calls. Every build does this, and a walk of our own takes a fraction of
// the time that loading and compiling globs does.

import fs from 'node:fs'
import path from 'node:path'
import { tryReading } from '../core/file-system.ts'
import { fileTypeOf } from '../core/file-types.ts'

/** The dot-folders in which tools keep their output or copies of the source. Others, such as `.vitepress`, are read. */
const TOOL_FOLDERS =
  'git,hg,svn,yarn,pnpm-store,cache,tmp,temp,history,venv,turbo,nx,parcel-cache,nuxt,output,next,svelte-kit,astro,' +
  'docusaurus,react-router,quasar,vercel,netlify,wrangler'

const GENERATED_IN_DOT_FOLDER = ['dist', 'cache', '.temp', 'worktrees']

const DECLARATION_FILE = /\.d\.[mc]?ts$/

/** Leaves out what is installed or, by default, generated. Symbolic links are followed, but not in a circle. */
export function listSources(root: string, withOutput = false): string[] {
  const skipped = new Set([
    'node_modules',
    ...TOOL_FOLDERS.split(',').map((name) => `.${name}`),
    ...ignoredDotFolders(root),
  ])
  const skippedAtRoot = withOutput ? ['coverage'] : ['dist', 'build', 'coverage', 'public']
  const files: string[] = []

  const walk = (folder: string, ancestors: string[]): void => {
    const real = tryReading(() => fs.realpathSync.native(folder))
    if (!real || ancestors.includes(real)) return
    const isRoot = !ancestors.length
    const isDotFolder = path.basename(folder).startsWith('.')
    const skippedHere = isRoot ? skippedAtRoot : isDotFolder ? GENERATED_IN_DOT_FOLDER : []
    for (const entry of tryReading(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
      const { name } = entry
      if (skipped.has(name) || skippedHere.includes(name) || (isRoot && name.startsWith('.pnp.'))) continue
      const file = path.join(folder, name)
      const kind = entry.isSymbolicLink() ? tryReading(() => fs.statSync(file)) : entry
      if (kind?.isDirectory()) walk(file, [...ancestors, real])
      else if (kind?.isFile() && fileTypeOf(name) && !DECLARATION_FILE.test(name)) files.push(file)
    }
  }
  walk(path.resolve(root), [])
  return files.sort()
}

function ignoredDotFolders(root: string): string[] {
  const text = tryReading(() => fs.readFileSync(path.join(root, '.gitignore'), 'utf8')) ?? ''
  return [...text.matchAll(/^\/?(\.[\w.-]+)(?:\/\**)?\s*$/gm)].map(([, name]) => name!)
}
