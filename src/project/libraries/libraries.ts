// The packages that bring their own catalogues. Each is a project of its own with the app's locales, so its ids, terms
// and tables never meet the app's. A request from a library carries that library's key.

import path from 'node:path'
import { appFiles, isGraphComplete } from '../../analysis/queries/app-files.ts'
import { fail, FluentInlineError, problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { didYouMean, nearest } from '../../core/diagnostics/suggest.ts'
import { isFolder, toPosix } from '../../core/file-system.ts'
import { getOrCompute } from '../../core/objects.ts'
import { packageNameOf } from '../../core/packages.ts'
import { Catalog } from '../../messages/catalog/catalog.ts'
import { discoverLayer, type Layer } from '../../messages/catalog/discover.ts'
import { languageOf, localeName, tagOf } from '../../messages/catalog/locale.ts'
import { fluent } from '../../messages/formats/fluent/index.ts'
import {
  declarationIn,
  isLibrary,
  libraryOptionsOf,
  readPackageJson,
  type PackageJson,
} from '../options/package-json.ts'
import { DEFAULT_NAMES, type Settings } from '../options/settings.ts'
import type { Project } from '../project.ts'
import { dependenciesWithCalls } from './dependencies.ts'

export class Libraries {
  readonly #app: Project
  readonly #open: (settings: Settings) => Project
  readonly #projects = new Map<string, Project>()
  #layers: Layer[] | undefined

  constructor(app: Project, open: (settings: Settings) => Project) {
    this.#app = app
    this.#open = open
  }

  /** The key is the library's folder from the app's root. That needs no state, and is the same on every machine. */
  byKey(key: string): Project {
    const folder = path.resolve(this.#app.settings.root, key)
    return this.#projects.get(folder) ?? this.open(readPackageJson(folder)!)
  }

  open(library: PackageJson): Project {
    return getOrCompute(this.#projects, library.folder, () => this.#open(settingsFor(library, this.#app)))
  }

  /** The libraries whose files or requests this build has met. */
  opened(): Project[] {
    return [...this.#projects.values()]
  }

  /** The libraries that the app depends on, whether it imports them or not. */
  installed(): PackageJson[] {
    return dependenciesWithCalls(this.#app.settings).filter(isLibrary)
  }

  /** Those that the app may import. It is empty in a library's own project. */
  imported(): Project[] {
    const { index, settings } = this.#app
    if (settings.library) return []
    const imports = (name: string): boolean =>
      index.ask(`the app imports ${name}`, () => {
        const all = [...appFiles(index)].flatMap((file) => index.importsOf(file))
        return !isGraphComplete(index) || all.some(({ specifier }) => packageNameOf(specifier) === name)
      })
    return dependenciesWithCalls(settings)
      .filter((each) => isLibrary(each) && imports(each.names[0]!))
      .map((each) => this.open(each))
  }

  /** The catalogues of the installed libraries and the app's overrides, for watchers. */
  layers(): Layer[] {
    const { root, overrides = {} } = this.#app.settings
    return (this.#layers ??= [
      ...this.installed().flatMap((library) => layersOf(library.folder, libraryOptionsOf(library).messages)),
      ...Object.values(overrides).flatMap((places) => layersOf(root, places)),
    ])
  }

  /** The mistakes in the option `overrides` that would make it silently do nothing. */
  overrideProblems(): Problem[] {
    const { root, overrides = {} } = this.#app.settings
    return Object.entries(overrides).flatMap(([name, places]) => {
      const known = this.installed().flatMap(({ fields }) => fields.name ?? [])
      if (!known.includes(name)) {
        return problem('invalid-option', undefined, {
          message: `The option "overrides" names "${name}", and no library of that name is installed.`,
          fix: `${didYouMean(nearest(name, known))}A library has the field "fluent-inline" in its package.json.`,
        })
      }
      const found: Problem[] = []
      for (const where of [places].flat())
        if (!isFolder(layersOf(root, where, found)[0]!.folder))
          found.push(problem('no-such-layer', undefined, { where, option: 'overrides' }))
      return found
    })
  }

  /** Reports the libraries that a bundle imports and does not contain. Their calls would throw. */
  refuseExternal(specifiers: string[]): void {
    const names = new Set(specifiers.flatMap((specifier) => packageNameOf(specifier) ?? []))
    for (const { fields } of names.size ? this.installed() : []) {
      if (!names.has(fields.name!)) continue
      const message = `The library ${fields.name} is left out of the bundle, so its calls are not compiled.`
      const fix = "Take it out of the bundler's externals."
      this.#app.reporter.report(problem('unsupported-setup', undefined, { message, fix }))
    }
  }
}

function layersOf(root: string, places: string | string[], problems: Problem[] = []): Layer[] {
  const options = { root, extensions: fluent.extensions, named: [] }
  return [places].flat().map((where) => discoverLayer(where, options, problems))
}

/** A library's project has the app's locales and its way of formatting, and nothing that describes the app's files. */
function settingsFor(library: PackageJson, { settings: app, catalog, locales: built }: Project): Settings {
  const { folder, fields } = library
  const name = fields.name ?? path.basename(folder)
  const { messages, dynamicIds } = libraryOptionsOf(library)
  const own = ownCatalog(library)
  const overrides = [app.overrides?.[name] ?? []]
    .flat()
    .map((where) => toPosix(path.resolve(app.root, where)))
  const named = [...catalog.locales, ...built, ...[...app.fallbacks].flat(2)]

  const fallbacks = new Map([...app.fallbacks].filter(([locale]) => locale !== own.sourceLocale))
  for (const locale of catalog.realLocales) {
    const equivalent = equivalentLocale(locale, own)
    if (equivalent) fallbacks.set(locale, [equivalent, ...(fallbacks.get(locale) ?? [])])
  }
  return {
    ...app,
    root: folder,
    library: { name, key: toPosix(path.relative(app.root, folder)), overrideLayers: overrides.length },
    messages: [messages, overrides].flat(),
    sourceLocale: own.sourceLocale,
    locales: [...new Set(named)].filter((locale) => !catalog.isPseudo(locale)),
    localeSubset: undefined,
    fallbacks,
    dynamicIds,
    wrappers: new Map(),
    translator: fluent,
    names: DEFAULT_NAMES,
    configProblems: [],
    routerBase: false,
    overrides: undefined,
    load: undefined,
    compat: undefined,
    include: undefined,
    exclude: undefined,
    aliases: undefined,
    entries: undefined,
  }
}

/** The library's catalogues as its author has them, without the app's locales and overrides. */
export function ownCatalog(library: PackageJson): Catalog {
  const { messages, sourceLocale } = libraryOptionsOf(library)
  const options = {
    root: library.folder,
    translator: fluent,
    messages: [messages].flat(),
    sourceLocale: sourceLocale && localeName(sourceLocale),
    fallbacks: new Map(),
    pseudo: [],
  }
  try {
    return new Catalog(options)
  } catch (error) {
    if (!(error instanceof FluentInlineError)) throw error
    return fail('unsupported-setup', declarationIn(library), {
      message: `The catalogues of the library "${library.fields.name}" cannot be used. ${error.diagnostics[0]!.message}`,
      fix: 'The library must publish them, by "files" in its package.json, and name its "sourceLocale" if that is not English.',
    })
  }
}

/**
 * For one of the app's locales whose language the library lacks in its fallback chain, returns the library's locale that
 * is equal once likely subtags are added: `de-DE` for `de` and `de-AT`, or `zh-Hans` for `zh-CN`.
 */
function equivalentLocale(locale: string, library: Catalog): string | undefined {
  if (library.chain(locale).some((each) => library.find(each) && languageOf(each) === languageOf(locale)))
    return undefined
  const maximized = (name: string): Intl.Locale => new Intl.Locale(tagOf(name)).maximize()
  const { baseName, language, script } = maximized(locale)
  const wanted = script ? [baseName, maximized(`${language}-${script}`).baseName] : [baseName]
  return wanted.flatMap((name) => library.locales.filter((each) => maximized(each).baseName === name))[0]
}
