import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { describeChanges } from '../../review/markdown.ts'
import { projectAt } from '../../review/revision.ts'
import { defineCommand } from '../command.ts'
import { openProject, PROJECT_OPTIONS, SETTINGS_NOTE } from '../project-options.ts'

export default defineCommand({
  summary: 'Print the changes to the messages since a git revision, as Markdown',
  positionals: ['<revision>'],
  options: PROJECT_OPTIONS,
  notes: SETTINGS_NOTE,

  async run(values, [revision]) {
    const project = await openProject(values)
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'fluent-inline-'))
    try {
      process.stdout.write(await describeChanges(revision!, projectAt(revision!, project, folder), project))
    } finally {
      fs.rmSync(folder, { recursive: true })
    }
  },
})
