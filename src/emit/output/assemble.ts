// Turns a bundler's finished files into a site's, for each strategy. The bundler's adapter applies the changes.

import { fail } from '../../core/diagnostics/diagnostic.ts'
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
  remove(name: string): void
  /** Adds a file, or replaces the one of that name. `from` names the bundler's file that it was made from. */
  put(file: OutputFile & { from?: string }): void
  /** Called for each locale that is linked. */
  onLinked?(locale: string, renames: Renames): void
}

/** Links a marked bundle into all the locales that are being built. A build of one locale is linked only for its packs. */
export async function assembleLinked(
  project: Project,
  layout: SiteLayout,
  files: OutputFile[],
  output: Output,
  packs?: PackLinker,
): Promise<void> {
  const linked = await link(project, files, output.base, packs)
  refuseStaleDigests(files, linked.replaced)
  const written = new Set<string>()
  const stale = staleNames(linked.replaced)
  const kept = files.filter(({ name }) => !stale.has(name))
  const bundle = new Set(files.map(({ name }) => name))
  const pages = new Map(files.flatMap((file) => (isPage(file.name) ? [[file.name, textOf(file)!]] : [])))

  // webpack's chunks keep the script that is put first, and other plugins make their manifests from those.
  withProgress('Linking', sourceFirst(project), (locale) => {
    const own = [...linked.shared, ...linked.filesOf(locale)]
    output.onLinked?.(locale, new Map(own.map(({ from, name }) => [from, name])))
    const withDigests = own.map((file) =>
      isPage(file.name)
        ? { ...file, content: updatePolicy(pages.get(file.from)!, updateDigests(file.content, own)) }
        : file,
    )
    const laidOut = project.settings.locale
      ? keepLayout(project, layout, withDigests, kept, bundle)
      : layOut(project, layout, locale, withDigests, kept, bundle)
    for (const file of laidOut) {
      if (!written.has(file.name)) output.put(file)
      written.add(file.name)
    }
  })
  for (const name of stale) if (bundle.has(name) && !written.has(name)) output.remove(name)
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
export function assembleSeparate(
  project: Project,
  layout: SiteLayout,
  locale: string,
  files: OutputFile[],
  output: Output,
): void {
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
  const stale = staleNames(new Set(own.map(({ from }) => from)))
  const bundle = new Set(files.map(({ name }) => name))
  const kept = files.filter(({ name }) => !stale.has(name))
  const laidOut = layOut(project, layout, locale, own, kept, bundle)
  refuseMarks([...kept, ...laidOut])
  refuseOverwriting(layout, kept)
  laidOut.forEach(output.put)
  for (const name of stale)
    if (bundle.has(name) && !laidOut.some((file) => file.name === name)) output.remove(name)
}

/** Gives each locale its pages, in a build whose scripts hold the text of all. `forPage` reads the added tag. */
export function assembleShared(
  project: Project,
  layout: SiteLayout,
  files: OutputFile[],
  output: Output,
): void {
  const bundle = new Set(files.map(({ name }) => name))
  const pages = files.filter(({ name }) => isPage(name))
  const others = files.filter(({ name }) => !isPage(name))
  for (const locale of project.locales) {
    const meta = `<meta name="fluent-inline-locale" content="${locale}">`
    const own = pages.map((page) => ({ ...page, from: page.name, content: addToHead(textOf(page)!, meta) }))
    layOut(project, layout, locale, own, others, bundle).forEach(output.put)
  }
}

/** Finishes the pages of a build for one locale, which keeps the bundler's layout. */
export function assembleSingle(
  project: Project,
  layout: SiteLayout,
  files: OutputFile[],
  output: Output,
): void {
  const pages = files
    .filter(({ name }) => isPage(name))
    .map((page) => ({ ...page, from: page.name, content: textOf(page)! }))
  const others = files.filter(({ name }) => !isPage(name))
  keepLayout(project, layout, pages, others, new Set(files.map(({ name }) => name))).forEach(output.put)
}

/** Fills the pages of a build for one locale, adds compressed copies, and records its files. Returns those to write. */
function keepLayout(
  project: Project,
  layout: SiteLayout,
  own: LinkedFile[],
  kept: OutputFile[],
  bundle: Set<string>,
): (OutputFile & { from?: string })[] {
  const [locale] = project.locales as [string]
  const neighbours = new Set([...kept, ...own].map(({ name }) => name))
  const filled = own.map((file) =>
    isPage(file.name)
      ? { ...file, content: layout.finishPage(file.content, file.name, locale, neighbours) }
      : file,
  )
  refuseMarks([...kept, ...filled])
  layout.add(locale, [...kept, ...filled])
  return filled.flatMap((file) => [file, ...compressedCopies(file, bundle)])
}

/** Moves a locale's pages into its folder, adds compressed copies, and records its files. Returns those to write. */
function layOut(
  project: Project,
  layout: SiteLayout,
  locale: string,
  own: LinkedFile[],
  kept: OutputFile[],
  bundle: Set<string>,
): (OutputFile & { from?: string })[] {
  const neighbours = new Set([...kept, ...own].map(({ name }) => name))
  const placed = own.flatMap((file): LinkedFile[] => {
    const { name, from } = file
    if (isPage(name))
      return [
        {
          from,
          name: `${locale}/${name}`,
          entry: name,
          content: updatePolicy(file.content, layout.localizePage(file.content, name, locale, neighbours)),
        },
      ]
    // Tools that know of no locales ask for a list of files or a script by its fixed name, and get the source locale's.
    const isFixed = (name.endsWith('.json') || isScript(name)) && name === withSuffix(from, `.${locale}`)
    return isFixed && locale === project.catalog.defaultLocale
      ? [file, { ...file, name: from, entry: undefined }]
      : [file]
  })
  const files = placed.flatMap((file) => [file, ...compressedCopies(file, bundle)])
  layout.add(locale, [...kept, ...files])
  return files
}

/** The replaced files and their compressed copies. */
function staleNames(replaced: Set<string>): Set<string> {
  return new Set([...replaced].flatMap((name) => ['', ...COMPRESSED].map((extension) => name + extension)))
}

function refuseMarks(files: OutputFile[]): void {
  const marked = files.find(
    (file) => !file.name.endsWith('.map') && /__fluent_inline_[ctpj]/.test(textOf(file) ?? ''),
  )
  if (!marked) return
  fail('unsupported-setup', undefined, {
    message: `${marked.name} holds a placeholder (${MARK_PREFIX}…) that another plugin copied from a page before its text was filled in.`,
    fix: 'Move that call out of the HTML file, or make that plugin run later.',
  })
}
