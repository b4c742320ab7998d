import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { describeChanges, MAX_ROWS } from '../../review/markdown.ts'
import { projectAt } from '../../review/revision.ts'
import { defineProjectCommand, openProject } from '../project-options.ts'

export default defineProjectCommand({
  summary: 'Print the changes to the messages since a git revision, as Markdown',
  positionals: ['<revision>'],
  options: { all: { help: `List every change, also beyond ${MAX_ROWS} rows` } },

  async run({ all, ...values }, [revision]) {
    const project = await openProject(values)
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'fluent-inline-'))
    try {
      const old = projectAt(revision!, project, folder)
      process.stdout.write(await describeChanges(revision!, old, project, all))
    } finally {
      fs.rmSync(folder, { recursive: true })
    }
  },
})
