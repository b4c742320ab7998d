// The layout of a build for several locales: each locale's pages in its folder, and at the root the manifest,
// the pages that pick a language, and the hosts' rules. One instance gathers all outputs and runs of one build.

import fs from 'node:fs'
import path from 'node:path'
import { isFile, toPosix } from '../../core/file-system.ts'
import { MANIFEST_FILE, type Manifest, type ManifestLocale } from '../../core/manifest.ts'
import { getOrCompute } from '../../core/objects.ts'
import { alternateLinks } from '../../hosting/alternates.ts'
import { baseElement } from '../../hosting/head.ts'
import { hostFiles } from '../../hosting/hosts/index.ts'
import { rootPageFiles, type FileUrl } from '../../hosting/root-page/page.ts'
import { basePath, encodePath, hasPlaceholder, isRelativeBase, urlOfRoot } from '../../hosting/urls.ts'
import type { Catalog } from '../../messages/catalog/catalog.ts'
import { directionOf } from '../../messages/catalog/locale.ts'
import type { Project } from '../../project/project.ts'
import { fillPage } from '../inline/page.ts'
import { isPage, isScript, type OutputFile } from './files.ts'
import { firstPageScripts } from './first-page.ts'
import { addToHead, setLanguage } from './pages/page.ts'
import { loadsByAbsoluteUrl, rebaseRelativeUrls, urlOfOriginalFolder } from './pages/relative-urls.ts'

/** The URL of the build's root. `findRoot` in the runtime reads it. */
const ROOT_ATTRIBUTE = 'data-site-root'

/** The URL of the folder that the bundler put the page in. Scripts resolve relative URLs against it. */
export const FOLDER_ATTRIBUTE = 'data-base-url'

export interface SiteLayoutOptions {
  base: string
  /** The base with its placeholders filled in, if it has any. */
  resolvedBase?: string
  /** For a bundler that lets the user choose the URL of each file. */
  fileUrl?: FileUrl
  /** The folder of files that are copied as they are. */
  publicDir?: string
  /** The folders whose files all have a hash in their name, where that is not known of each file. */
  hashedFolders?: string[]
  /** Set by `fluent-inline build`. */
  isJoined?: boolean
}

/** `size` is in bytes, and holds where the content has been let go. */
type ListedFile = OutputFile & { size: number }

export class SiteLayout {
  readonly project: Project
  /** Whether hosts show `404.html` for what the site lacks. */
  hasNotFoundPage = false
  readonly #settings: SiteLayoutOptions & { resolvedBase: string }
  readonly #publicFiles: Set<string>
  readonly #files = new Map<string, Map<string, ListedFile>>()
  /** By their names, the pages as the bundler made them, with their marks. */
  readonly #markedPages = new Map<string, string>()

  constructor(project: Project, settings: SiteLayoutOptions) {
    this.project = project
    this.#settings = { resolvedBase: settings.base, ...settings }
    const { publicDir } = settings
    const listed =
      publicDir && fs.existsSync(publicDir)
        ? fs.readdirSync(publicDir, { recursive: true, encoding: 'utf8' })
        : []
    this.#publicFiles = new Set(listed.filter((file) => isFile(path.join(publicDir!, file))).map(toPosix))
  }

