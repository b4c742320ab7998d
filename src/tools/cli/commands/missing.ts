import { displayPath } from '../../../core/diagnostics/diagnostic.ts'
import { isTerm } from '../../../messages/catalog/definitions.ts'
import type { Project } from '../../../project/project.ts'
import { findMissing } from '../../check/missing.ts'
import { counted } from '../../check/print.ts'
import { unknown, UsageError } from '../command.ts'
import { defineProjectCommand, openProject, requireLocale } from '../project-options.ts'

export default defineProjectCommand({
  summary: 'Print the messages that a locale lacks, ready to translate',
  positionals: ['<locale>'],
  options: {
    new: { help: 'Start a locale that the project does not have yet' },
    library: { value: 'NAME', help: 'Print what this library lacks, for the option "overrides"' },
  },
  notes: 'The messages go to standard output, and remarks to standard error. No file is changed.',

  async run({ new: isNew, library, ...values }, [spelling]) {
    const app = await openProject(values)
    const locale = requireLocale(app, spelling!, isNew)
    const project = library === undefined ? app : openLibrary(app, library)
    if (locale === project.catalog.sourceLocale)
      throw new UsageError(`${locale} is the source locale. Name a translation.`)
    const { text, entries, toReplace, libraries } = await findMissing(project, locale)
    for (const { name, ids } of libraries) {
      console.error(
        `In the library ${name}, ${locale} lacks ${counted(ids.length, 'message')}, such as "${ids[0]}". ` +
          `"fluent-inline missing ${locale} --library ${name}" prints them.`,
      )
    }
    if (!entries.length)
      return console.error(`${locale} lacks nothing${libraries.length ? " of the app's own" : ''}.`)

    process.stdout.write(text)
    const components = new Set(entries.flatMap(({ source: { file } }) => (file.endsWith('.vue') ? file : [])))
    const terms = entries.filter(isTerm).length
    const andTerms = terms ? ` and ${counted(terms, 'term')}` : ''
    console.error(`${locale} lacks ${counted(entries.length - terms, 'message')}${andTerms}.`)
    if (toReplace.length)
      console.error(`Replace its broken, stale or incomplete entries for: ${toReplace.join(', ')}.`)
    if (components.size)
      console.error(`Some belong in the <fluent> blocks of: ${[...components].map(displayPath).join(', ')}.`)
  },
})

function openLibrary({ libraries }: Project, name: string): Project {
  const installed = libraries.installed()
  const found = installed.find(({ fields }) => fields.name === name)
  if (found) return libraries.open(found)
  if (!installed.length)
    throw new UsageError('The project depends on no library that has its own catalogues.')
  const names = installed.flatMap(({ fields }) => fields.name ?? [])
  throw unknown('library', name, names)
}
