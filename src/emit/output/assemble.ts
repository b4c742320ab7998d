// Turns a bundler's finished files into a site's, for each strategy. The bundler's adapter applies the changes.

import { failSetup } from '../../core/diagnostics/diagnostic.ts'
import type { Project } from '../../project/project.ts'
import { MARK_PREFIX } from '../inline/marks.ts'
import { COMPRESSED, compressedCopies, refuseStaleDigests, updateDigests, updatePolicy } from './derived.ts'
import { isPage, isScript, textOf, withSuffix, type LinkedFile, type OutputFile } from './files.ts'
import { localizeFixedEntries, refuseOverwriting } from './fixed-names.ts'
import { link } from './link/link.ts'
import type { PackLinker } from './link/packs.ts'
import { addToHead } from './pages/page.ts'
import { withProgress } from './progress.ts'
import type { SiteLayout } from './site-layout.ts'

/** By the name that the bundler gave a file, its name in one locale. */
export type Renames = Map<string, string>

export interface Output {
  /** The bundler's public path. */
  base: string
  files: OutputFile[]
  remove(name: string): void
  /** Adds a file, or replaces the one of that name. `from` names the bundler's file that it was made from. */
  put(file: OutputFile & { from?: string }): void
  /** Called for each locale that is linked. */
  onLinked?(locale: string, renames: Renames): void
}

/** Links a marked bundle into all the locales that are being built. A build of one locale is linked only for its packs. */
export async function assembleLinked(layout: SiteLayout, output: Output, packs?: PackLinker): Promise<void> {
  const { project } = layout
  const { files } = output
  const linked = await link(project, files, output.base, packs)
  refuseStaleDigests(files, linked.replaced)
  const written = new Set<string>()
  const { kept, stale } = partition(files, [...linked.replaced])
  const pages = new Map(files.flatMap((file) => (isPage(file.name) ? [[file.name, textOf(file)!]] : [])))

  // webpack's chunks keep the script that is put first, and other plugins make their manifests from those.
  withProgress('Linking', sourceFirst(project), (locale) => {
    const own = linked.filesOf(locale)
    output.onLinked?.(locale, new Map(own.map(({ from, name }) => [from, name])))
    const withDigests = own.map((file) =>
      isPage(file.name)
        ? { ...file, content: updatePolicy(pages.get(file.from)!, updateDigests(file.content, own)) }
        : file,
    )
    for (const file of layOut(layout, output, locale, withDigests, kept)) {
      if (!written.has(file.name)) output.put(file)
      written.add(file.name)
    }
  })
  for (const name of stale) if (!written.has(name)) output.remove(name)
  for (const pack of packs?.files() ?? []) {
    output.put(pack)
    if (project.settings.locale) layout.add(pack.locale, [pack])
    // Any locale's page may fetch a pack, but it is no part of that locale's own script.
    else for (const locale of project.locales) layout.add(locale, [{ ...pack, content: '' }])
  }
}

/** The locales that are being built, starting with the one that tools should get if they know of no locales. */
export function sourceFirst({ locales, catalog }: Project): string[] {
  const isSource = (locale: string): number => Number(locale === catalog.defaultLocale)
  return locales.toSorted((a, b) => isSource(b) - isSource(a))
}

/** Lays out a bundle that was built for one of several locales. */
export function assembleSeparate(layout: SiteLayout, output: Output, locale: string): void {
  const { files } = output
  const scripts = files.filter(({ name }) => isScript(name)).map(({ name }) => name)
  const { copies, repoint } = localizeFixedEntries(files, locale, output.base)
  const pagesAndLists = files.flatMap((file): LinkedFile[] => {
    const content = isPage(file.name) || (file.name.endsWith('.json') && !file.naming) ? textOf(file)! : ''
    if (isPage(file.name)) return [{ ...file, content, from: file.name }]
    // A list of the bundle's files, such as Vite's manifest.
    return scripts.some((script) => content.includes(script))
      ? [{ content, name: withSuffix(file.name, `.${locale}`), from: file.name }]
      : []
  })
  const own = [...copies, ...pagesAndLists.map(repoint)]
  const replaced = own.map(({ from }) => from)
  const { kept, stale } = partition(files, replaced)
  refuseOverwriting(layout, kept)
  const laidOut = layOut(layout, output, locale, own, kept)
  refuseMarks([...kept, ...laidOut])
  laidOut.forEach(output.put)
  for (const name of stale) if (!laidOut.some((file) => file.name === name)) output.remove(name)
}

/** Gives each locale its pages, in a build whose scripts are finished: they hold the text of one locale, or of all. */
export function assemblePages(layout: SiteLayout, output: Output): void {
  const { locales, settings } = layout.project
  const pages = output.files.filter(({ name }) => isPage(name))
  const others = output.files.filter(({ name }) => !isPage(name))
  for (const locale of locales) {
    // `forPage` reads this tag.
    const meta = settings.locale ? '' : `<meta name="fluent-inline-locale" content="${locale}">`
    const own = pages.map((page) => ({ ...page, from: page.name, content: addToHead(textOf(page)!, meta) }))
    layOut(layout, output, locale, own, others).forEach(output.put)
  }
}

/**
 * Fills a locale's pages, adds compressed copies, and records its files. Returns those to write. The pages move into
 * the locale's folder, unless the build has only this locale.
 */
function layOut(
  layout: SiteLayout,
  output: Output,
  locale: string,
  own: LinkedFile[],
  kept: OutputFile[],
): OutputFile[] {
  const { catalog, settings } = layout.project
  const neighbours = new Set([...kept, ...own].map(({ name }) => name))
  const placed = own.flatMap((file): LinkedFile | LinkedFile[] => {
    const { name, from, content } = file
    if (settings.locale)
      return isPage(name) ? { ...file, content: layout.finishPage(content, name, locale, neighbours) } : file
    if (isPage(name)) {
      const localized = updatePolicy(content, layout.localizePage(content, name, locale, neighbours))
      return { from, name: `${locale}/${name}`, entry: name, content: localized }
    }
    // Tools that know of no locales ask for a list of files or a script by its fixed name, and get the source locale's.
    const isFixed = (name.endsWith('.json') || isScript(name)) && name === withSuffix(from, `.${locale}`)
    const keepsName = isFixed && locale === catalog.defaultLocale
    return keepsName ? [file, { ...file, name: from, entry: undefined }] : file
  })
  if (settings.locale) refuseMarks([...kept, ...placed])
  const bundle = new Set(output.files.map(({ name }) => name))
  const files = placed.flatMap((file) => [file, ...compressedCopies(file, bundle)])
  layout.add(locale, [...kept, ...files])
  return files
}

/** The stale files are the replaced ones and their compressed copies. */
function partition(files: OutputFile[], replaced: string[]): { kept: OutputFile[]; stale: string[] } {
  const names = new Set(replaced.flatMap((name) => ['', ...COMPRESSED].map((extension) => name + extension)))
  const stale = files.flatMap(({ name }) => (names.has(name) ? name : []))
  return { kept: files.filter(({ name }) => !names.has(name)), stale }
}

function refuseMarks(files: OutputFile[]): void {
  const marked = files.find(
    (file) => !file.name.endsWith('.map') && /__fluent_inline_[ctpj]/.test(textOf(file) ?? ''),
  )
  if (!marked) return
  failSetup(
    `${marked.name} holds a placeholder (${MARK_PREFIX}…) that another plugin copied from a page before its text was filled in.`,
    'Move that call out of the HTML file, or make that plugin run later.',
  )
}