  /**
   * Fills a page's marks, and sets the attributes of its `<html>`. Unless the build has only this locale, the page is also
   * made ready for the locale's folder. `neighbours` has the names of the files in this locale's output.
   */
  localizePage(html: string, page: string, locale: string, neighbours: Set<string>): string {
    const finish = (marked: string): string => {
      const attributes = this.#locationAttributes(marked, page, locale, [...neighbours].filter(isScript))
      return setLanguage(fillPage(this.project, marked, locale), locale, attributes)
    }
    if (this.project.settings.locale) return finish(html)
    const staysBehind = (file: string): boolean =>
      this.#publicFiles.has(file) || (neighbours.has(file) && !isPage(file))
    this.#markedPages.set(page, html)
    return addToHead(finish(rebaseRelativeUrls(html, page, staysBehind)), this.#alternateLinks(page))
  }

  /** For a page that a tool has built in its locale's folder. With the name of its `entry`, it gets `hreflang` links. */
  finishRenderedPage(html: string, locale: string, entry?: string): string {
    return addToHead(setLanguage(html, locale), entry ? this.#alternateLinks(entry) : '')
  }

  /** For a page that a framework has rendered: its text in the source locale, whose head the root page copies. */
  addSourcePage(page: string, html: string): void {
    this.#markedPages.set(page, html)
  }

  /** Records files that a locale uses, shared ones too. A page's `entry` is its name before it moved. */
  add(locale: string, files: OutputFile[]): void {
    const listed = getOrCompute(this.#files, locale, () => new Map<string, ListedFile>())
    const hasPage = files.some(({ name, content }) => isPage(name) && content.length)
    const first = hasPage ? firstPageScripts(files) : files.filter(({ name }) => isScript(name))
    for (const file of files) {
      const isKept = isPage(file.name) || file.entry || first.includes(file)
      const size = isScript(file.name) ? Buffer.byteLength(file.content) : 0
      const dropped = isKept ? {} : { content: '', filledTexts: undefined }
      listed.set(file.name, { ...file, size, ...dropped })
    }
  }

  /** The files that a locale uses. Only pages, entries and what a first page may load have their content. */
  outputOf(locale: string): ListedFile[] {
    return [...(this.#files.get(locale)?.values() ?? [])]
  }

  /** Whether the files of every locale that is being built have been added. */
  get isComplete(): boolean {
    return this.project.locales.every((locale) => this.#files.has(locale))
  }

  /** Returns their text by name. `readPublic` gives the text of a public file, for a bundler that has those in its output. */
  rootFiles(readPublic?: (name: string) => string | undefined): Map<string, string> {
    const { settings, locales } = this.project
    const pages = Object.keys(this.#recordOf(locales[0]!).entries).filter(isPage)
    const manifest = this.#manifest(pages)
    const files = new Map<string, string>()
    for (const locale of locales) {
      if (manifest.parts) files.set(`${locale}/${MANIFEST_FILE}`, json(this.#recordOf(locale)))
      else manifest.locales[locale] = this.#recordOf(locale)
    }
    manifest.immutable = this.#immutable()

    const existing = (name: string): string | undefined =>
      this.#publicFiles.has(name)
        ? fs.readFileSync(path.join(this.#settings.publicDir!, name), 'utf8')
        : readPublic?.(name)
    const sourcePage = (page: string): string =>
      fillPage(this.project, this.#markedPages.get(page) ?? '', manifest.sourceLocale)
    const { fileUrl } = this.#settings
    const rootPages = rootPageFiles(manifest, { origin: settings.origin, sourcePage, fileUrl })
    const hosts = pages.length ? settings.hosts : []
    const rules = hosts.flatMap((host) => [...hostFiles(host, manifest, existing, settings.root)])
    // The manifest is written last, so that its presence shows that the build is complete.
    return new Map([...files, ...rootPages, ...rules, [MANIFEST_FILE, json(manifest)]])
  }

  /** Where the bundler's base does not tell the app where the site is, the page does, in attributes of its `<html>`. */
  #locationAttributes(html: string, page: string, locale: string, scripts: string[]): Record<string, string> {
    const { base, resolvedBase } = this.#settings
    if (hasPlaceholder(basePath(base))) return { [ROOT_ATTRIBUTE]: encodePath(basePath(resolvedBase)) }
    if (!isRelativeBase(base)) return {}
    // A `<base>` stays with the original folder.
    const hasMoved = !this.project.settings.locale && !baseElement(html)
    return {
      ...(!loadsByAbsoluteUrl(html, scripts) && {
        [ROOT_ATTRIBUTE]: urlOfRoot(hasMoved ? `${locale}/${page}` : page),
      }),
      ...(hasMoved && { [FOLDER_ATTRIBUTE]: urlOfOriginalFolder(page) }),
    }
  }

  #alternateLinks(page: string): string {
    return alternateLinks(this.#manifest([page]), page, this.project.settings.origin)
  }

  /** A manifest that lists the pages of all the site's locales, and no other files. */
  #manifest(pages: string[]): Manifest {
    const { settings, catalog } = this.project
    const records = catalog.locales.map((locale) => {
      const entries = Object.fromEntries(pages.map((page) => [page, `${locale}/${page}`]))
      return [locale, { ...traitsOf(locale, catalog), entries, files: [] }]
    })
    return {
      version: 1,
      sourceLocale: catalog.defaultLocale,
      base: this.#settings.resolvedBase,
      urls: settings.urls,
      immutable: { folders: [], except: [] },
      ...(settings.localeSubset && { parts: true }),
      ...(this.#settings.isJoined && { joined: true }),
      ...(this.hasNotFoundPage && { notFoundPage: true }),
      locales: Object.fromEntries(records),
    }
  }

  #recordOf(locale: string): ManifestLocale {
    const files = [...(this.#files.get(locale) ?? [])].sort(([a], [b]) => (a < b ? -1 : 1))
    const entries = files.flatMap(([name, { entry }]): [string, string][] => (entry ? [[entry, name]] : []))
    return {
      ...traitsOf(locale, this.project.catalog),
      entries: Object.fromEntries(entries),
      files: files.map(([name]) => name),
    }
  }

  #immutable(): Manifest['immutable'] {
    if (this.#settings.hashedFolders) return { folders: this.#settings.hashedFolders, except: [] }
    const files = [...this.#files.values()].flatMap((listed) => [...listed.values()])
    const ofHashed = files.flatMap(({ name, naming }) => (naming && /^[^/]+\//.exec(name)) || [])
    const folders = [...new Set(ofHashed)].sort()
    const unhashed = new Set([
      ...files.flatMap(({ name, naming }) => (naming ? [] : name)),
      ...this.#publicFiles,
    ])
    const except = [...unhashed].filter((name) => folders.some((folder) => name.startsWith(folder)))
    return { folders, except: except.sort() }
  }
}

export function traitsOf(locale: string, catalog: Catalog): Pick<ManifestLocale, 'dir' | 'pseudo'> {
  return { dir: directionOf(locale), ...(catalog.isPseudo(locale) && { pseudo: true }) }
}

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`
}
