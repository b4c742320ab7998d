import fs from 'node:fs'
import path from 'node:path'
import { ROOT } from './project.ts'

/** The code blocks of a page that start with a comment that names their file, by that name. */
export function examplesIn(page, { withoutSection = '' } = {}) {
  const blocks = fs
    .readFileSync(path.join(ROOT, page), 'utf8')
    .split(/^(?=## )/m)
    .filter((section) => !section.startsWith(`## ${withoutSection}\n`))
    .join('')
    .matchAll(/^```\w*\n(?:\/\/|#|<!--) ([\w/.-]+\.\w+)(?: -->)?\n([^]*?)^```$/gm)
  return Object.fromEntries([...blocks].map(([, name, code]) => [name, code]))
}
