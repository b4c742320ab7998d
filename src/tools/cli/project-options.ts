// The options shared by the commands that read a project, and the loading of that project's settings.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { causeOf, fail, FluentInlineError } from '../../core/diagnostics/diagnostic.ts'
import { Source } from '../../core/diagnostics/source.ts'
import { isFolder } from '../../core/file-system.ts'
import { localeName } from '../../messages/catalog/locale.ts'
import { loadSettings } from '../../project/options/settings.ts'
import type { Options } from '../../project/options/types.ts'
import { Project } from '../../project/project.ts'
import { unknown, UsageError, type Values } from './command.ts'
import { optionsInNuxtConfig } from './nuxt-config.ts'

export const PROJECT_OPTIONS = {
  root: { value: 'DIR', help: "The project's folder (default: the current one)" },
  messages: {
    value: 'PATH',
    multiple: true,
    help: 'A folder of catalogues or a pattern; repeat it for layers',
  },
  'source-locale': { value: 'LOCALE', help: 'The locale that defines the ids' },
  'skip-vite-config': { help: 'Do not load vite.config.* or nuxt.config.*' },
} as const

export const SETTINGS_NOTE =
  "Options come from fluent-inline.config.* and from the plugin in vite.config.* or nuxt.config.*; flags override both.\nOther bundlers' configs are not read."

export async function openProject(values: Values<typeof PROJECT_OPTIONS>): Promise<Project> {
  const { root: given = '.', messages, 'source-locale': sourceLocale } = values
  if (!isFolder(given)) throw new UsageError(`--root is ${JSON.stringify(given)}, which is not a folder.`)
  if (sourceLocale && !localeName(sourceLocale))
    throw new UsageError(`--source-locale is ${JSON.stringify(sourceLocale)}. Use a locale, such as en.`)

  const folder = path.resolve(given)
  const inNuxt = values['skip-vite-config'] ? undefined : await optionsInNuxtConfig(folder)
  const { root, options } =
    inNuxt || values['skip-vite-config'] ? { root: folder, options: inNuxt } : await fromViteConfig(folder)
  const flags = { ...(messages && { messages }), ...(sourceLocale && { sourceLocale }) }
  const settings = await loadSettings(root, { ...options, ...flags })
  try {
    return new Project(settings)
  } catch (error) {
    if (error instanceof FluentInlineError && !settings.configFile && !options) {
      error.message +=
        "\n  If your options are in a bundler's config, move them to fluent-inline.config.js, which the plugin reads too, or pass --root, --messages and --source-locale."
    }
    throw error
  }
}

/** Normalizes a locale from the command line. Throws if the project lacks it, unless `mayBeNew` is set. */
export function requireLocale({ catalog }: Project, spelling: string, mayBeNew = false): string {
  const locale = mayBeNew ? localeName(spelling) : catalog.find(spelling)
  const real = catalog.locales.filter((other) => !catalog.isPseudo(other))
  if (!locale || catalog.isPseudo(locale)) throw unknown('locale', spelling, real)
  return locale
}

const VITE_CONFIGS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((extension) => `vite.config.${extension}`)

/** Reads the plugin's options from vite.config.*, with Vite's own loader so that it is evaluated as in a build. */
async function fromViteConfig(folder: string): Promise<{ root: string; options?: Options }> {
  const file = VITE_CONFIGS.map((name) => path.join(folder, name)).find((name) => fs.existsSync(name))
  if (!file) return { root: folder }
  try {
    const home = path.dirname(createRequire(file).resolve('vite/package.json'))
    const vite: typeof import('vite') = await import(
      pathToFileURL(path.join(home, 'dist/node/index.js')).href
    )
    const loaded = await vite.loadConfigFromFile(
      { command: 'build', mode: 'production' },
      file,
      folder,
      'silent',
    )
    const plugin = (await flatten(loaded?.config.plugins)).find(({ name }) => name === 'fluent-inline:config')
    if (!plugin) return { root: folder }
    return { root: path.resolve(folder, loaded?.config.root ?? ''), options: plugin.api?.options }
  } catch (error) {
    // With the default options in place of the real ones, a command would give wrong advice.
    return fail('unsupported-setup', new Source(file, '').at(0), {
      message: `The file cannot be loaded, so the plugin's options are unknown: ${causeOf(error).split('\n')[0]}`,
      fix: "Install the project's packages, or correct the file. If it gives the plugin no options, pass --skip-vite-config.",
    })
  }
}

async function flatten(option: unknown): Promise<{ name?: string; api?: { options?: Options } }[]> {
  const settled = await option
  if (Array.isArray(settled)) return (await Promise.all(settled.map(flatten))).flat()
  return settled ? [settled] : []
}
