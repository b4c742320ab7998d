// Decides whether a <Localized> that a template uses without an import is ours or the app's own component.

import fs from 'node:fs'
import type { SourceFiles } from './files.ts'

/** Whether any of the app's files registers our <Localized> as a global Vue component. */
export function registersLocalized(files: SourceFiles): boolean {
  return files.list().some((file) => {
    const code = fs.readFileSync(file, 'utf8')
    return code.includes('fluent-inline/vue') && /\.component\(\s*['"`]localized['"`]/i.test(code)
  })
}
