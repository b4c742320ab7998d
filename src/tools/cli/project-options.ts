// The options shared by the commands that read a project, and the loading of that project's settings.
import path from 'node:path'
import { FluentInlineError } from '../../core/diagnostics/diagnostic.ts'
import { isFolder } from '../../core/file-system.ts'
import { localeName } from '../../messages/catalog/locale.ts'
import { loadSettings } from '../../project/options/settings.ts'
import { Project } from '../../project/project.ts'
import { unknown, UsageError, type Command, type CommandOptions, type Values } from './command.ts'
import { readToolConfig } from './tool-config.ts'

const PROJECT_OPTIONS = {
  root: { value: 'DIR', help: "The project's folder (default: the current one)" },
  messages: {
    value: 'PATH',
    multiple: true,
    help: 'A folder of catalogues or a pattern; repeat it for layers',
  },
  'source-locale': { value: 'LOCALE', help: 'The locale that defines the ids' },
  'skip-vite-config': { help: 'Do not load vite.config.* or nuxt.config.*' },
} as const

const SETTINGS_NOTE =
  "Options come from fluent-inline.config.* and from the plugin in vite.config.* or nuxt.config.*; flags override both.\nOther bundlers' configs are not read."

/** Like `defineCommand`, and adds the options that `openProject` takes. */
export function defineProjectCommand<const Own extends CommandOptions>(
  command: Command<Own, Values<typeof PROJECT_OPTIONS>>,
): Command {
  const notes = command.notes ? `${command.notes}\n${SETTINGS_NOTE}` : SETTINGS_NOTE
  return { ...command, options: { ...command.options, ...PROJECT_OPTIONS }, notes } as Command
}

export async function openProject(values: Values<typeof PROJECT_OPTIONS>): Promise<Project> {
  const { root: given = '.', messages, 'source-locale': sourceLocale } = values
  if (!isFolder(given)) throw new UsageError(`--root is ${JSON.stringify(given)}, which is not a folder.`)
  if (sourceLocale && !localeName(sourceLocale))
    throw new UsageError(`--source-locale is ${JSON.stringify(sourceLocale)}. Use a locale, such as en.`)

  const folder = path.resolve(given)
  const config = values['skip-vite-config'] ? undefined : await readToolConfig(folder)
  const flags = { ...(messages && { messages }), ...(sourceLocale && { sourceLocale }) }
  const settings = await loadSettings(config?.root ?? folder, { ...config?.options, ...flags })
  try {
    return new Project({ ...settings, extendedRoots: config?.extendedRoots })
  } catch (error) {
    if (error instanceof FluentInlineError && !settings.configFile && !config?.options) {
      error.message +=
        "\n  If your options are in a bundler's config, move them to fluent-inline.config.js, which the plugin reads too, or pass --root, --messages and --source-locale."
    }
    throw error
  }
}

/** Normalizes a locale from the command line. Throws if the project lacks it, unless `mayBeNew` is set. */
export function requireLocale({ catalog }: Project, spelling: string, mayBeNew = false): string {
  const locale = mayBeNew ? localeName(spelling) : catalog.find(spelling)
  if (!locale || catalog.isPseudo(locale)) throw unknown('locale', spelling, catalog.realLocales)
  return locale
}
