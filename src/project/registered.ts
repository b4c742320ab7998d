// A <Localized> that a component does not import may be the app's own.

import fs from 'node:fs'
import type { SourceFiles } from './files.ts'

/** Whether any of the app's files registers ours for the whole app. */
export function registersLocalized(files: SourceFiles): boolean {
  return files.list().some((file) => {
    const code = fs.readFileSync(file, 'utf8')
    return code.includes('fluent-inline/vue') && /\.component\(\s*['"`]localized['"`]/i.test(code)
  })
}
