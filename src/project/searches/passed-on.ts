// Decides whether a `getString` on an object of unknown origin can be that of the library in `compat`.

import fs from 'node:fs'
import type { Scan } from '../../analysis/scan/sites.ts'
import type { SourceFiles } from '../files.ts'
import { isTestFile } from '../test-files.ts'

/** Whether any of the app's files hands the library's object or functions to code that the analysis may not follow. */
export function passesLibraryOn(
  files: SourceFiles,
  root: string,
  scan: (file: string, code: string) => Scan[],
): boolean {
  return files.list().some((file) => {
    const code = isTestFile(root, file) ? '' : fs.readFileSync(file, 'utf8')
    if (!/fluent|l10n|Localization|getString/i.test(code)) return false
    return /\bwithLocalization\b/.test(code) || scan(file, code).some((each) => each.passesLibraryOn)
  })
}
