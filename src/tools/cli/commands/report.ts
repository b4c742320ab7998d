import fs from 'node:fs'
import path from 'node:path'
import { checkProject } from '../../check/index.ts'
import { reportPage } from '../../check/report.ts'
import { defineCommand, UsageError } from '../command.ts'
import { openProject, PROJECT_OPTIONS, SETTINGS_NOTE } from '../project-options.ts'

export default defineCommand({
  summary: 'Write an HTML page of what is translated, missing and broken',
  options: {
    out: { value: 'FILE', help: 'The page to write (default: fluent-inline-report.html)' },
    ...PROJECT_OPTIONS,
  },
  notes: SETTINGS_NOTE,

  async run({ out = 'fluent-inline-report.html', ...values }) {
    if (!/\.html?$/i.test(out))
      throw new UsageError(`--out is ${JSON.stringify(out)}. Name a file that ends in .html.`)
    const project = await openProject(values)
    const page = reportPage(await checkProject(project), project)
    fs.mkdirSync(path.dirname(out), { recursive: true })
    fs.writeFileSync(out, page)
    console.log(`Wrote ${out}.`)
  },
})
