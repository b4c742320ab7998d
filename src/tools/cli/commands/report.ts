import { readText } from '../../../core/file-system.ts'
import { failForeignFile, hasHeader, writeFile } from '../../../core/write-file.ts'
import { checkProject } from '../../check/index.ts'
import { reportPage } from '../../check/report.ts'
import { UsageError } from '../command.ts'
import { defineProjectCommand, openProject } from '../project-options.ts'

export default defineProjectCommand({
  summary: 'Write an HTML page of what is translated, missing and broken',
  options: { out: { value: 'FILE', help: 'The page to write (default: fluent-inline-report.html)' } },

  async run({ out = 'fluent-inline-report.html', ...values }) {
    if (!/\.html?$/i.test(out))
      throw new UsageError(`--out is ${JSON.stringify(out)}. Name a file that ends in .html.`)
    const project = await openProject(values)
    const page = reportPage(await checkProject(project), project)
    // The second line of every report says what wrote it.
    const header = page.split('\n', 2).join('\n')
    if (!hasHeader(readText(out)?.replaceAll('\r', '') ?? '', header))
      failForeignFile(out, 'Name another file with --out.')
    writeFile(out, page)
    console.log(`Wrote ${out}.`)
  },
})
