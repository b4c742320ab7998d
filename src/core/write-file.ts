// How commands write: a file is replaced whole or not at all, and only if it is ours to replace.

import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { causeOf, displayPath, failSetup } from './diagnostics/diagnostic.ts'
import { tryReading } from './file-system.ts'

/** Makes the folder too. A link stays a link, and a file keeps its permissions. */
export function writeFile(file: string, content: string | Uint8Array): void {
  const target = tryReading(() => fs.realpathSync(file)) ?? file
  const before = tryReading(() => fs.statSync(target))
  const temporary = path.join(path.dirname(target), `.fluent-inline-${randomUUID()}.tmp`)
  try {
    // Renaming would put a file in the place of a pipe or a device.
    if (before && !before.isFile()) return fs.writeFileSync(target, content)
    fs.mkdirSync(path.dirname(target), { recursive: true })
    fs.writeFileSync(temporary, content)
    if (before) fs.chmodSync(temporary, before.mode)
    fs.renameSync(temporary, target)
  } catch (cause) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary)
    throw new Error(`${displayPath(path.resolve(file))} cannot be written: ${causeOf(cause)}`, { cause })
  }
}

/** Whether a text starts with our header, or is the part of it that an older release left on a full disk. */
export function hasHeader(text: string, header: string): boolean {
  return header.startsWith(text.slice(0, header.length))
}

export function failForeignFile(file: string, fix: string): never {
  return failSetup(
    `${displayPath(path.resolve(file))} was not written by this command, and would be overwritten.`,
    fix,
  )
}
