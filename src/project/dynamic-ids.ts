// Finds the ids that `t(someVariable)` may use. A bundler transforms one module at a time, but a table must be
// complete when its module is compiled, so all of the app's files are searched for `msg()` when the first table is
// needed.

import fs from 'node:fs'
import type { IdPattern } from '../compiler/request.ts'
import type { Scan } from '../scan/sites.ts'
import type { SourceFiles } from './files.ts'

export interface DynamicIds {
  /**
   * The patterns from the `dynamicIds` option and the ids in `msg()` calls. If there are none, any id may be used.
   */
  patterns: IdPattern[]
  /** The files that contain `msg()` calls. */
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
    const ids = [...found.msgIds, ...(found.template?.scan.msgIds ?? [])]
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
