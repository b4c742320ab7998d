import { displayPath } from '../../../core/diagnostics/diagnostic.ts'
import { readText } from '../../../core/file-system.ts'
import { writeFile } from '../../../core/write-file.ts'
import { Lock, translatedTexts } from '../../check/lock.ts'
import { counted } from '../../check/print.ts'
import { readAllLocales } from '../../check/read-all.ts'
import { collectUsage } from '../../check/usage.ts'
import { UsageError } from '../command.ts'
import { defineProjectCommand, openProject, requireLocale } from '../project-options.ts'

export default defineProjectCommand({
  summary: 'Record which source text each translation is of',
  positionals: ['[id...]'],
  takesTerms: true,
  options: {
    accept: { help: 'Take the stale translations of these ids as right' },
    locale: { value: 'LOCALE', multiple: true, help: 'Accept only in this locale; can be repeated' },
  },
  notes: 'Writes fluent-inline.lock, which belongs in version control.',

  async run({ accept, locale, ...values }, ids) {
    if (accept ? !ids.length : ids.length || locale) throw new UsageError('Write --accept and then the ids.')
    const project = await openProject(values)
    const locales = locale?.map((spelling) => requireLocale(project, spelling))
    const all = await readAllLocales(project)
    const { messageSets } = await collectUsage(project)
    const texts = translatedTexts(project, messageSets, all)
    const lock = new Lock(project)
    const chosen = texts.filter((text) => locales?.includes(text.locale) ?? true)
    for (const id of ids) {
      const named = chosen.filter((text) => text.id === id || text.source.id === id)
      if (!named.length)
        throw new UsageError(`There is no translation of "${id}" in ${locales ?? 'any locale'}.`)
      for (const text of named) lock.accept(text)
    }
    const text = lock.print(texts, messageSets)
    const isSame = readText(lock.file)?.replaceAll('\r', '') === text
    if (!isSame) writeFile(lock.file, text)
    console.log(
      isSame
        ? 'Nothing to change.'
        : `Recorded ${counted(texts.length, 'translation')} in ${displayPath(lock.file)}.`,
    )
    const stale = texts.filter((text) => lock.isStale(text)).length
    if (stale)
      console.error(`${stale} still stale. "fluent-inline check --code stale-translation" lists them.`)
  },
})
