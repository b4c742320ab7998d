// Merges the options from the config file and from the plugin, and applies the defaults.

import fs from 'node:fs'
import path from 'node:path'
import type { FluentFunction } from '@fluent/bundle'
import type { CatalogOptions } from '../catalog/catalog.ts'
import { localeName } from '../catalog/locale.ts'
import { fail } from '../diagnostics/diagnostic.ts'
import { Source } from '../diagnostics/source.ts'
import { fluent } from '../formats/fluent/index.ts'
import { frenchkiss } from '../formats/frenchkiss/index.ts'
import { jiti } from '../lazy.ts'
import type { Urls } from '../manifest.ts'
import type { Options } from './types.ts'
import { validateOptions } from './validate.ts'

/** The options that become settings unchanged. */
type PassedThrough =
  | 'locale'
  | 'dynamicIds'
  | 'diagnostics'
  | 'onDiagnostic'
  | 'compat'
  | 'origin'
  | 'types'
  | 'include'
  | 'exclude'

/** The options after merging, with defaults applied and locale names normalized. */
export interface Settings extends CatalogOptions, Pick<Options, PassedThrough> {
  configFile?: string
  useIsolating: boolean
  /** Custom Fluent functions by name. A string is the absolute path of a module, or the name of a package. */
  functions: Map<string, FluentFunction | string>
  names: { t: string[]; ta: string[] }
  strategy: NonNullable<Options['strategy']>
  switching: NonNullable<Options['switching']>
  hosts: NonNullable<Options['hosts']>
  urls: Urls
  /** The subset of locales to build, from `FLUENT_INLINE_LOCALES`. */
  localeSubset?: string[]
  /** The bundler's import aliases. This is not an option: the bundler's adapter sets it. */
  aliases?: { find: string | RegExp; replacement: string }[]
}

export const CONFIG_FILES = ['ts', 'js', 'mjs'].map((extension) => `fluent-inline.config.${extension}`)

/** An option in `given` overrides the same option in the config file. */
export async function loadSettings(root: string, given: Options = {}): Promise<Settings> {
  validateOptions(given)
  const configFile = CONFIG_FILES.map((name) => path.join(root, name)).find((file) => fs.existsSync(file))
  const overrides = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined))
  const options: Options = { ...(configFile && (await readConfig(configFile))), ...overrides }
  const { translator = 'fluent', switching = 'page', urls = switching === 'page' ? 'path' : 'same' } = options
  const normalize = (locale: string): string => localeName(locale)!
  const part = process.env.FLUENT_INLINE_LOCALES?.split(/[\s,]+/).filter(Boolean)

  return {
    ...options,
    root,
    configFile,
    translator: typeof translator === 'string' ? { fluent, frenchkiss }[translator] : translator,
    messages: options.messages === undefined ? undefined : [options.messages].flat(),
    sourceLocale: options.sourceLocale && normalize(options.sourceLocale),
    locales: options.locales?.map(normalize),
    fallbacks: new Map(
      Object.entries(options.fallbacks ?? {}).map(([locale, chain]) => [
        normalize(locale),
        [chain].flat().map(normalize),
      ]),
    ),
    pseudo: options.pseudo ?? [],
    useIsolating: options.useIsolating ?? true,
    functions: new Map(
      Object.entries(options.functions ?? {}).map(([name, fn]) => [
        name,
        typeof fn === 'string' ? modulePath(root, name, fn) : fn,
      ]),
    ),
    names: { t: ['t', '$t'], ta: ['ta', '$ta'], ...options.names },
    strategy: options.strategy ?? 'auto',
    switching,
    hosts: options.hosts ?? [],
    urls:
      typeof urls === 'string'
        ? urls
        : Object.fromEntries(Object.entries(urls).map(([locale, domain]) => [normalize(locale), domain])),
    localeSubset: part?.length ? part : undefined,
  }
}

async function readConfig(file: string): Promise<Options> {
  const source = new Source(file, fs.readFileSync(file, 'utf8'))
  let config: unknown
  try {
    // Bypass Node's module cache, so that a later build in this process sees edits to the file.
    const module = await jiti()
      .createJiti(file, { moduleCache: false, fsCache: false, interopDefault: false })
      .evalModule(source.text, { filename: file, async: true, forceTranspile: true })
    config =
      (module as { default?: unknown }).default ?? (Object.keys(module as object).length ? module : undefined)
  } catch (error) {
    const message = `The config file cannot be loaded: ${(error as Error).message.split('\n')[0]}`
    fail('invalid-option', source.at(0), {
      message,
      fix: 'Correct the file. Its default export is the options.',
    })
  }
  validateOptions(config, source)
  return config
}

/** Resolves a function's module to an absolute path. A package name is left for the bundler to resolve. */
function modulePath(root: string, name: string, specifier: string): string {
  const file = path.resolve(root, specifier)
  const exists = ['', '.ts', '.js'].some((extension) => fs.existsSync(file + extension))
  if (exists || !/^[./]/.test(specifier)) return exists ? file : specifier
  return fail('invalid-option', undefined, {
    message: `The module of the function ${name} does not exist: ${specifier}`,
    fix: `Give its path from the project's root, ${root}.`,
  })
}
