// Tells an app's tests from its own code, by the names that test runners look for.

import path from 'node:path'
import { toPosix } from '../core/file-system.ts'

/** A folder named `test` deeper in the app may well hold pages, so only one at the top counts. */
const TEST_FILE = /\.(?:test|spec|cy)\.\w+$|(?:^|\/)__(?:tests|mocks)__\/|^(?:src\/)?(?:tests?|e2e|cypress)\//

export function isTestFile(root: string, file: string): boolean {
  return TEST_FILE.test(toPosix(path.relative(root, file)))
}
