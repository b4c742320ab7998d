// The ids that `t(someVariable)` may ask for. A bundler shows us one module at a time, and a table must be whole
// when its module is compiled, so the app's files are searched for `msg()` as soon as a table needs it.

import fs from 'node:fs'
import type { IdPattern } from '../compiler/request.ts'
import type { Scan } from '../scan/sites.ts'
import type { SourceFiles } from './files.ts'

export interface DynamicIds {
  /** Empty where nothing narrows the ids. */
  patterns: IdPattern[]
  /** The files that mark any. */
  files: string[]
}

export function findDynamicIds(
  listed: string[] | undefined,
  files: SourceFiles,
  scan: (file: string, code: string) => Scan,
): DynamicIds {
  const marked = new Set<string>()
  const marking: string[] = []
  for (const file of files.list()) {
    const code = fs.readFileSync(file, 'utf8')
    if (!mayMarkIds(code)) continue
    const found = scan(file, code)
    const ids = [...found.marked, ...(found.template?.scan.marked ?? [])]
    for (const { id } of ids) marked.add(id)
    if (ids.length) marking.push(file)
  }
  return {
    patterns: [
      ...(listed ?? []).map((pattern) => pattern.split('*')),
      ...[...marked].sort().map((id) => [id]),
    ],
    files: marking,
  }
}

export function mayMarkIds(code: string): boolean {
  return /\bmsg\b/.test(code) && code.includes('fluent-inline')
}
