import { findMissing } from '../../check/missing.ts'
import { counted } from '../../check/print.ts'
import { displayPath } from '../../diagnostics/diagnostic.ts'
import { defineCommand, UsageError } from '../command.ts'
import { openProject, PROJECT_OPTIONS, requireLocale, SETTINGS_NOTE } from '../project-options.ts'

export default defineCommand({
  positionals: ['<locale>'],
  options: { new: { help: 'Start a locale that the project does not have yet' }, ...PROJECT_OPTIONS },
  notes: `The messages go to standard output, and remarks to standard error. No file is changed.\n${SETTINGS_NOTE}`,

  async run({ new: isNew, ...values }, [spelling]) {
    const project = await openProject(values)
    const locale = requireLocale(project, spelling!, isNew)
    if (locale === project.catalog.sourceLocale)
      throw new UsageError(`${locale} is the source locale. Name a translation.`)
    const { text, entries, toReplace } = await findMissing(project, locale)
    if (!entries.length) return console.error(`${locale} lacks nothing.`)

    process.stdout.write(text)
    const components = new Set(
      entries.map(({ source }) => source.file).filter((file) => file.endsWith('.vue')),
    )
    const terms = entries.filter(({ id }) => id[0] === '-').length
    const andTerms = terms ? ` and ${counted(terms, 'term')}` : ''
    console.error(`${locale} lacks ${counted(entries.length - terms, 'message')}${andTerms}.`)
    if (toReplace.length)
      console.error(`Replace its broken or incomplete entries for: ${toReplace.join(', ')}.`)
    if (components.size)
      console.error(`Some belong in the <fluent> blocks of: ${[...components].map(displayPath).join(', ')}.`)
  },
})
