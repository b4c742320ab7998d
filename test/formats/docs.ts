// The examples of docs/formats.md, as they stand there.
import fs from 'node:fs'
import path from 'node:path'
import { ROOT } from '../support/project.ts'

const page = fs.readFileSync(path.join(ROOT, 'docs/formats.md'), 'utf8')

/** The code blocks below a heading. */
export function examplesOf(heading) {
  const section = page.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`))
  return [...section.matchAll(/^```\w*\n([^]*?)^```/gm)].map(([, code]) => code)
}
