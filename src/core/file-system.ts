// Questions about files that many parts ask. A path that cannot be read counts as absent.

import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'

/** Returns undefined if `read` throws, as it does for a broken link, a missing package or a value that Intl refuses. */
export function tryReading<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

export function readText(file: string): string | undefined {
  return tryReading(() => fs.readFileSync(file, 'utf8'))
}

export function realPathOf(file: string): string {
  return tryReading(() => fs.realpathSync.native(file)) ?? file
}

function statsOf(file: string): fs.Stats | undefined {
  return tryReading(() => fs.statSync(file, { throwIfNoEntry: false }))
}

export function toPosix(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/')
}

export function isFile(file: string): boolean {
  return statsOf(file)?.isFile() ?? false
}

export function isFolder(file: string): boolean {
  return statsOf(file)?.isDirectory() ?? false
}

/** Whether a path is a folder itself, or anywhere below it. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file)
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative)
}

export function isInNodeModules(file: string): boolean {
  return file.split(path.sep).includes('node_modules')
}

/** Looks for `name` in a folder and in those above it, but not above one that holds `boundary`. */
export function findUp(name: string, folder: string, boundary = name): string | undefined {
  const file = path.join(folder, name)
  if (fs.existsSync(file)) return file
  const isTop = folder === path.dirname(folder) || fs.existsSync(path.join(folder, boundary))
  return isTop ? undefined : findUp(name, path.dirname(folder), boundary)
}

/** Whether Node's `require` would find a module from a file. */
export function canResolve(specifier: string, importer: string): boolean {
  return tryReading(() => createRequire(importer).resolve(specifier)) !== undefined
}
