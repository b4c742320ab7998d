import fs from 'node:fs'
import path from 'node:path'
import { ROOT } from '../../support/project.ts'

/** The examples of docs/bundlers.md, by the file name in their first line. */
export const EXAMPLES = Object.fromEntries(
  [
    ...fs
      .readFileSync(path.join(ROOT, 'docs/bundlers.md'), 'utf8')
      .matchAll(/```js\n\/\/ (\S+)\n([^]*?)```/g),
  ].map(([, name, code]) => [name, code]),
)
