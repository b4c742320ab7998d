// All of a project's messages. Files are found up front and read only when their locale is first asked for.

import fs from 'node:fs'
import path from 'node:path'
import { causeOf, fail, problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import type { Report } from '../../core/diagnostics/reporter.ts'
import { Source } from '../../core/diagnostics/source.ts'
import { isFolder } from '../../core/file-system.ts'
import { cached, getOrCompute } from '../../core/objects.ts'
import { guarded } from '../formats/guard.ts'
import type { Translator } from '../formats/translator.ts'
import { fallbackChain } from './chain.ts'
import { normalize, readSource } from './decode.ts'
import { IdNumbers } from './definitions.ts'
import { discoverLayer, filesOfLayer, type Layer } from './discover.ts'
import { readEntries, wholeFile, type LocaleEntries, type SourceSlice } from './entries.ts'
import { languageOf, localeName } from './locale.ts'
import { HEAP_BYTES, parsedSize, requireHeap } from './memory.ts'
import { pseudoEntries } from './pseudo.ts'

export interface CatalogOptions {
  root: string
  translator: Translator
  messages?: string[]
  /** The app's layers for libraries. Their files may lie among the app's own, and are not part of them. */
  overrides?: Record<string, string | string[]>
  load?: (locale: string) => string | null | undefined | Promise<string | null | undefined>
  sourceLocale?: string
  locales?: string[]
  fallbacks: Map<string, string[]>
  pseudo: string[]
}

export class Catalog {
  readonly translator: Translator
  readonly sourceLocale: string
  /** The site's locales, pseudo-locales last. */
  readonly locales: string[]
  readonly realLocales: string[]
  /** The locale for visitors whose language the site lacks: the source locale, unless `locales` omits it. */
  readonly defaultLocale: string
  /** Whether the `locales` option lists the site's locales. If so, messages for other locales are not an error. */
  readonly hasExplicitLocales: boolean
  readonly layers: Layer[]
  /** Problems with the catalogue folders and the names of their files. */
  readonly layoutProblems: Problem[] = []
  /** Problems with the texts of the locales that have been loaded or read so far. */
  readonly contentProblems: Problem[] = []

  readonly #options: CatalogOptions
  readonly #available: Set<string>
  readonly #loaded = new Map<string, Source>()
  readonly #entries = new Map<string, LocaleEntries>()
  readonly #idNumbers = new IdNumbers()
  #parsedSize = 0

  constructor(options: CatalogOptions) {
    const { root, translator } = options
    const layerPaths = options.messages ?? [defaultFolder(root)]
    this.#options = options
    this.translator = guarded(translator)
    const named = [options.locales ?? [], options.sourceLocale ?? []].flat()
    const skipped = new Set(
      Object.values(options.overrides ?? {})
        .flat()
        .flatMap((where) => filesOfLayer(root, where)),
    )
    const discovery = { root, extensions: translator.extensions, named, skipped }
    this.layers = layerPaths.map((where) => discoverLayer(where, discovery, this.layoutProblems))
    for (const [at, { folder }] of this.layers.entries()) {
      if (options.messages && !isFolder(folder))
        this.layoutProblems.push(problem('no-such-layer', undefined, { where: layerPaths[at]! }))
    }

    const found = [...new Set(this.layers.flatMap(({ files }) => [...files.keys()]))].sort()
    const listed = options.locales ?? (found.length || !options.load ? found : [options.sourceLocale ?? 'en'])
    if (!listed.length) {
      // Files that discovery skipped are the likely cause, so report them too.
      const passedOver = this.layoutProblems.filter(({ location }) => location)
      const details = {
        where: layerPaths.map((layerPath) => path.resolve(root, layerPath)).join(', '),
        example: `locales/en${translator.extensions[0]}`,
      }
      fail('no-messages', undefined, details, passedOver)
    }
    this.#available = new Set([...found, ...listed])
    this.sourceLocale = chooseSourceLocale(options.sourceLocale, [...this.#available])
    this.locales = [...new Set([...listed, ...options.pseudo])]
    this.realLocales = this.locales.filter((locale) => !this.isPseudo(locale))
    this.defaultLocale = this.locales.includes(this.sourceLocale) ? this.sourceLocale : this.locales[0]!
    this.hasExplicitLocales = options.locales !== undefined
    for (const locale of [...options.fallbacks].flat(2))
      this.require(locale, 'the option "fallbacks"', [...this.#available])
  }

  /** Returns the normalized name of a locale, or undefined if the project does not have it. */
  find(spelling: string): string | undefined {
    const locale = localeName(spelling)
    return locale && (this.#available.has(locale) || this.isPseudo(locale)) ? locale : undefined
  }

  /** Like `find`, but throws for an unknown locale. `setting` tells the user where it was named. */
  require(spelling: string, setting: string, known = this.locales): string {
    const locale = this.find(spelling)
    return locale ?? fail('unknown-locale', undefined, { locale: spelling, known, setting })
  }

  isPseudo(locale: string): boolean {
    return this.#options.pseudo.includes(locale)
  }

  /** Returns a locale's fallback chain, which starts with the locale itself and includes the source locale's chain. */
  readonly chain = cached((locale: string): string[] => {
    const { sourceLocale } = this
    if (this.isPseudo(locale)) return [locale, ...this.chain(sourceLocale)]
    return fallbackChain(locale, sourceLocale, this.#options.fallbacks, this.#available)
  })

  withFallbacks(locales: string[]): string[] {
    return [...new Set(locales.flatMap((locale) => this.chain(locale)))]
  }

  /** The files of these locales and of their fallbacks. */
  files(locales: string[]): string[] {
    return this.withFallbacks(locales).flatMap((locale) =>
      this.layers.flatMap(({ files }) => files.get(locale) ?? []),
    )
  }

  isCatalogPath(file: string): boolean {
    return this.layers.some((layer) => layer.mayHold(file))
  }

  /** Runs the `load` option. Await it before asking for the entries of these locales. */
  async prepare(locales: string[]): Promise<void> {
    if (!this.#options.load) return
    const real = this.withFallbacks(locales).filter((locale) => !this.isPseudo(locale))
    await Promise.all(real.map(this.#load))
  }

  /** Returns a locale's own entries, without fallbacks. Its files are parsed on the first call. */
  entries(locale: string): LocaleEntries {
    return getOrCompute(this.#entries, locale, () =>
      this.isPseudo(locale)
        ? pseudoEntries(this.entries(this.sourceLocale), locale)
        : this.#read(locale, (found) => this.contentProblems.push(found)),
    )
  }

  /** Throws unless the heap has room for work on every message of these locales. */
  requireHeapFor(locales: string[]): void {
    const { definitions } = this.entries(this.sourceLocale)
    const translations = locales.filter((locale) => locale !== this.sourceLocale)
    const count = translations.reduce((sum, locale) => sum + this.entries(locale).definitions.size, 0)
    const [first] = definitions.values()
    if (first)
      requireHeap(definitions.size * HEAP_BYTES.sourceMessage + count * HEAP_BYTES.translation, first.source)
  }

  /** The locales that have an entry with this id. Those that the build does not need are read without diagnostics. */
  localesWith(id: string): string[] {
    return [...this.#available].filter((locale) => this.idsIn(locale).has(id))
  }

  readonly idsIn = cached((locale: string): Set<string> => {
    const { definitions } = this.#entries.get(locale) ?? this.#read(locale, () => {})
    return new Set(definitions.keys())
  })

  #read(locale: string, report: Report): LocaleEntries {
    const { root } = this.#options
    const open = (file: string, namespace: string[] | undefined): SourceSlice[] => {
      const source = readSource(file, locale, report)
      if (source) requireHeap((this.#parsedSize += parsedSize(source)), source)
      return source ? [{ ...wholeFile(source), root, namespace }] : []
    }
    const layers = this.layers.map(({ files, namespaces }) =>
      (files.get(locale) ?? []).flatMap((file) => open(file, namespaces.get(file))),
    )
    const loaded = this.#loaded.get(locale)
    if (loaded) layers.push([{ ...wholeFile(loaded), root }])
    return readEntries(layers, locale, this.translator, report, this.#idNumbers)
  }

  readonly #load = cached(async (locale: string): Promise<void> => {
    try {
      const text: unknown = await this.#options.load!(locale)
      if (typeof text === 'string') this.#loaded.set(locale, new Source(`load("${locale}")`, normalize(text)))
      else if (text != null) throw new TypeError(`it gave a value of type ${typeof text}.`)
    } catch (error) {
      this.contentProblems.push(problem('load-failed', undefined, { locale, cause: causeOf(error) }))
    }
  })
}

export function defaultFolder(root: string): string {
  const exists = (folder: string): boolean => fs.existsSync(path.join(root, folder))
  return !exists('locales') && exists('src/locales') ? 'src/locales' : 'locales'
}

function chooseSourceLocale(named: string | undefined, found: string[]): string {
  const candidates = found.filter((locale) => (named ? locale === named : languageOf(locale) === 'en'))
  return candidates.length === 1 ? candidates[0]! : fail('no-source-locale', undefined, { named, found })
}
