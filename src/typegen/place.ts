// Where the declarations go if no option says: somewhere that the project's tsconfig includes.

import fs from 'node:fs'
import path from 'node:path'
import { json, picomatch } from '../lazy.ts'
import { toPosix } from '../project/files.ts'

const FILE = 'fluent-inline.d.ts'

/** The root's tsconfig.json, or one above it in the same package. */
export function findTsconfig(folder: string): string | undefined {
  const file = path.join(folder, 'tsconfig.json')
  if (fs.existsSync(file)) return file
  const isTop = fs.existsSync(path.join(folder, 'package.json')) || path.dirname(folder) === folder
  return isTop ? undefined : findTsconfig(path.dirname(folder))
}

export function defaultPlace(root: string): string {
  const patterns = includesOf(findTsconfig(root))
  const folders = [path.join(root, 'src'), root, ...patterns.map(({ folder }) => folder)]
  const candidates = folders
    .filter((folder) => !path.relative(root, folder).startsWith('..') && isFolder(folder))
    .map((folder) => path.join(folder, FILE))
  return candidates.find((file) => matches(patterns, file)) ?? candidates[0]!
}

/** Whether the tsconfig, or one that it refers to, takes in this file. */
export function isIncluded(root: string, file: string): boolean {
  return matches(includesOf(findTsconfig(root)), file)
}

interface Include {
  folder: string
  /** Relative to the folder. */
  glob: string
}

function matches(patterns: Include[], file: string): boolean {
  return patterns.some(({ folder, glob }) => picomatch().isMatch(toPosix(path.relative(folder, file)), glob))
}

function isFolder(folder: string): boolean {
  return fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ?? false
}

interface Tsconfig {
  include?: string[]
  files?: string[]
  extends?: string | string[]
  references?: { path: string }[]
}

function read(file: string): Tsconfig {
  return (fs.existsSync(file) && json().parse(fs.readFileSync(file, 'utf8'))) || {}
}

function includesOf(file: string | undefined, seen = new Set<string>()): Include[] {
  if (!file || seen.has(file)) return []
  seen.add(file)
  const folder = path.dirname(file)
  const referred = listOf(read(file).references).flatMap((reference) => {
    const target = path.resolve(folder, `${reference?.path}`)
    return includesOf(isFolder(target) ? path.join(target, 'tsconfig.json') : target, seen)
  })
  return [...(listedIn(file, folder, []) ?? [{ folder, glob: '**/*' }]), ...referred]
}

/** What a config lists, or inherits. A config from a package is not followed: those set compiler options. */
function listedIn(file: string, configDir: string, above: string[]): Include[] | undefined {
  if (above.includes(file)) return undefined
  const { include, files, extends: parents } = read(file)
  if (!include && !files) {
    return listOf(parents)
      .filter((parent) => `${parent}`.startsWith('.'))
      .map((parent) => path.resolve(path.dirname(file), parent.replace(/(\.json)?$/, '.json')))
      .map((parent) => listedIn(parent, configDir, [...above, file]))
      .findLast(Boolean)
  }
  return [...listOf(include), ...listOf(files)].map((written) => {
    const steps = `${written}`.replace('${configDir}', toPosix(configDir)).split('/')
    const wild = steps.findIndex((step) => /[*?]/.test(step))
    const fixed = path.resolve(path.dirname(file), steps.slice(0, wild < 0 ? undefined : wild).join('/'))
    if (wild >= 0) return { folder: fixed, glob: steps.slice(wild).join('/') }
    return isFolder(fixed)
      ? { folder: fixed, glob: '**/*' }
      : { folder: path.dirname(fixed), glob: path.basename(fixed) }
  })
}

function listOf<Item>(value: Item | Item[] | undefined): Item[] {
  return value ? ([value].flat() as Item[]) : []
}
