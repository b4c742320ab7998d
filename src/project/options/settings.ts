// Merges the options from the config file and from the plugin, and applies the defaults.

import type { FluentFunction } from '@fluent/bundle'
import type { Alias } from '../../analysis/index/resolver.ts'
import { COMPAT_LIBRARIES } from '../../compat/index.ts'
import { fail, type Problem } from '../../core/diagnostics/diagnostic.ts'
import type { Urls } from '../../core/manifest.ts'
import type { CatalogOptions } from '../../messages/catalog/catalog.ts'
import { localeName } from '../../messages/catalog/locale.ts'
import { FORMATS } from '../../messages/formats/index.ts'
import { loadConfig } from './config-file.ts'
import { readEnvironment, type EnvironmentOptions } from './environment.ts'
import { functionModule } from './function-modules.ts'
import { isLibrary, libraryOptionsOf, readPackageJson } from './package-json.ts'
import type { Options } from './types.ts'
import { validateOptions } from './validate.ts'

/** The options after merging. Those that need no default and no normalizing are as the user gave them. */
export type Settings = ResolvedOptions & Omit<Options, keyof ResolvedOptions>

interface ResolvedOptions extends CatalogOptions, EnvironmentOptions {
  configFile?: string
  configProblems: Problem[]
  useIsolating: boolean
  /** Custom Fluent functions by name. A string is the absolute path of a module, or the name of a package. */
  functions: Map<string, FluentFunction | string>
  names: { t: string[]; ta: string[] }
  /** The position of the id among each wrapper's arguments. */
  wrappers: Map<string, number>
  strategy: NonNullable<Options['strategy']>
  switching: NonNullable<Options['switching']>
  hosts: NonNullable<Options['hosts']>
  urls: Urls
  /** Set in the project that an app opens for a library. The last `overrideLayers` of its layers are the app's. */
  library?: { name: string; key: string; overrideLayers: number }
  /** Whether components are compiled in Vapor mode without asking for it. The adapter sets this, if it can tell. */
  forcesVapor?: boolean
  /** The bundler's import aliases. This is not an option: the bundler's adapter sets it. */
  aliases?: Alias[]
  /** The bundler's entry points, as paths or as specifiers from the root. The adapter sets this too. */
  entries?: string[]
  /** More folders with the app's own code, as a framework's layers are. The adapter sets this too. */
  extendedRoots?: string[]
  /** Set by the adapter for a test runner. */
  runsTests?: boolean
}

export const DEFAULT_NAMES: Settings['names'] = { t: ['t', '$t'], ta: ['ta', '$ta'] }

/** The patterns in the option `dynamicIds`. */
export function listedIds({ dynamicIds = [] }: Settings): string[] {
  return dynamicIds === 'auto' ? [] : dynamicIds
}

/** An option in `given` overrides the same option in the config file, and that one in a library's package.json. */
export async function loadSettings(root: string, given: Options = {}): Promise<Settings> {
  validateOptions(given)
  const config = await loadConfig(root)
  const overrides = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined))
  const own = readPackageJson(root)
  const options: Options = { ...(isLibrary(own) && libraryOptionsOf(own)), ...config.options, ...overrides }
  const { defaults, conflicts = {} } = options.compat ? COMPAT_LIBRARIES[options.compat] : {}
  for (const [name, fix] of Object.entries(conflicts))
    if (name in { ...own?.fields.dependencies, ...own?.fields.devDependencies })
      fail('unsupported-setup', own!.source.at(own!.source.text.indexOf(`"${name}"`)), {
        message: `${name} needs the real ${options.compat}, which the option "compat" replaces.`,
        fix,
      })
  const { translator = defaults?.translator ?? 'fluent' } = options
  const { switching = 'page', urls = switching === 'page' ? 'path' : 'same' } = options
  const { wrappers = [] } = options
  const normalize = (locale: string): string => localeName(locale)!
  const { locale = options.locale, localeSubset, joined } = readEnvironment()

  return {
    ...options,
    root,
    diagnostics: { ...defaults?.diagnostics, ...options.diagnostics },
    configFile: config.file,
    configProblems: config.problems,
    translator: typeof translator === 'string' ? FORMATS[translator] : translator,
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
        typeof fn === 'string' ? functionModule(root, name, fn) : fn,
      ]),
    ),
    names: { ...DEFAULT_NAMES, ...options.names },
    wrappers: new Map(Array.isArray(wrappers) ? wrappers.map((name) => [name, 0]) : Object.entries(wrappers)),
    strategy: options.strategy ?? 'auto',
    switching,
    hosts: options.hosts ?? [],
    urls:
      typeof urls === 'string'
        ? urls
        : Object.fromEntries(Object.entries(urls).map(([locale, domain]) => [normalize(locale), domain])),
    locale,
    localeSubset,
    joined,
  }
}
