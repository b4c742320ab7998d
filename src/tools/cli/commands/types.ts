import path from 'node:path'
import { displayPath } from '../../../core/diagnostics/diagnostic.ts'
import { summarize, throwErrors } from '../../../core/diagnostics/reporter.ts'
import { typesFile, writeTypes } from '../../typegen/index.ts'
import { isIncluded } from '../../typegen/tsconfig.ts'
import { UsageError } from '../command.ts'
import { defineProjectCommand, openProject } from '../project-options.ts'

export default defineProjectCommand({
  summary: 'Write the declarations that let TypeScript check ids and arguments',
  options: {
    out: {
      value: 'FILE',
      help: 'The file to write (default: the "types" option, else src/fluent-inline.d.ts or the like)',
    },
  },

  async run({ out, ...values }) {
    if (out && !/\.d\.[cm]?ts$/.test(out))
      throw new UsageError(`--out is ${JSON.stringify(out)}. Name a file that ends in .d.ts.`)
    const project = await openProject(values)
    const { catalog, reporter, settings } = project
    // Declarations from a source locale that cannot be read would turn every call into an error.
    await catalog.prepare([catalog.sourceLocale])
    catalog.entries(catalog.sourceLocale)
    const diagnostics = reporter.take()
    const warnings = summarize(diagnostics)
    if (warnings) console.error(warnings)
    throwErrors(diagnostics)

    const file = out ? path.resolve(out) : typesFile(project)
    const isChanged = await writeTypes(project, file)
    console.log(isChanged ? `Wrote ${displayPath(file)}.` : `${displayPath(file)} is up to date.`)
    if (!isIncluded(settings.root, file)) console.error('Add it to "include" in your tsconfig.json.')
  },
})
