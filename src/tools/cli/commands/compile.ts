import path from 'node:path'
import { summarize } from '../../../core/diagnostics/reporter.ts'
import { counted } from '../../check/print.ts'
import { writeModules } from '../../standalone/index.ts'
import { UsageError } from '../command.ts'
import { defineProjectCommand, openProject } from '../project-options.ts'

export default defineProjectCommand({
  summary: 'Write the messages as ES modules for a server',
  options: { out: { value: 'DIR', help: 'The folder for the modules (required)' } },

  async run({ out, ...values }) {
    if (!out) throw new UsageError('--out is missing: name the folder for the modules.')
    const project = await openProject(values)
    const { diagnostics } = await writeModules(project, path.resolve(out))
    if (diagnostics.length) console.error(`${summarize(diagnostics)}\n`)
    const locales = new Set([project.catalog.sourceLocale, ...project.catalog.locales])
    console.log(`Wrote ${counted(locales.size, 'locale')} to ${out}. Import ${path.join(out, 'index.js')}.`)
  },
})
