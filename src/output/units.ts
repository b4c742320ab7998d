// Works out which of a bundle's files differ by locale: those with marks, and those that refer to one that differs.

import path from 'node:path'
import { fail } from '../diagnostics/diagnostic.ts'
import { findMarks, type Slot } from '../inline/fill.ts'
import { MARK_PREFIX, PAGE_MARK } from '../inline/marks.ts'
import type { Project } from '../project/project.ts'
import type { Range } from '../scan/sites.ts'
import { isPage, isScript, textOf, UNHASHED, type OutputFile } from './files.ts'

export interface Reference extends Range {
  to: Unit
}

/** A text file of the bundle. */
export interface Unit {
  file: OutputFile
  text: string
  /** The part of its name that linking changes, and by which other files refer to it. */
  token: string | undefined
  marks: Slot[]
  references: Reference[]
  varies: boolean
  /** Also true for a file that is the same in all locales, but has or holds a name that linking takes back. */
  changes: boolean
}

export interface Units {
  units: Unit[]
  /** The locales that calls insist on. */
  locales: string[]
}

/** Gives the units that change. Throws where a mark cannot be filled. */
export function findUnits(files: OutputFile[], project: Project): Units {
  const maps = new Set(files.map(({ map }) => map))
  const locales: string[] = []
  const all = files.flatMap((file): Unit[] => {
    const text = maps.has(file.name) ? undefined : textOf(file)
    if (text === undefined) return []
    const hasMarks = (isPage(file.name) ? text.replace(PAGE_MARK, '') : text).includes(MARK_PREFIX)
    const found = hasMarks && isScript(file.name) && file.hash ? findMarks(text, project) : undefined
    if (hasMarks && !found) fail('mark-left', undefined, { file: file.name })
    locales.push(...(found?.locales ?? []))
    const varies = hasMarks || isPage(file.name)
    return [
      {
        file,
        text,
        token: tokenOf(file),
        marks: found?.slots ?? [],
        references: [],
        varies,
        changes: varies || file.name.includes(UNHASHED),
      },
    ]
  })

  const byToken = new Map(
    all.flatMap((unit) => (unit.token && isScript(unit.file.name) ? [[unit.token, unit] as const] : [])),
  )
  const anyToken = new RegExp(
    [...byToken.keys()].map((token) => token.replace(/[^\w-]/g, '\\$&')).join('|') || '(?!)',
    'g',
  )
  const referrers = new Map(all.map((unit) => [unit, new Set<Unit>()]))
  for (const unit of all) {
    for (const { 0: token, index } of unit.text.matchAll(anyToken)) {
      const to = byToken.get(token)!
      unit.references.push({ start: index, end: index + token.length, to })
      referrers.get(to)!.add(unit)
    }
  }
  for (const flag of ['varies', 'changes'] as const) {
    const reached = new Set(all.filter((unit) => unit[flag]))
    for (const unit of reached) {
      unit[flag] = unit.changes = true
      for (const referrer of referrers.get(unit)!) reached.add(referrer)
    }
  }

  const units = all.filter(({ changes }) => changes)
  for (const unit of units) unit.references = unit.references.filter(({ to }) => to.changes)
  return { units: units.sort((a, b) => (a.file.name < b.file.name ? -1 : 1)), locales }
}

/** As much of the name as every reference has: AMD leaves out the extension, and a relative path the folder. */
function tokenOf({ name, hash, isReferredToByHash }: OutputFile): string | undefined {
  if (!hash || isReferredToByHash) return hash
  if (name.includes(UNHASHED + hash)) return UNHASHED + hash
  const { name: stem } = path.posix.parse(name)
  // Where the hash names a folder, files in it refer to each other without it, and all move together.
  return stem.includes(hash) && /^[\w.-]+$/.test(stem) ? stem : hash
}
